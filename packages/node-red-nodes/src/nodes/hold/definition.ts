import { PORT } from "../../framework/common-fields.js";
import { define, type SettingsOf } from "../../framework/definition.js";

export const definition = define({
  type: "selcall-hold",
  title: { en: "hold output", de: "Ausgang halten" },
  keywords: "licht tor relais light door relay trigger timer gpio",
  ports: { icon: "hold", input: PORT.alarms, outputs: [{ en: "On, then off", de: "Ein, dann aus" }] },
  fields: {
    minutes: { kind: "number", label: { en: "On for", de: "Ein für" }, unit: "min", value: 10, min: 0.01, max: 10_080 },
    onPayload: { kind: "text", label: { en: "On sends", de: "Ein sendet" }, value: "true", required: true },
    offPayload: {
      kind: "text",
      label: { en: "Off sends", de: "Aus sendet" },
      hint: {
        en: "true, false, numbers and JSON are sent as such. Anything else is text.",
        de: "true, false, Zahlen und JSON werden als solche gesendet. Alles andere ist Text.",
      },
      value: "false",
      required: true,
    },
  },
});

export type HoldSettings = SettingsOf<typeof definition>;
