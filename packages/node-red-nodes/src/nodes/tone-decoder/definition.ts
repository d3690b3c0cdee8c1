import { parseSirenPair, parseToneLayout, TONE_DIGITS } from "@selcall/core/portable";
import { PORT } from "../../framework/common-fields.js";
import { define, linesOf } from "../../framework/definition.js";
import { TONE_FIELDS } from "../../framework/tone-fields.js";

export const definition = define({
  type: "selcall-tone-decoder",
  title: { en: "tone decoder", de: "Fünfton-Decoder" },
  ports: { icon: "tones", input: PORT.audio, outputs: [PORT.calls, PORT.rejected] },
  fields: {
    ...TONE_FIELDS,
    digits: { kind: "number", label: { en: "Digits", de: "Stellen" }, value: 5, ...TONE_DIGITS },
    layout: {
      kind: "text",
      label: { en: "Layout", de: "Aufbau" },
      hint: {
        en: "Makes one call of several sequences: address, caller and status, each with its digits. Empty: each sequence is a call.",
        de: "Macht aus mehreren Tonfolgen einen Ruf: address (Ziel), caller (Absender) und status, je mit Stellenzahl. Leer: Jede Folge ist ein Ruf.",
      },
      value: "",
      placeholder: "address:5,caller:5",
      check: parseToneLayout,
    },
    sirens: {
      kind: "lines",
      label: { en: "More sirens", de: "Weitere Sirenen" },
      hint: {
        en: 'One pair a line. 675+1240 is already "fire", and 675+1860 "test".',
        de: "Ein Paar je Zeile. 675+1240 heißt schon „fire“, 675+1860 „test“.",
      },
      value: "",
      placeholder: "675+825=warning",
      check: (text) => linesOf(text).map(parseSirenPair),
    },
  },
});
