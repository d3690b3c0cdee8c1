import { type CallRecord, describeCall, type Label, REJECTION_LABELS } from "@selcall/core/portable";
import { language, say } from "../editor/red.js";
import { button, element } from "../editor/widgets.js";
import { makeRule } from "./make-rule.js";
import type { Snapshot } from "./snapshot.js";

type Rejected = NonNullable<Snapshot["log"]>["rejections"][number];

const CHECKS: Record<NonNullable<CallRecord["check"]>, Label> = {
  ok: { en: "ok", de: "ok" },
  corrected: { en: "corrected", de: "korrigiert" },
  unverified: { en: "unverified", de: "ungeprüft" },
};

function facts(time: string, source: string, snr: number | undefined, ...more: (string | undefined)[]): JQuery {
  const all = [
    new Date(time).toLocaleTimeString(language(), { hour12: false }),
    source,
    snr !== undefined && `S/N ${Math.round(snr)} dB`,
    ...more,
  ];
  return element("span", "selcall-hint selcall-grow", all.filter(Boolean).join(" · "));
}

export function callView(call: CallRecord, sendTest: (call: CallRecord) => Promise<void>): JQuery {
  return element("div", "selcall-call").append(
    element("div", "selcall-line").append(
      element("b", "selcall-badge", call.protocol.toUpperCase()),
      element("code", "", call.digits ?? call.address),
      element("b", "selcall-grow", call.name),
    ),
    element("div", "selcall-text", describeCall(call, language()).replace(/ {2}/g, " · ")),
    element("div", "selcall-line").append(
      facts(call.time, call.source, call.snr, call.check && say(CHECKS[call.check])),
      button({ en: "Rule", de: "Regel" }, "plus", () => makeRule(call)).attr(
        "title",
        say({ en: "Make a matcher rule for this address", de: "Eine Regel für diese Adresse anlegen" }),
      ),
      button({ en: "Test", de: "Test" }, "play", () => sendTest(call)).attr(
        "title",
        say({
          en: "Send this call through the flow again, as a test",
          de: "Diesen Ruf als Test erneut durch den Flow senden",
        }),
      ),
    ),
  );
}

export function rejectionView({ signal, reason, time, source, snr, tonesHz }: Rejected): JQuery {
  return element("div", "selcall-call").append(
    element("div", "selcall-line").append(
      element("b", "selcall-badge", signal.toUpperCase()),
      element("span", "selcall-text", say(REJECTION_LABELS[reason])),
    ),
    element("div", "selcall-line").append(facts(time, source, snr, tonesHz && `${tonesHz.join(", ")} Hz`)),
  );
}
