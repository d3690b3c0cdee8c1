import { type CallRecord, describeCall, type Incident, same, unitKey } from "@selcall/core/portable";
import { service } from "../service.js";

/** As pagermon's own reader writes it, since aliases are matched as text. */
function addressOf(call: CallRecord, withFunction: boolean): string {
  const { protocol, address, sender = "", originator } = call;
  if (protocol === "flex") return address.padStart(9, "0");
  if (protocol === "same") return [sender.split("/")[0], originator, KINDS[call.eventClass ?? "warning"]].join("-");
  return withFunction && call.function !== undefined ? address + call.function : address;
}

const KINDS = { warning: "W", watch: "A", emergency: "E", statement: "S", test: "T" };

/** pagermon takes no empty message. */
function messageOf(call: CallRecord): string {
  const { text, damaged, incomplete, test } = call;
  const whole = text ? text + (damaged || incomplete ? " [damaged]" : "") : describeCall(call) || "(tone only)";
  return test && text ? `Test: ${whole}` : whole;
}

export const pagermon = service({
  label: "pagermon",
  url: "http://127.0.0.1:3000",
  secrets: { pagermonKey: { type: "password", label: same("API key"), required: true } },
  settings: {
    pagermonFunction: {
      kind: "flag",
      label: { en: "Put a POCSAG function behind the address", de: "POCSAG-Unteradresse an die Adresse hängen" },
      hint: { en: "As sendFunctionCode in reader.js does.", de: "Wie sendFunctionCode in reader.js." },
      value: false,
    },
  },
  logsCalls: true,
  request: ({ incident, units }, { pagermonKey, pagermonFunction }) => {
    const { calls } = incident as Incident;
    // The dialog's test names no unit.
    return (units.length > 0 ? units : calls).map((unit) => {
      const own = calls.filter((call) => unitKey(call) === unitKey(unit));
      const call = own.findLast(({ text, damaged }) => text && !damaged) ?? own.at(-1) ?? calls[0];
      return {
        path: "/api/messages",
        headers: { apikey: pagermonKey, "x-requested-with": "XMLHttpRequest" },
        body: {
          address: addressOf(call, !!pagermonFunction),
          message: messageOf(call),
          datetime: Math.floor((Date.parse(call.time) || Date.now()) / 1000),
          source: call.source,
        },
      };
    });
  },
  isSuccess: ({ text }) => /^\s*(\d+|Ignoring \w+)\s*$/.test(text),
  isFinal: ({ json }) => /missing/.test(String(json.message)),
  reasonOf: ({ json }) => json.message ?? json.error,
});
