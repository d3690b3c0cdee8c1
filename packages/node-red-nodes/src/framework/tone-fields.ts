import { LabelledError, TONE_RANGE_MS, TONE_STANDARDS, type ToneStandard, toneStandard } from "@selcall/core/portable";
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
  toneMs: {
    kind: "text",
    label: { en: "Tone length", de: "Tondauer" },
    hint: {
      en: "In ms, from 20 to 100. Leave it empty for that of the standard.",
      de: "In ms, von 20 bis 100. Leer lassen für die der Tonreihe.",
    },
    value: "",
    check: (text) => {
      const { min, max } = TONE_RANGE_MS;
      if (Number(text) >= min && Number(text) <= max) return;
      throw new LabelledError(`a number from ${min} to ${max}`, `eine Zahl von ${min} bis ${max}`);
    },
    when: { standard: TONE_STANDARDS.map(({ name }) => name) },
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

export function chosenStandard({ standard, toneMs, table }: Record<keyof typeof TONE_FIELDS, string>): ToneStandard {
  return toneStandard(standard === "custom" ? table : standard + (toneMs && `@${toneMs}`));
}
