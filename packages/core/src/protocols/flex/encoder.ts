import { LabelledError } from "../../base/labels.js";
import { BCH_DATA_BITS } from "../../coding/bch.js";
import { type Bits, groups, inverted } from "../../coding/bits.js";
import { levelOf, symbolsOf } from "../../modems/nrz/levels.js";
import { modulateNrz } from "../../modems/nrz/modulator.js";
import { WORD_BITS } from "../../modems/nrz/word.js";
import { addressWords, FIRST_GROUP, isGroup } from "./capcode.js";
import { encodeWord, lowFirst, withNibbleSum } from "./code-word.js";
import {
  binarySignatureOf,
  CHARACTER_BITS,
  CHECKSUM_BITS,
  checksumOf,
  DIGITS,
  ETX,
  FIRST_FRAGMENT,
  type Layout,
  nextFragment,
  numericChecksumOf,
  signatureOf,
  valuesOf,
} from "./content.js";
import {
  BIT_SYNC,
  bitsOfHex,
  FRAMES_PER_CYCLE,
  MODES,
  type Mode,
  SYNC_2_S,
  SYNC_BAUD,
  syncOf,
  WORDS_PER_BLOCK,
  WORDS_PER_PHASE,
} from "./frame.js";
import { VECTOR } from "./phase.js";
import type { FlexCall } from "./record.js";

const MAX = { members: 20, digits: 41, characters: 2000 };

export interface OutgoingFlex extends Pick<FlexCall, "protocol" | "kind" | "mode" | "phase"> {
  /** More than one make a group call. */
  capcodes: number[];
  text: string;
}

/** One address with its vector, which still lacks its nibble sum and the place of its `words`. */
export interface Item {
  capcode: number;
  vector: number;
  words?: number[];
}

const FORM = /^(\d{1,10}(?:\+\d{1,10})*)(?:\/(text|numeric|binary))?(?:@(\d{4}\/\d)(?:\/([A-D]))?)?(?::(.*))?$/is;
const ALLOWED = {
  text: new RegExp(`^[\\n -~]{0,${MAX.characters}}$`),
  numeric: new RegExp(`^[-\\d.U [\\]]{1,${MAX.digits}}$`),
  binary: new RegExp(`^[\\dA-F]{1,${MAX.characters}}$`, "i"),
  "tone-only": /^$/,
};

export function parseFlex(typed: string): OutgoingFlex | undefined {
  const [, list, given, name = MODES[0].name, letter = "A", text] = FORM.exec(typed) ?? [];
  if (!list) return undefined;
  const capcodes = list.split("+").map(Number);
  const [kind, phase] = [
    (given?.toLowerCase() ?? (text === undefined ? "tone-only" : "text")) as FlexCall["kind"],
    letter.toUpperCase(),
  ];
  const mode = MODES.find((each) => each.name === name && each.phases.includes(phase));
  const modes = MODES.map((each) => `${each.name} (${each.phases})`).join(", ");
  const wrong = capcodes.find((capcode) => isGroup(capcode) || !addressWords(capcode));
  if (!mode)
    throw new LabelledError(`FLEX has the modes and phases ${modes}`, `FLEX hat die Betriebsarten und Phasen ${modes}`);
  if (wrong !== undefined)
    throw new LabelledError(`${wrong} is no pager's capcode`, `${wrong} ist kein Capcode eines Melders`);
  if (capcodes.length > MAX.members || !ALLOWED[kind].test(text ?? "")) {
    throw new LabelledError(
      `a FLEX page has up to ${MAX.members} capcodes, and ${MAX.digits} digits or ${MAX.characters} ASCII or hex characters`,
      `ein FLEX-Ruf hat bis zu ${MAX.members} Capcodes und ${MAX.digits} Ziffern oder ${MAX.characters} ASCII- oder Hex-Zeichen`,
    );
  }
  return { protocol: "flex", capcodes, kind, mode: mode.name, phase, text: text ?? "" };
}

const digitBits = (digits: string): Bits => [...digits].map((digit) => lowFirst(DIGITS.indexOf(digit), 4)).join("");
const wholeWords = (bits: number): number => BCH_DATA_BITS * Math.ceil(bits / BCH_DATA_BITS);

function numericItem(capcode: number, digits: string): Item {
  const length = wholeWords(2 + 4 * digits.length);
  const words = valuesOf(
    `00${digitBits(digits.padEnd(Math.floor((length - 2) / 4)))}`.padEnd(length, "0"),
    BCH_DATA_BITS,
  );
  const checksum = numericChecksumOf(words);
  words[0] |= checksum >> 4;
  return { capcode, vector: (VECTOR.numeric << 4) | ((words.length - 1) << 14) | ((checksum & 15) << 17), words };
}

function payloadOf(layout: Layout, text: string): Bits {
  if (layout === "binary") {
    const data = [...text].map((digit) => lowFirst(Number.parseInt(digit, 16), 4)).join("");
    return (
      lowFirst((4 << 4) | (binarySignatureOf(data) << 13)) +
      data.padEnd(wholeWords(data.length + 1), inverted(data.slice(-1)))
    );
  }
  const codes = [...text].map((letter) => letter.charCodeAt(0));
  const bits = [signatureOf(codes, CHARACTER_BITS), ...codes].map((code) => lowFirst(code, CHARACTER_BITS)).join("");
  return bits.padEnd(wholeWords(bits.length), lowFirst(ETX, CHARACTER_BITS));
}

