import { TONE_STANDARDS, type ToneStandard, toneStandard } from "@selcall/core/portable";
import { same } from "./common-fields.js";
import type { Field } from "./definition.js";

export const TONE_FIELDS = {
  standard: {
    kind: "choice",
    label: { en: "Tone standard", de: "Tonreihe" },
    value: "zvei1",
    choices: {
      ...Object.fromEntries(TONE_STANDARDS.map(({ name }) => [name, same(name.toUpperCase())])),
      custom: { en: "my own table", de: "eigene Tabelle" },
    },
  },
  table: {
    kind: "text",
    label: { en: "Table", de: "Tabelle" },
    hint: {
      en: "The tones of 0 to F in Hz, then @ and a tone's length in ms.",
      de: "Die Töne von 0 bis F in Hz, dann @ und die Tondauer in ms.",
    },
    value: "",
    placeholder: "2400,1060,1160,…@70",
    required: true,
    check: toneStandard,
    when: { standard: ["custom"] },
  },
} satisfies Record<string, Field>;

export function chosenStandard({ standard, table }: { standard: string; table: string }): ToneStandard {
  return toneStandard(standard === "custom" ? table : standard);
}
