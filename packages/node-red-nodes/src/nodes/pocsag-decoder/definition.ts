import { isPocsagAddress, LabelledError } from "@selcall/core/portable";
import { PORT } from "../../framework/common-fields.js";
import { define } from "../../framework/definition.js";

export function parseAddresses(text: string): number[] {
  const addresses = text
    .split(/[\s,;]+/)
    .filter(Boolean)
    .map(Number);
  if (addresses.every(isPocsagAddress)) return addresses;
  throw new LabelledError("POCSAG addresses, with commas between", "POCSAG-Adressen, durch Kommas getrennt");
}

export const definition = define({
  type: "selcall-pocsag-decoder",
  title: { en: "POCSAG decoder", de: "POCSAG-Decoder" },
  ports: { icon: "pager", input: PORT.audio, outputs: [PORT.calls, PORT.rejected] },
  fields: {
    characterSet: {
      kind: "choice",
      label: { en: "Characters", de: "Zeichensatz" },
      value: "de",
      choices: {
        de: { en: "German (ÄÖÜäöüß)", de: "deutsch (ÄÖÜäöüß)" },
        us: { en: "US ([\\]{|}~)", de: "US ([\\]{|}~)" },
      },
    },
    content: {
      kind: "choice",
      label: { en: "Messages are", de: "Nachrichten sind" },
      value: "auto",
      choices: {
        auto: { en: "text or digits, by their content", de: "Text oder Ziffern, je nach Inhalt" },
        text: { en: "always text", de: "immer Text" },
        numeric: { en: "always digits", de: "immer Ziffern" },
      },
    },
    expressAddresses: {
      kind: "text",
      label: { en: "Express text to", de: "Expresstext an" },
      hint: {
        en: "The address that carries the text of an express alarm. The text then goes to every address called before it.",
        de: "Die Adresse, die den Text eines Expressalarms trägt. Er geht dann an alle zuvor gerufenen Adressen.",
      },
      value: "",
      check: parseAddresses,
    },
  },
});
