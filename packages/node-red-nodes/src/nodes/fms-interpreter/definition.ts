import { LANGUAGE, PORT } from "../../framework/common-fields.js";
import { define } from "../../framework/definition.js";

/** By direction, then by status digit. */
export type StatusTexts = Partial<Record<"to-centre" | "to-vehicle", Record<string, string>>>;

export const definition = define({
  type: "selcall-fms-interpreter",
  title: { en: "FMS interpreter", de: "FMS-Auswerter" },
  ports: { icon: "vehicle", input: PORT.calls, outputs: [PORT.calls] },
  fields: {
    language: LANGUAGE,
    stateTable: {
      kind: "choice",
      label: { en: "State table", de: "Ländertabelle" },
      value: "current",
      choices: {
        current: { en: "current", de: "aktuell" },
        bosch: { en: "older, as in Bosch's manual", de: "älter, wie im Bosch-Handbuch" },
      },
    },
    statusTexts: { kind: "custom", label: { en: "Status texts", de: "Statustexte" }, value: {} as StatusTexts },
  },
});
