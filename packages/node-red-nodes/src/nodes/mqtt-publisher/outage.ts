import { causeOf } from "@selcall/core";

/** Why the broker is out of reach. */
export interface Outage {
  cause: string;
  /** For the status: alone, and beside the number of calls that wait. */
  labels: readonly [string, string];
  /** The broker is there and said no, so asking again at once is of no use. */
  isRefusal?: boolean;
}

/** Return codes of a CONNACK, in MQTT 3.1.1 and in 5. */
const WRONG_LOGIN = [4, 5, 0x86, 0x87, 0x8c];
const WRONG_VERSION = [1, 0x84];

type Failure = Error & { code?: string | number };

export function outageOf(error: Failure | undefined): Outage {
  const cause = error ? causeOf(error) : "the connection was closed";
  const { code = "", message = "" } = error ?? {};
  if (typeof code === "number")
    return {
      cause,
      labels: WRONG_LOGIN.includes(code) ? ["login refused", "bad login"] : ["broker refuses", "refused"],
      isRefusal: true,
    };
  if (/CERT|SSL|TLS/.test(code) || /certificate|TLS/.test(message))
    return { cause, labels: ["TLS fails", "TLS fails"], isRefusal: true };
  if (/ENOTFOUND|EAI_/.test(code)) return { cause, labels: ["host name unknown", "bad host"] };
  if (/REFUSED|UNREACH/.test(code)) return { cause, labels: ["broker unreachable", "no broker"] };
  if (/timeout|TIMEDOUT/i.test(message + code)) return { cause, labels: ["broker is silent", "no answer"] };
  return { cause, labels: ["connection lost", "cut off"] };
}

export function isVersionRefused(error: Failure | undefined): boolean {
  return WRONG_VERSION.includes(Number(error?.code));
}

/** Some older brokers answer MQTT 5 by hanging up, or with bytes that are no MQTT 5. */
export function mayBeOlderBroker(error: Failure | undefined): boolean {
  return outageOf(error).labels[0] === "connection lost";
}
