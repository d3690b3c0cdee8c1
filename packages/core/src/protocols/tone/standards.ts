import { LabelledError } from "../../base/labels.js";
import type { ToneTable } from "../../modems/tones/sequential/tone-table.js";

export interface ToneStandard extends ToneTable {
  name: string;
  /** @deprecated Has no effect: under every standard the first tone may be stretched. */
  maxFirstToneMs?: number;
}

export const GROUP_TONE = "A";
export const REPEAT_TONE = "E";
const REPEAT_VALUE = Number.parseInt(REPEAT_TONE, 16);
export const DEFAULT_TONE_DIGITS = 5;
export const TONE_DIGITS = { min: 3, max: 16 };
export const TONE_RANGE_HZ = { min: 350, max: 3000 };
/** What radios can be set to. A table of one's own may be slower. */
export const TONE_RANGE_MS = { min: 20, max: 100 };
const MAX_OWN_TONE_MS = 200;

const ZVEI = { toneMs: 70, toleranceMs: 15, maxGapMs: 15, maxOffTune: { share: 0.02, hz: 0 } };
const CCIR = { toneMs: 100, toleranceMs: 10, maxGapMs: 7.5, maxOffTune: { share: 0.015, hz: 0 } };
const EEA = { toneMs: 40, toleranceMs: 4, maxGapMs: 4, maxOffTune: { share: 0.017, hz: 0 } };
const EIA = { toneMs: 33, toleranceMs: 3, maxGapMs: 2, maxOffTune: { share: 0, hz: 25 } };

const ZVEI_HIGH = [2400, 1060, 1160, 1270, 1400, 1530, 1670, 1830, 2000, 2200];
const ZVEI_LOW = [2200, 970, 1060, 1160, 1270, 1400, 1530, 1670, 1830, 2000];
const CCIR_DIGITS = [1981, 1124, 1197, 1275, 1358, 1446, 1540, 1640, 1747, 1860];
const CCIR_TONES = [...CCIR_DIGITS, 2400, 930, 2247, 991, 2110, 1055];

export const TONE_STANDARDS: readonly ToneStandard[] = [
  { name: "zvei1", ...ZVEI, tonesHz: [...ZVEI_HIGH, 2800, 810, 970, 885, 2600, 680] },
  { name: "zvei2", ...ZVEI, tonesHz: [...ZVEI_HIGH, 885, 810, 740, 680, 970, 2600] },
  { name: "zvei3", ...ZVEI, tonesHz: [...ZVEI_LOW, 885, 810, 740, 680, 2400, 2600] },
  { name: "dzvei", ...ZVEI, tonesHz: [...ZVEI_LOW, 825, 740, 2600, 885, 2400, 680] },
  { name: "pzvei", ...ZVEI, tonesHz: [...ZVEI_HIGH, 970, 810, 2800, 885, 2600, 680] },
  { name: "ccir", ...CCIR, tonesHz: CCIR_TONES },
  { name: "ccir2", ...CCIR, toneMs: 70, tonesHz: CCIR_TONES },
  { name: "eea", ...EEA, tonesHz: [...CCIR_DIGITS, 1055, 930, 2400, 991, 2110, 2247] },
  {
    name: "eia",
    ...EIA,
    tonesHz: [600, 741, 882, 1023, 1164, 1305, 1446, 1587, 1728, 1869, 2151, 2433, 2010, 2292, 459, 1091],
  },
  { name: "pccir", ...CCIR, tonesHz: [...CCIR_DIGITS, 1050, 930, 2400, 991, 2110] },
  { name: "pdzvei", ...ZVEI, tonesHz: [...ZVEI_LOW, 825, 886, 2600, 856, 2400] },
  // No tolerances are known for the rest, so they borrow those of the family with their tone length.
  {
    name: "vdew",
    ...CCIR,
    tonesHz: [2280, 370, 450, 550, 675, 825, 1010, 1240, 1520, 1860, 2000, 2100, 2200, 2300, 2400],
  },
  {
    name: "ccitt",
    ...CCIR,
    tonesHz: [400, 697, 770, 852, 941, 1209, 1335, 1477, 1633, 1800, 1900, 2000, 2100, 2200, 2300],
  },
  {
    name: "natel",
    ...ZVEI,
    tonesHz: [1633, 631, 697, 770, 852, 941, 1040, 1209, 1336, 1477, 1995, 571, 2205, 2437, 1805, 2694],
  },
  {
    name: "modat",
    ...EEA,
    tonesHz: [637.5, 787.5, 937.5, 1087.5, 1237.5, 1387.5, 1537.5, 1687.5, 1837.5, 1987.5, 0, 0, 0, 0, 487.5],
  },
  {
    name: "euro",
    ...CCIR,
    tonesHz: [979.8, 903.1, 832.5, 767.4, 707.4, 652, 601, 554, 510.7, 470.8, 433.9, 400, 368.7, 0, 1062.9],
  },
];

