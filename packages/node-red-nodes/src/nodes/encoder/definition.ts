import { LabelledError, PROTOCOL_DEFINITIONS, parseOutgoing, SAMPLE_CALL } from "@selcall/core/portable";
import { PROFILE } from "../../framework/common-fields.js";
import { define } from "../../framework/definition.js";

export const PROTOCOL_FORMS = PROTOCOL_DEFINITIONS.flatMap(({ encoder }) => encoder.settings ?? []);

function checkSnr(text: string): void {
  if (!/^-?\d{1,2}(\.\d+)?$/.test(text))
    throw new LabelledError("a number of dB, or empty", "eine Zahl in dB, oder leer");
}

export const definition = define({
  type: "selcall-encoder",
  title: { en: "encoder", de: "Encoder" },
  keywords: "test generator",
  ports: {
    icon: "speaker",
    input: { en: "A call, as text or record", de: "Ein Ruf, als Text oder Datensatz" },
    outputs: [{ en: "WAV audio", de: "WAV-Audio" }],
  },
  fields: {
    call: {
      kind: "text",
      label: { en: "Call", de: "Ruf" },
      hint: { en: "If empty, msg.payload gives the call.", de: "Wenn leer, gibt msg.payload den Ruf an." },
      value: "",
      placeholder: SAMPLE_CALL,
      check: parseOutgoing,
    },
    acknowledge: {
      kind: "flag",
      label: { en: "Make the call's acknowledgement", de: "Die Quittung des Rufs erzeugen" },
      value: false,
    },
    profile: {
      ...PROFILE,
      hint: {
        en: "For ZVEI and VDEW. With none, the made-up example.",
        de: "Für ZVEI und VDEW. Ohne Auswahl das erfundene Beispiel.",
      },
    },
    ...Object.fromEntries(PROTOCOL_FORMS.flatMap(({ fields }) => Object.entries(fields))),
    rateHz: {
      kind: "number",
      label: { en: "Sample rate", de: "Abtastrate" },
      unit: "Hz",
      value: 22_050,
      min: 8000,
      max: 192_000,
    },
    snr: {
      kind: "text",
      label: { en: "Noise: Eb/N0, dB", de: "Rauschen: Eb/N0, dB" },
      value: "",
      placeholder: "–",
      check: checkSnr,
    },
  },
});
