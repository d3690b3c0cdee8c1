import {
  type CallRecord,
  describeCall,
  type Label,
  type Origin,
  protocolNamed,
  REJECTION_LABELS,
} from "@selcall/core/portable";
import { language, say } from "../editor/red.js";
import { button, element } from "../editor/widgets.js";
import { fatesInWords } from "../framework/fate.js";
import { makeRule } from "./make-rule.js";
import type { Snapshot } from "./snapshot.js";

type Log = NonNullable<Snapshot["log"]>;

const CHECKS: Record<NonNullable<CallRecord["check"]>, Label> = {
  ok: { en: "ok", de: "ok" },
  corrected: { en: "corrected", de: "korrigiert" },
  unverified: { en: "unverified", de: "ungeprüft" },
};

const badgeOf = (name: string): JQuery =>
  element("b", "selcall-badge", protocolNamed(name)?.label[language()] ?? name.toUpperCase());

function facts(
  { time, source, frequency, snr }: Origin & { time: string; snr?: number },
  ...more: (string | undefined)[]
): JQuery {
  const all = [
    new Date(time).toLocaleTimeString(language(), { hour12: false }),
    source,
    frequency && `${frequency / 1e6} MHz`,
    snr !== undefined && `S/N ${Math.round(snr)} dB`,
    ...more,
  ];
  return element("span", "selcall-hint selcall-grow", all.filter(Boolean).join(" · "));
}

export function callView(call: Log["calls"][number], sendTest: (call: CallRecord) => Promise<void>): JQuery {
  return element("div", "selcall-call").append(
    element("div", "selcall-line").append(
      badgeOf(call.protocol),
      element("code", "", call.digits ?? call.address),
      element("b", "selcall-grow", call.name),
    ),
    element("div", "selcall-text", describeCall(call, language()).replace(/ {2}/g, " · ")),
    element("div", "selcall-fates").append(
      fatesInWords(call.fates, language()).map(({ kind, text }) => element("span", `selcall-fate-${kind}`, text)),
    ),
    element("div", "selcall-line").append(
      facts(call, call.check && say(CHECKS[call.check])),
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

export function rejectionView(rejection: Log["rejections"][number]): JQuery {
  const { signal, reason, tonesHz } = rejection;
  return element("div", "selcall-call").append(
    element("div", "selcall-line").append(
      badgeOf(signal),
      element("span", "selcall-text", say(REJECTION_LABELS[reason])),
    ),
    element("div", "selcall-line").append(facts(rejection, tonesHz && `${tonesHz.join(", ")} Hz`)),
  );
}
