// Five-tone calls: each digit is one tone of a table. A is the group tone and stands for any digit. E is the repeat
// tone and stands for the digit before it, so that no two neighbours sound alike: 22222 is sent as 2 E 2 E 2.

export interface ToneStandard {
  name: string;
  /** By digit value; 0 where a digit has no tone. */
  tonesHz: readonly number[];
  toneMs: number;
  toleranceMs: number;
  maxGapMs: number;
  /** Between what the standard says to accept and to reject, nearer to the first. */
  maxOffTune: { share: number; hz: number };
  maxFirstToneMs?: number;
}

export const GROUP_TONE = "A";
export const REPEAT_TONE = "E";
export const DEFAULT_TONE_DIGITS = 5;
export const TONE_DIGITS = { min: 3, max: 16 };
export const TONE_RANGE_HZ = { min: 400, max: 3000 };
export const TONE_RANGE_MS = { min: 20, max: 200 };

const ZVEI = { toneMs: 70, toleranceMs: 15, maxGapMs: 15, maxOffTune: { share: 0.02, hz: 0 } };
const CCIR = { toneMs: 100, toleranceMs: 10, maxGapMs: 7.5, maxOffTune: { share: 0.015, hz: 0 }, maxFirstToneMs: 750 };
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
];

/** A standard by name, or a table of one's own: the tones of 0 to F in Hz, then "@" and a tone's length in ms. */
export function toneStandard(text = "zvei1"): ToneStandard {
  const named = TONE_STANDARDS.find(({ name }) => name === text.trim().toLowerCase());
  if (named) return named;
  if (!/^\s*\d/.test(text)) {
    const names = TONE_STANDARDS.map(({ name }) => name).join(", ");
    throw new Error(`unknown tone standard "${text}": use one of ${names}, or a list of frequencies`);
  }
  const [table, length = String(ZVEI.toneMs)] = text.split("@");
  const tonesHz = table
    .trim()
    .split(/[\s,;]+/)
    .map(Number);
  const toneMs = Number(length);
  const used = tonesHz.filter((hz) => hz !== 0).sort((a, b) => a - b);
  if (tonesHz.length < 10 || tonesHz.length > 16) {
    throw new Error(`a tone table has 10 to 16 frequencies, and this one has ${tonesHz.length}`);
  }
  if (!used.every((hz) => hz >= TONE_RANGE_HZ.min && hz <= TONE_RANGE_HZ.max)) {
    throw new Error(`a tone must be a number from ${TONE_RANGE_HZ.min} to ${TONE_RANGE_HZ.max} Hz, or 0 for none`);
  }
  if (!(toneMs >= TONE_RANGE_MS.min && toneMs <= TONE_RANGE_MS.max)) {
    throw new Error(`a tone must last ${TONE_RANGE_MS.min} to ${TONE_RANGE_MS.max} ms`);
  }
  const closest = Math.min(...used.slice(1).map((hz, i) => hz / used[i] - 1));
  if (closest === 0) throw new Error("the tone table gives one frequency to two digits");
  const maxOffTune = { share: Math.min(ZVEI.maxOffTune.share, closest / 3), hz: 0 };
  return { name: "custom", tonesHz, toneMs, toleranceMs: toneMs * 0.22, maxGapMs: toneMs * 0.22, maxOffTune };
}

export function digitOfTone({ tonesHz, maxOffTune }: ToneStandard, hz: number): string | undefined {
  const value = tonesHz.findIndex((tone) => Math.abs(hz - tone) <= maxOffTune.share * tone + maxOffTune.hz);
  return value < 0 ? undefined : value.toString(16).toUpperCase();
}

export function withRepeatTones(address: string): string {
  return address.replace(/(.)\1/g, `$1${REPEAT_TONE}`);
}

/** Undefined when the tones cannot have been sent like this. */
export function expandRepeats(tones: string): string | undefined {
  if (tones.startsWith(REPEAT_TONE) || /(.)\1/.test(tones)) return undefined;
  return tones.replace(new RegExp(`(.)${REPEAT_TONE}`, "g"), "$1$1");
}
