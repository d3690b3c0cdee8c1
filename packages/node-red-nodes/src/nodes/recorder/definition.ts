import { PORT } from "../../framework/common-fields.js";
import { define, type SettingsOf } from "../../framework/definition.js";

export const definition = define({
  type: "selcall-recorder",
  title: { en: "recorder", de: "Mitschnitt" },
  keywords: "durchsage announcement aufnahme alarm",
  ports: {
    icon: "microphone",
    input: PORT.alarms,
    outputs: [PORT.alarms, { en: "Finished recordings", de: "Fertige Mitschnitte" }],
  },
  fields: {
    maxSeconds: { kind: "number", label: { en: "At most", de: "Höchstens" }, unit: "s", value: 60, min: 1, max: 300 },
    waitSeconds: {
      kind: "number",
      label: { en: "Wait for speech", de: "Auf Sprache warten" },
      unit: "s",
      value: 15,
      min: 0,
      max: 120,
    },
    quietSeconds: {
      kind: "number",
      label: { en: "Ends after a pause of", de: "Endet nach Pause von" },
      unit: "s",
      value: 5,
      min: 1,
      max: 60,
    },
    keepRejected: {
      kind: "flag",
      label: { en: "Also keep signals that were rejected", de: "Auch verworfene Signale aufheben" },
      hint: { en: "To send in what did not decode.", de: "Um einzusenden, was nicht decodiert wurde." },
      value: false,
    },
    maxDays: {
      kind: "number",
      label: { en: "Delete after", de: "Löschen nach" },
      unit: "d",
      value: 30,
      min: 0.001,
      max: 3650,
    },
    maxMegabytes: {
      kind: "number",
      label: { en: "… or above", de: "… oder über" },
      hint: {
        en: "Recording what others say over the radio needs authorisation.",
        de: "Wer fremden Funk aufzeichnet, braucht dazu eine Befugnis.",
      },
      unit: "MB",
      value: 200,
      min: 0.01,
      max: 100_000,
    },
  },
});

export type RecorderSettings = SettingsOf<typeof definition>;
