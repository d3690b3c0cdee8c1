import { causeLabel, type Label } from "@selcall/core";

/** Why the broker is out of reach. */
export interface Outage {
  cause: Label;
  /** For the status: alone, and beside the number of calls that wait. */
  labels: readonly Label[];
  /** The broker is there and said no, so asking again at once is of no use. */
  isRefusal?: boolean;
}

/** Return codes of a CONNACK, in MQTT 3.1.1 and in 5. */
const WRONG_LOGIN = [4, 5, 0x86, 0x87, 0x8c];
const WRONG_VERSION = [1, 0x84];

type Failure = Error & { code?: string | number };

const labels = (...[en, de]: [string, string][]): Label[] => [0, 1].map((i) => ({ en: en[i], de: de[i] }));
const LABELS = {
  login: labels(["login refused", "bad login"], ["Anmeldung abgelehnt", "Login?"]),
  refused: labels(["broker refuses", "refused"], ["Broker lehnt ab", "abgelehnt"]),
  tls: labels(["TLS fails", "TLS fails"], ["TLS scheitert", "TLS?"]),
  host: labels(["host name unknown", "bad host"], ["Adresse unbekannt", "Adresse?"]),
  away: labels(["broker unreachable", "no broker"], ["Broker unerreichbar", "Broker?"]),
  silent: labels(["broker is silent", "no answer"], ["Broker schweigt", "Broker?"]),
  lost: labels(["connection lost", "cut off"], ["Verbindung verloren", "getrennt"]),
};

export function outageOf(error: Failure | undefined): Outage {
  const cause = error ? causeLabel(error) : { en: "the connection was closed", de: "die Verbindung wurde beendet" };
  const { code = "", message = "" } = error ?? {};
  if (typeof code === "number") {
    const isLogin = WRONG_LOGIN.includes(code);
    const why = { ...cause, ...(isLogin && { de: "Benutzer oder Passwort stimmt nicht" }) };
    return { cause: why, labels: isLogin ? LABELS.login : LABELS.refused, isRefusal: true };
  }
  if (/CERT|SSL|TLS/.test(code) || /certificate|TLS/.test(message))
    return { cause, labels: LABELS.tls, isRefusal: true };
  if (/ENOTFOUND|EAI_/.test(code)) return { cause, labels: LABELS.host };
  if (/REFUSED|UNREACH/.test(code)) return { cause, labels: LABELS.away };
  return { cause, labels: /timeout|TIMEDOUT/i.test(message + code) ? LABELS.silent : LABELS.lost };
}

export function isVersionRefused(error: Failure | undefined): boolean {
  return WRONG_VERSION.includes(Number(error?.code));
}

/** Some older brokers answer MQTT 5 by hanging up, or with bytes that are no MQTT 5. */
export function mayBeOlderBroker(error: Failure | undefined): boolean {
  return outageOf(error).labels === LABELS.lost;
}