/** One item for each frame. A phase has room for the information word, a long address, its vector and the header. */
export function itemsOf(capcode: number, kind: FlexCall["kind"], text: string, room = WORDS_PER_PHASE - 5): Item[] {
  if (kind === "numeric") return [numericItem(capcode, text)];
  if (kind === "tone-only") {
    const spaces = valuesOf(digitBits("     "), 20);
    return [
      {
        capcode,
        vector: (VECTOR.short << 4) | ((spaces[0] & 0xfff) << 9),
        words: addressWords(capcode)?.length === 2 ? spaces : [],
      },
    ];
  }
  const [rest, items] = [valuesOf(payloadOf(kind, text), BCH_DATA_BITS), [] as Item[]];
  for (let order = FIRST_FRAGMENT; rest.length > 0; order = nextFragment(order)) {
    const body = rest.splice(0, room);
    const header = (+(rest.length > 0) | (order << 1)) << CHECKSUM_BITS[kind];
    const words = [header | checksumOf([header, ...body], kind), ...body];
    items.push({ capcode, vector: (VECTOR[kind] << 4) | (words.length << 14), words });
  }
  return items;
}

export const assignmentOf = (capcode: number, group: number, frame: number): Item => ({
  capcode,
  vector: (VECTOR.instruction << 4) | (frame << 10) | (group << 17),
});

/** The data of the words that are not idle. */
export function phaseWords(items: readonly Item[]): number[] {
  const addresses = items.map(({ capcode }) => addressWords(capcode) ?? []);
  const count = addresses.flat().length;
  const messages: number[] = [];
  const vectors = items.flatMap(({ vector, words: [...words] = [] }, at) => {
    const hasMessage = words.length > 0 && ((vector >> 4) & 7) !== VECTOR.short;
    const own = withNibbleSum(vector | (hasMessage ? (1 + 2 * count + messages.length) << 7 : 0));
    const second = addresses[at].length === 2 ? [words.shift() ?? 0] : [];
    messages.push(...words);
    return [own, ...second];
  });
  return [withNibbleSum((1 + count) << 10), ...addresses.flat(), ...vectors, ...messages];
}

/** A frame's symbols at 3200 a second, from the code words of each phase that is in use. `count` is the frame's in the hour. */
export function frameSymbols(mode: Mode, count: number, phases: Record<string, readonly Bits[]>): number[] {
  const information = withNibbleSum((Math.floor(count / FRAMES_PER_CYCLE) << 4) | ((count % FRAMES_PER_CYCLE) << 8));
  const perSymbol = Math.log2(mode.levels);
  const levelsOf = (bits: Bits): number[] => groups(bits, perSymbol).map(([first, second]) => levelOf(first, second));
  const [mark, dotCount] = [bitsOfHex("ED84"), (SYNC_2_S * mode.baud) / 2 - 16 / perSymbol];
  const dots = "10".repeat(dotCount / 2);
  const sync2 = [...symbolsOf(dots), ...levelsOf(mark), ...symbolsOf(inverted(dots)), ...levelsOf(inverted(mark))];
  let bits = "";
  for (let k = 0; k < WORDS_PER_PHASE * WORD_BITS; k++) {
    const word = WORDS_PER_BLOCK * Math.floor(k / (WORDS_PER_BLOCK * WORD_BITS)) + (k % WORDS_PER_BLOCK);
    for (const [at, phase] of [...mode.phases].entries())
      bits +=
        phases[phase]?.[word]?.[Math.floor(k / WORDS_PER_BLOCK) % WORD_BITS] ?? (at % perSymbol === 0 ? word % 2 : 0);
  }
  const doubled = (symbols: number[]): number[] => symbols.flatMap((level) => [level, level]);
  const rest = [...sync2, ...levelsOf(bits)];
  return [
    ...doubled(symbolsOf(BIT_SYNC + syncOf(mode.code) + encodeWord(information))),
    ...(mode.baud === SYNC_BAUD ? doubled(rest) : rest),
  ];
}

export const modulateFrames = (symbols: readonly number[], rateHz: number): Float32Array =>
  modulateNrz(symbols, 2 * SYNC_BAUD, rateHz);

/** Whole frames, from the first of the hour. */
export function modulateFlex({ capcodes, kind, mode: name, phase, text }: OutgoingFlex, rateHz: number): Float32Array {
  const mode = MODES.find((each) => each.name === name) ?? MODES[0];
  const isToGroup = capcodes.length > 1;
  const frames = [
    ...(isToGroup ? [capcodes.map((capcode) => assignmentOf(capcode, 0, 1))] : []),
    ...itemsOf(isToGroup ? FIRST_GROUP : capcodes[0], kind, text).map((item) => [item]),
  ];
  const symbols = frames.flatMap((items, count) => {
    const phases = [...mode.phases].map((each) => [each, phaseWords(each === phase ? items : []).map(encodeWord)]);
    return frameSymbols(mode, count, Object.fromEntries(phases));
  });
  return modulateFrames(symbols, rateHz);
}
