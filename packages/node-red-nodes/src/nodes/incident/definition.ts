import { parseTemplates } from "@selcall/core/portable";
import { LANGUAGE, PORT, TIME_ZONE } from "../../framework/common-fields.js";
import { define } from "../../framework/definition.js";

export const definition = define({
  type: "selcall-incident",
  title: { en: "incident", de: "Einsatz" },
  keywords: "alarm stichwort keyword sirene",
  ports: { icon: "incident", input: PORT.calls, outputs: [PORT.incidents] },
  fields: {
    language: LANGUAGE,
    timeZone: TIME_ZONE,
    gapSeconds: {
      kind: "number",
      label: { en: "One after another", de: "Nacheinander" },
      hint: {
        en: "Calls with no text that follow each other this closely are one alarm.",
        de: "Rufe ohne Text, die so dicht aufeinander folgen, sind ein Alarm.",
      },
      unit: "s",
      value: 20,
      min: 0.1,
      max: 3600,
    },
    windowSeconds: {
      kind: "number",
      label: { en: "Open for", de: "Offen für" },
      hint: {
        en: "After this, even the same call is a new alarm.",
        de: "Danach ist auch derselbe Ruf ein neuer Alarm.",
      },
      unit: "s",
      value: 120,
      min: 0.1,
      max: 3600,
    },
    builder: { kind: "custom", label: { en: "A real page", de: "Echte Meldung" }, value: "" },
    templates: {
      kind: "lines",
      label: { en: "Templates", de: "Vorlagen" },
      hint: {
        en: "One a line; the first that fits is taken. {*} is anything.",
        de: "Eine je Zeile; die erste passende gilt. {*} steht für Beliebiges.",
      },
      value: "",
      check: parseTemplates,
    },
  },
});
