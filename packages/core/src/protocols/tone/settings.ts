import { LabelledError, same } from "../../base/labels.js";
import { type Flag, type Form, form, linesOf, type Setting } from "../../call/settings.js";
import type { ToneOptions } from "./decoder.js";
import { parseToneLayout } from "./layout.js";
import { parseSirenPair } from "./sirens.js";
import { DEFAULT_TONE_DIGITS, TONE_DIGITS, TONE_RANGE_MS, TONE_STANDARDS, toneStandard } from "./standards.js";

const STANDARD_FIELDS = {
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
} satisfies Record<string, Setting>;

export const STANDARD_FORM: Form<ToneOptions> = form(STANDARD_FIELDS, ({ standard, toneMs, table }) => ({
  standard: toneStandard(standard === "custom" ? table : standard + (toneMs && `@${toneMs}`)),
}));

export const TONE_FORM: Form<ToneOptions> = form(
  {
    ...STANDARD_FIELDS,
    digits: { kind: "number", label: { en: "Digits", de: "Stellen" }, value: DEFAULT_TONE_DIGITS, ...TONE_DIGITS },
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
  (values) => ({
    ...STANDARD_FORM.optionsOf(values),
    digits: values.digits,
    layout: values.layout ? parseToneLayout(values.layout) : undefined,
    sirens: linesOf(values.sirens).map(parseSirenPair),
  }),
);

export const TONE_FLAGS: Record<string, Flag<ToneOptions>> = {
  tones: {
    value: "NAME[@MS]",
    help: {
      decode: `${TONE_STANDARDS.map(({ name }, i) => (i === 0 ? `${name} (default)` : name)).join(", ")}, or "HZ,HZ,…"; @MS sets a tone's length, from 20 to 100`,
      encode: "the tone standard, and a tone's length",
    },
    read: ([text]) => ({ standard: toneStandard(text) }),
  },
  digits: {
    value: "N",
    help: { decode: `tones in a call; ${DEFAULT_TONE_DIGITS} by default` },
    read: ([text]) => {
      if (!/^\s*\d+\s*$/.test(text)) throw new Error(`it needs a number, not "${text}"`);
      return { digits: Number(text) };
    },
  },
  layout: {
    value: "PARTS",
    help: { decode: "one record for several sequences, as in address:5,caller:5 or address:5,status:2" },
    read: ([text], line) => {
      if (line.has("digits")) throw new Error("it gives the digits of each part, so leave out --digits");
      return { layout: parseToneLayout(text) };
    },
  },
  siren: {
    value: "HZ+HZ=NAME",
    help: { decode: "names a double tone; may be given again" },
    multiple: true,
    read: (texts) => ({ sirens: texts.map(parseSirenPair) }),
  },
};
