import { parsePattern, parseTimeOfDay, WEEKDAYS } from "@selcall/core/portable";
import { PORT, TIME_ZONE } from "../../framework/common-fields.js";
import { define, type SettingsOf } from "../../framework/definition.js";

export const definition = define({
  type: "selcall-expected",
  title: { en: "expected call", de: "Erwarteter Ruf" },
  keywords: "probealarm funkprobe test alarm schedule zeitplan watchdog",
  ports: {
    icon: "expected",
    input: PORT.alarms,
    outputs: [{ en: "Missed, or heard again", de: "Fehlt, oder kam wieder" }],
  },
  fields: {
    rule: {
      kind: "text",
      label: { en: "Rule", de: "Regel" },
      hint: {
        en: "With no rule and no pattern, any call that reaches this node counts.",
        de: "Ohne Regel und Muster zählt jeder Ruf, der diesen Node erreicht.",
      },
      value: "",
    },
    pattern: {
      kind: "text",
      label: { en: "Pattern", de: "Muster" },
      value: "",
      placeholder: "23282",
      check: parsePattern,
    },
    day: {
      kind: "choice",
      label: { en: "Day", de: "Tag" },
      value: "saturday",
      choices: {
        daily: { en: "every day", de: "täglich" },
        monday: { en: "Monday", de: "Montag" },
        tuesday: { en: "Tuesday", de: "Dienstag" },
        wednesday: { en: "Wednesday", de: "Mittwoch" },
        thursday: { en: "Thursday", de: "Donnerstag" },
        friday: { en: "Friday", de: "Freitag" },
        saturday: { en: "Saturday", de: "Samstag" },
        sunday: { en: "Sunday", de: "Sonntag" },
      },
    },
    week: {
      kind: "choice",
      label: { en: "Which", de: "Welcher" },
      value: "every",
      choices: {
        every: { en: "every one", de: "jeder" },
        first: { en: "the first of the month", de: "der erste im Monat" },
        second: { en: "the second of the month", de: "der zweite im Monat" },
        third: { en: "the third of the month", de: "der dritte im Monat" },
        fourth: { en: "the fourth of the month", de: "der vierte im Monat" },
        last: { en: "the last of the month", de: "der letzte im Monat" },
      },
      when: { day: WEEKDAYS },
    },
    time: { kind: "text", label: { en: "At", de: "Um" }, value: "12:00", required: true, check: parseTimeOfDay },
    marginMinutes: {
      kind: "number",
      label: { en: "Give or take", de: "Spielraum" },
      unit: "min",
      value: 15,
      min: 0.01,
      max: 720,
    },
    timeZone: TIME_ZONE,
  },
});

export type ExpectedSettings = SettingsOf<typeof definition>;
