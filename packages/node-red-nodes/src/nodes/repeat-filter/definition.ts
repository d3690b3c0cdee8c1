import { PORT } from "../../framework/common-fields.js";
import { define } from "../../framework/definition.js";

export const definition = define({
  type: "selcall-repeat-filter",
  title: { en: "repeat filter", de: "Doppelruf-Filter" },
  keywords: "doppelalarm wiederholung duplicate",
  ports: { icon: "filter", input: PORT.calls, outputs: [PORT.calls] },
  fields: {
    windowSeconds: {
      kind: "number",
      label: { en: "Window", de: "Zeitfenster" },
      unit: "s",
      value: 10,
      min: 0.1,
      max: 86_400,
    },
    action: {
      kind: "choice",
      label: { en: "Repeats are", de: "Wiederholungen" },
      value: "drop",
      choices: {
        drop: { en: "dropped", de: "verwerfen" },
        mark: { en: "passed on, marked", de: "markiert weitergeben" },
      },
    },
  },
});