/** A standard by name, or the tones of 0 to F in Hz. Either may end in "@" and a tone's length in ms. */
export function toneStandard(text = "zvei1"): ToneStandard {
  const [, table, length] = /^\s*([^@]*?)\s*(?:@(.*))?$/s.exec(text) ?? [];
  const toneMs = length === undefined ? undefined : Number(length.replace(/ms\s*$/i, ""));
  if (/^\d/.test(table)) return ownStandard(table, toneMs ?? ZVEI.toneMs);
  const named = TONE_STANDARDS.find(({ name }) => name === table.toLowerCase());
  if (!named) {
    const names = TONE_STANDARDS.map(({ name }) => name).join(", ");
    throw new LabelledError(
      `unknown tone standard "${text}": use one of ${names}, or a list of frequencies`,
      `unbekannte Tonreihe „${text}“: möglich sind ${names} oder eine Liste von Frequenzen`,
    );
  }
  return toneMs === undefined ? named : withToneLength(named, checkedLength(toneMs, TONE_RANGE_MS.max));
}

export function withToneLength(standard: ToneStandard, toneMs: number): ToneStandard {
  if (toneMs === standard.toneMs) return standard;
  const { name, toleranceMs, maxGapMs } = standard;
  const stretch = toneMs / standard.toneMs;
  return {
    ...standard,
    name: `${name}@${toneMs}`,
    toneMs,
    toleranceMs: toleranceMs * stretch,
    maxGapMs: maxGapMs * stretch,
  };
}

function checkedLength(toneMs: number, maxMs: number): number {
  if (toneMs >= TONE_RANGE_MS.min && toneMs <= maxMs) return toneMs;
  throw new LabelledError(
    `a tone must last ${TONE_RANGE_MS.min} to ${maxMs} ms`,
    `ein Ton muss ${TONE_RANGE_MS.min} bis ${maxMs} ms dauern`,
  );
}

function ownStandard(table: string, toneMs: number): ToneStandard {
  const tonesHz = table.split(/[\s,;]+/).map(Number);
  const used = tonesHz.filter((hz) => hz !== 0).sort((a, b) => a - b);
  if (tonesHz.length < 10 || tonesHz.length > 16) {
    throw new LabelledError(
      `a tone table has 10 to 16 frequencies, and this one has ${tonesHz.length}`,
      `eine Tonreihe hat 10 bis 16 Frequenzen, diese hat ${tonesHz.length}`,
    );
  }
  if (used.length < 2 || !used.every((hz) => hz >= TONE_RANGE_HZ.min && hz <= TONE_RANGE_HZ.max)) {
    throw new LabelledError(
      `a tone must be a number from ${TONE_RANGE_HZ.min} to ${TONE_RANGE_HZ.max} Hz, or 0 for none`,
      `ein Ton ist eine Zahl von ${TONE_RANGE_HZ.min} bis ${TONE_RANGE_HZ.max} Hz, oder 0 für keinen`,
    );
  }
  checkedLength(toneMs, MAX_OWN_TONE_MS);
  const closest = Math.min(...used.slice(1).map((hz, i) => hz / used[i] - 1));
  if (closest === 0)
    throw new LabelledError(
      "the tone table gives one frequency to two digits",
      "die Tonreihe gibt zwei Ziffern dieselbe Frequenz",
    );
  const maxOffTune = { share: Math.min(ZVEI.maxOffTune.share, closest / 3), hz: 0 };
  return { name: "custom", tonesHz, toneMs, toleranceMs: toneMs * 0.22, maxGapMs: toneMs * 0.22, maxOffTune };
}

export const digitOf = (value: number): string => value.toString(16).toUpperCase();

/** Whether a tone is neither a decimal digit nor the repeat tone. */
export const isLetter = (value: number): boolean => value > 9 && value !== REPEAT_VALUE;

export function withRepeatTones(address: string): string {
  return address.replace(/(.)\1/g, `$1${REPEAT_TONE}`);
}

/** Undefined when the tones cannot have been sent like this. */
export function expandRepeats(tones: string): string | undefined {
  if (tones.startsWith(REPEAT_TONE) || /(.)\1/.test(tones)) return undefined;
  return tones.replace(new RegExp(`(.)${REPEAT_TONE}`, "g"), "$1$1");
}
