// The memory of a Bosch QRE83D or QRE163D pager, as a binary image or as the list that one types into a PG609.

import { LabelledError } from "../base/labels.js";
import { decodeText } from "../base/text-file.js";
import { ANY_DIGIT, digitsOfPlace } from "../call/places.js";
import { alarmSlots, DEFAULT_ALARM, MAX_REPEAT_SECONDS, toHexByte } from "../calls/rules/alarm-pattern.js";
import { parsePattern, splitPatterns } from "../calls/rules/pattern.js";

/** By address; undefined where a list said nothing. */
export type QreMemory = (number | undefined)[];
/** A solder bridge decides, so an image does not say which it holds. */
export type QreMode = "zvei" | "fms";

/** How many patterns fit. The manual gives no figure for FMS in the small chip; 19 is what its bytes hold. */
export const QRE_CHIPS = {
  pcf8582: { bytes: 256, zvei: 56, fms: 44 },
  pcf8581: { bytes: 128, zvei: 24, fms: 19 },
} as const;
export type QreChip = keyof typeof QRE_CHIPS;

export interface QreSettings {
  patterns: string[];
  selective: string;
  group: string;
  repeatSeconds: number;
}

const ADDRESS = { selective: 0x04, group: 0x05, repeat: 0x08, count: 0x1e, patterns: 0x1f };
/** Factory values for interval, tone length and sounder frequency, whose units are not known. */
const OTHER_DEFAULTS = { 1: 0x14, 2: 0xff, 3: 0x1f };
/** What an image holds where nothing was set. The manual does not say; this is an erased chip's value. */
const ERASED = 0xff;
const PATTERN_BYTES: Record<QreMode, number> = { zvei: 4, fms: 5 };
const MAX_FILE_BYTES = 65536;
/** What the manual prints after a value, such as "1. Rufnummer" or "Anzahl der Rufnummern". A mistyped value is none. */
const CAPTION =
  /(?<=^\W*\w+\W.*\w)[\s,;:=|"']+(?:[-–(] ?)?(?:\d+\.\s*\p{L}|\d+(?:st|nd|rd|th) |(?![a-f]+\b)\p{L}{3}|(?<=[-–(] ?)\p{L}).*/iu;

/** Takes either form. A binary image also tells its chip. */
export function readQreFile(bytes: Uint8Array): { memory: QreMemory; chip?: QreChip } {
  if (bytes.length > MAX_FILE_BYTES) throw new LabelledError("too large for a QRE image", "zu groß für ein QRE-Abbild");
  const text = decodeText(bytes).replaceAll("\u001a", "");
  const isText = !/[^\P{Cc}\t\r\n]/u.test(text) && /[0-9a-f]/i.test(text);
  const chip = (Object.keys(QRE_CHIPS) as QreChip[]).find((name) => QRE_CHIPS[name].bytes === bytes.length);
  if (isText) return { memory: parseQreList(text) };
  if (chip) return { memory: [...bytes], chip };
  throw new LabelledError(
    `a binary QRE image has 128 or 256 bytes, and this has ${bytes.length}`,
    `ein binäres QRE-Abbild hat 128 oder 256 Byte, dieses hat ${bytes.length}`,
  );
}

/** Each line is an address and one or more values in hex, and perhaps words. Lines with no such start are titles. */
export function parseQreList(text: string): QreMemory {
  const memory: QreMemory = [];
  text.split(/\r\n?|\n/).forEach((line, index) => {
    const cells = line
      .replace(/(#|\/\/).*/, "")
      .replace(CAPTION, "")
      .split(/[\s,;:=|"']+/)
      .filter(Boolean);
    const [address, ...values] = cells.map((cell) =>
      Number.parseInt(/^(?:0x)?([0-9a-f]{1,2})h?$/i.exec(cell)?.[1] ?? "", 16),
    );
    if (address === undefined || (Number.isNaN(address) && !/^\d/.test(cells[0]))) return;
    if (values.length === 0 || values.some(Number.isNaN) || !(address + values.length <= 256)) {
      throw new LabelledError(
        `line ${index + 1} is not an address and a value in hex, such as "1E 02"`,
        `Zeile ${index + 1} ist nicht Adresse und Wert in Hex, etwa „1E 02“`,
      );
    }
    values.forEach((value, i) => {
      memory[address + i] = value;
    });
  });
  return memory;
}

export function readQreSettings(memory: QreMemory, mode: QreMode): QreSettings {
  const size = PATTERN_BYTES[mode];
  const count = memory[ADDRESS.count];
  if (count === undefined || count > QRE_CHIPS.pcf8582[mode]) {
    throw new LabelledError(
      `address 1E must give the number of patterns, ${QRE_CHIPS.pcf8582[mode]} at most`,
      `Adresse 1E muss die Zahl der Muster nennen, höchstens ${QRE_CHIPS.pcf8582[mode]}`,
    );
  }
  const byteAt = (address: number): string => {
    const value = memory[address];
    if (value !== undefined) return toHexByte(value);
    throw new LabelledError(
      `${count} ${mode.toUpperCase()} patterns need address ${toHexByte(address)}, which is missing`,
      `${count} ${mode.toUpperCase()}-Muster brauchen Adresse ${toHexByte(address)}, und die fehlt`,
    );
  };
  const patternAt = (from: number): string => Array.from({ length: size }, (_, i) => byteAt(from + i)).join("");
  const unmistakable = (digits: string): string =>
    parsePattern(digits).protocol === mode ? digits : `${mode}:${digits}`;
  const alarm = (name: "selective" | "group"): string =>
    memory[ADDRESS[name]] === undefined ? DEFAULT_ALARM[name] : byteAt(ADDRESS[name]);
  return {
    patterns: Array.from({ length: count }, (_, i) => unmistakable(patternAt(ADDRESS.patterns + i * size))),
    selective: alarm("selective"),
    group: alarm("group"),
    repeatSeconds: memory[ADDRESS.repeat] ?? DEFAULT_ALARM.repeatSeconds,
  };
}

/** `base` is the image that was imported: every byte that the settings do not cover stays as it was. */
export function writeQreSettings(settings: QreSettings, chip: QreChip, base: QreMemory = []): QreMemory {
  const { patterns, selective, group, repeatSeconds } = settings;
  const stored = patterns.flatMap((list) => (list.trim() ? splitPatterns(list) : list)).map(toStoredDigits);
  if (new Set(stored.map(({ length }) => length)).size > 1) {
    throw new LabelledError(
      "a QRE holds ZVEI or FMS patterns, never both",
      "ein QRE hält ZVEI- oder FMS-Muster, nie beide",
    );
  }
  const room = QRE_CHIPS[chip][stored[0]?.length === 10 ? "fms" : "zvei"];
  if (stored.length > room) {
    throw new LabelledError(
      `a ${chip.toUpperCase()} holds ${room} such patterns, and there are ${stored.length}`,
      `ein ${chip.toUpperCase()} fasst ${room} solche Muster, es sind aber ${stored.length}`,
    );
  }
  if (!(Number.isInteger(repeatSeconds) && repeatSeconds >= 0 && repeatSeconds <= MAX_REPEAT_SECONDS)) {
    throw new LabelledError("a QRE repeats every 1 to 255 s, or never", "ein QRE wiederholt alle 1 bis 255 s oder nie");
  }
  for (const pattern of [selective, group]) alarmSlots(pattern);

  const memory: QreMemory = Array.from({ length: QRE_CHIPS[chip].bytes }, (_, address) => base[address]);
  for (const [address, value] of Object.entries(OTHER_DEFAULTS)) memory[Number(address)] ??= value;
  memory[ADDRESS.selective] = Number.parseInt(selective, 16);
  memory[ADDRESS.group] = Number.parseInt(group, 16);
  memory[ADDRESS.repeat] = repeatSeconds;
  memory[ADDRESS.count] = stored.length;
  const bytes = (stored.join("").match(/../g) ?? []).map((pair) => Number.parseInt(pair, 16));
  memory.splice(ADDRESS.patterns, bytes.length, ...bytes);
  return memory;
}

function toStoredDigits(text: string): string {
  const refuse = (en: string, de: string): never => {
    throw new LabelledError(`a QRE cannot hold "${text}": ${en}`, `ein QRE kann „${text}“ nicht speichern: ${de}`);
  };
  const { protocol, places, range } = parsePattern(text);
  if (protocol !== "zvei" && protocol !== "fms")
    refuse("it reads only ZVEI, VDEW and FMS", "er liest nur ZVEI, VDEW und FMS");
  if (range) refuse("it has no ranges", "er kennt keine Bereiche");
  return places
    .map((allowed) => {
      if (allowed === ANY_DIGIT) return "F";
      const [digit, ...more] = digitsOfPlace(allowed);
      if (more.length > 0) refuse("it has no sets of digits", "er kennt keine Ziffernmengen");
      return digit === "F"
        ? refuse("a stored F always means any digit", "ein gespeichertes F heißt immer „beliebig“")
        : digit;
    })
    .join("");
}

export function toQreImage(memory: QreMemory): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(memory, (value) => value ?? ERASED);
}

export function toQreList(memory: QreMemory): string {
  return memory
    .flatMap((value, address) => (value === undefined ? [] : `${toHexByte(address)} ${toHexByte(value)}\n`))
    .join("");
}
