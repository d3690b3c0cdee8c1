import {
  alarmSlots,
  DEFAULT_ALARM,
  LabelledError,
  MAX_REPEAT_SECONDS,
  MAX_RULES,
  type Rule,
} from "@selcall/core/portable";
import { DIRECTORY, PORT, TIME_ZONE } from "../../framework/common-fields.js";
import { define } from "../../framework/definition.js";

/** The patterns are checked one by one, so that a bad one does not silence the rest. */
function checkRules(rules: Rule[]): void {
  if (Array.isArray(rules) && rules.length <= MAX_RULES) return;
  throw new LabelledError(`a list of ${MAX_RULES} rules at most`, `eine Liste von höchstens ${MAX_RULES} Regeln`);
}

/** What a rule goes by in messages and on its output. */
export const labelOf = ({ name, pattern }: Rule, index: number): string =>
  String(name ?? "").trim() || String(pattern ?? "") || `#${index + 1}`;

/** The outputs of a matcher with so many rules. */
export function outputsOf(
  rules: number,
  isOne: boolean,
): { portOf(rule: number): number; noMatch: number; lamp: number } {
  const noMatch = isOne ? 1 : rules;
  return { portOf: (rule) => (isOne ? 0 : rule), noMatch, lamp: noMatch + 1 };
}

export const ANY_RULE = { en: "Any rule", de: "Jede Regel" };
export const NO_MATCH = { en: "No match", de: "Kein Treffer" };
export const LAMP = { en: "Lamp or buzzer: on and off", de: "Lampe oder Summer: an und aus" };

export const definition = define({
  type: "selcall-qre-matcher",
  title: { en: "QRE matcher", de: "QRE-Auswerter" },
  keywords: "rule regel filter alarm schleife ric zvei sirene siren melder pager",
  ports: { icon: "bell", input: PORT.calls, outputs: [NO_MATCH] },
  fields: {
    rules: { kind: "custom", label: { en: "Rules", de: "Regeln" }, value: [] as Rule[], check: checkRules },
    oneOutput: {
      kind: "flag",
      label: { en: "One output for all rules", de: "Ein Ausgang für alle Regeln" },
      hint: {
        en: "A new rule then needs no wire. msg.topic has the rule's name.",
        de: "Eine neue Regel braucht dann keine Leitung. msg.topic enthält ihren Namen.",
      },
      value: true,
      upgrade: () => false,
    },
    directory: DIRECTORY,
    timeZone: TIME_ZONE,
    selectivePattern: {
      kind: "custom",
      label: { en: "Selective alarm", de: "Einzelalarm" },
      value: DEFAULT_ALARM.selective,
      check: alarmSlots,
    },
    groupPattern: {
      kind: "custom",
      label: { en: "Group alarm", de: "Gruppenalarm" },
      value: DEFAULT_ALARM.group,
      check: alarmSlots,
    },
    play: {
      kind: "flag",
      label: { en: "Play the alarm on an extra output", de: "Alarm an einem weiteren Ausgang spielen" },
      value: false,
    },
    slotMs: {
      kind: "number",
      label: { en: "Each slot", de: "Je Zeitschlitz" },
      unit: "ms",
      value: 250,
      min: 10,
      max: 60_000,
      when: { play: [true] },
    },
    repeatSeconds: {
      kind: "number",
      label: { en: "Repeat every", de: "Wiederholen alle" },
      hint: {
        en: "Until a message with msg.acknowledge arrives. 0 is never.",
        de: "Bis eine Nachricht mit msg.acknowledge kommt. 0 heißt nie.",
      },
      unit: "s",
      value: DEFAULT_ALARM.repeatSeconds,
      min: 0,
      max: MAX_REPEAT_SECONDS,
    },
    unverified: {
      kind: "flag",
      label: { en: "Act on unverified calls", de: "Auf ungeprüfte Rufe reagieren" },
      value: true,
    },
    /** The imported image as a list, so that an export keeps the bytes that mean nothing to us. */
    qreMemory: { kind: "custom", label: { en: "QRE pager", de: "QRE-Melder" }, value: "" },
  },
});
