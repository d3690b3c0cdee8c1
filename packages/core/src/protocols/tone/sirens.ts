// After a fire-service call come five seconds of a pulsed wake tone for pagers, or of a double tone for sirens.

import { type Label, LabelledError } from "../../base/labels.js";

export interface SirenPair {
  name: string;
  tonesHz: readonly [number, number];
}

export const WAKE = { name: "wake", hz: 2600, pulseMs: 250 };

export const NAMED_SIRENS: readonly SirenPair[] = [
  { name: "fire", tonesHz: [675, 1240] },
  { name: "test", tonesHz: [675, 1860] },
];

const SIGNAL_LABELS = new Map<string, Label>([
  ["fire", { en: "fire siren", de: "Sirene Feueralarm" }],
  ["test", { en: "siren test", de: "Sirenenprobe" }],
  [WAKE.name, { en: "wake tone", de: "Weckton" }],
]);

export const signalLabel = (name: string): Label =>
  SIGNAL_LABELS.get(name) ?? { en: `siren ${name}`, de: `Sirene ${name}` };
export const isStandardSignal = (name: string): boolean => SIGNAL_LABELS.has(name);

const GERMAN_NAMES = new Map(
  Object.entries({
    fire: ["feuer", "feueralarm", "brand"],
    test: ["probe", "probealarm", "sirenenprobe"],
    wake: ["weckton", "weckruf", "melder"],
    siren: ["sirene"],
    call: ["ruf"],
  }).flatMap(([name, words]) => words.map((word) => [word, name])),
);

/** The name in a record, for one that a person has typed in either language. */
export const signalNamed = (typed: string): string => GERMAN_NAMES.get(typed.toLowerCase()) ?? typed;

/** Other pairs of these are in use, with disputed meanings. Unless the user names one, it goes by its frequencies. */
export const SIREN_TONES_HZ: readonly number[] = [675, 825, 1010, 1240, 1860, 2280];
export const MAX_SIRENS = 32;

/** Reads "675+825=warning". Without a name, the pair is its own. */
export function parseSirenPair(text: string): SirenPair {
  const [, low, high, name] = /^\s*(\d{3,4})\s*\+\s*(\d{3,4})\s*(?:=\s*(\S.*?))?\s*$/.exec(text) ?? [];
  const tonesHz = [Number(low), Number(high)].sort((a, b) => a - b) as [number, number];
  if (!(tonesHz[0] >= 400 && tonesHz[1] <= 3000 && tonesHz[1] > 1.1 * tonesHz[0])) {
    throw new LabelledError(
      `"${text}" is no siren pair: write two tones of 400 to 3000 Hz and a name, as in 675+825=warning`,
      `„${text}“ ist kein Doppelton: zwei Töne von 400 bis 3000 Hz und einen Namen angeben, etwa 675+825=Warnung`,
    );
  }
  return { name: name ?? tonesHz.join("+"), tonesHz };
}

/** A siren or wake tone that was heard, from stream position `start` on. */
export interface Signal {
  name: string;
  tonesHz: readonly number[];
  start: number;
}

/** The share of its frequency by which a siren's or wake tone may be off. */
export const MAX_OFF_TUNE = 0.025;

export function isNear(hz: number, nominalHz: number): boolean {
  return Math.abs(hz - nominalHz) <= MAX_OFF_TUNE * nominalHz;
}
