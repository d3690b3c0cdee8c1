import { parseTemplates, USUAL_TRAIN_MS } from "@selcall/core/portable";
import { LANGUAGE, PORT, TIME_ZONE } from "../../framework/common-fields.js";
import { define } from "../../framework/definition.js";

const USUAL_TRAIN_S = USUAL_TRAIN_MS / 1000;
const USUAL_GAP_S = 20;

export const definition = define({
  type: "selcall-incident",
  title: { en: "incident", de: "Einsatz" },
  keywords: "alarm stichwort keyword sirene",
  ports: { icon: "incident", input: PORT.calls, outputs: [PORT.incidents] },
  fields: {
    language: LANGUAGE,
    timeZone: TIME_ZONE,
    trainSeconds: {
      kind: "number",
      label: { en: "One after another", de: "Nacheinander" },
      hint: {
        en: "Calls with no text that follow each other this closely are one alarm.",
        de: "Rufe ohne Text, die so dicht aufeinander folgen, sind ein Alarm.",
      },
      unit: "s",
      value: USUAL_TRAIN_S,
      min: 0.1,
      max: 3600,
      // `gapSeconds` has meant this too. A value that somebody has chosen stays.
      upgrade: ({ gapSeconds }) => (Number(gapSeconds) === USUAL_GAP_S ? undefined : gapSeconds),
    },
    gapSeconds: {
      kind: "number",
      label: { en: "Text follows within", de: "Text folgt binnen" },
      hint: {
        en: "For the text of a call that had none, its next part, or a damaged copy.",
        de: "Für den Text zu einem Ruf ohne Text, seinen nächsten Teil oder eine beschädigte Kopie.",
      },
      unit: "s",
      value: USUAL_GAP_S,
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
