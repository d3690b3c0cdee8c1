// One phase of a frame: block information words, addresses, a vector for each address, messages.

import { beginsLongAddress, longCapcode, shortCapcode } from "./capcode.js";
import { type CodeWord, field, hasNibbleSum, isSure, isSureAsAddress, lowFirst } from "./code-word.js";
import { digitsOf, type Fragment, readFragment, readNumeric } from "./content.js";
import { WORDS_PER_BLOCK, WORDS_PER_PHASE } from "./frame.js";
import { type Content, LOST } from "./record.js";

export const VECTOR = { secure: 0, instruction: 1, short: 2, numeric: 3, special: 4, text: 5, binary: 6, numbered: 7 };
const MAX_INFORMATION_WORDS = 4;
const MAX_VECTOR_START = 63;

/** What a vector gives its address. */
export type Body = { content: Content } | { fragment: Fragment } | { assignment: { group: number; frame: number } };
export type Entry = Body & { capcode: number; isCorrected: boolean };

interface Fields {
  addresses: number;
  vectors: number;
}

export class Phase {
  /** Pages that were sent to an address that cannot be read. */
  lostAddresses = 0;
  private readonly words: CodeWord[] = [];

  /** Most of a frame is idle, so a word is decoded only when it is needed. */
  constructor(private readonly decode: (index: number) => CodeWord) {}

  /** Undefined where not even its layout can be read. */
  read(): Entry[] | undefined {
    const fields = this.statedFields() ?? this.inferredFields();
    if (!fields) return undefined;
    const { addresses, vectors } = fields;
    const entries: Entry[] = [];
    for (let at = addresses; at < vectors; at++) {
      const [first, place] = [this.addressAt(at), vectors + at - addresses];
      const isLong = first !== undefined && beginsLongAddress(first) && at + 1 < vectors;
      const capcode = isLong ? longCapcode(first, this.addressAt(at + 1) ?? 0) : shortCapcode(first ?? 0);
      if (first === undefined) this.lostAddresses++;
      if (capcode === undefined || place >= WORDS_PER_PHASE) continue;
      const used = [at, place, ...(isLong ? [++at] : [])].map((index) => this.word(index));
      const body = this.bodyOf(place, isLong, used);
      if (body) entries.push({ ...body, capcode, isCorrected: used.some(({ isCorrected }) => isCorrected) });
    }
    return entries;
  }

  private word(index: number): CodeWord {
    this.words[index] ??= index < WORDS_PER_PHASE ? this.decode(index) : { data: 0, lead: 0, isCorrected: false };
    return this.words[index];
  }

  /** Noise passes for a word now and then, but not for half a block. */
  private addressAt(index: number): number | undefined {
    const word = this.word(index);
    const start = index - (index % WORDS_PER_BLOCK);
    let sure = 0;
    for (let at = start; at < start + WORDS_PER_BLOCK && 2 * sure < WORDS_PER_BLOCK; at++)
      sure += +isSure(this.word(at));
    return isSureAsAddress(word) && 2 * sure === WORDS_PER_BLOCK ? word.data : undefined;
  }

  private statedFields(): Fields | undefined {
    const word = this.word(0);
    const [addresses, vectors] = [1 + field(word.data, 8, 2), field(word.data, 10, 6)];
    return isSure(word) && hasNibbleSum(word.data) && vectors >= addresses ? { addresses, vectors } : undefined;
  }

  /** The vectors end where the first message begins, and there are as many of them as of addresses. */
  private inferredFields(): Fields | undefined {
    for (let vectors = 2; vectors <= MAX_VECTOR_START; vectors++) {
      const word = this.word(vectors);
      const addresses = 2 * vectors - field(word.data, 7, 7);
      const isText = isSure(word) && hasNibbleSum(word.data) && field(word.data, 4, 3) === VECTOR.text;
      if (isText && addresses >= 1 && addresses <= Math.min(MAX_INFORMATION_WORDS, vectors - 1))
        return { addresses, vectors };
      if (vectors > WORDS_PER_BLOCK && !isSure(word)) break;
    }
    return undefined;
  }

  /** The message's words are added to `used`. */
  private bodyOf(place: number, isLong: boolean, used: CodeWord[]): Body | undefined {
    const vector = this.word(place);
    const { data } = vector;
    // An address with no vector is followed by a word that is none.
    if (!hasNibbleSum(data)) return isSure(vector) && !vector.isCorrected ? undefined : { content: LOST };
    const type = field(data, 4, 3);
    const isFragment = [VECTOR.secure, VECTOR.text, VECTOR.binary].includes(type);
    if (!isFragment && !isSure(vector)) return { content: LOST };
    if (type === VECTOR.instruction)
      return field(data, 7, 3) === 0
        ? { assignment: { frame: field(data, 10, 7), group: field(data, 17, 4) } }
        : undefined;
    if (type === VECTOR.short) return { content: shortMessageOf(data, isLong ? this.word(place + 1) : undefined) };

    // A long address has its first message word in its second vector's place.
    const [start, count] = [field(data, 7, 7), (isFragment ? field(data, 14, 7) : field(data, 14, 3) + 1) - +isLong];
    const isInside = count === 0 ? isLong : count > 0 && start > place && start + count <= WORDS_PER_PHASE;
    if (!isInside) return { content: LOST };
    const places = [...(isLong ? [place + 1] : []), ...Array.from({ length: count }, (_, k) => start + k)];
    const words = places.map((index) => this.word(index));
    used.push(...words);
    if (!isFragment) return { content: readNumeric(words, field(data, 17, 4), type === VECTOR.numbered ? 10 : 2) };
    const fragment = readFragment(words, type === VECTOR.binary ? "binary" : "text", type === VECTOR.secure);
    return isSure(vector) || fragment.hasChecksum ? { fragment } : { content: LOST };
  }
}

/** Three digits, or eight with a long address; or a tone, with or without the number of its source. */
function shortMessageOf(data: number, second?: CodeWord): Content {
  if (field(data, 7, 2) !== 0) return { kind: "tone-only", data: String(field(data, 9, 3)) };
  if (second && !isSure(second)) return LOST;
  const text = digitsOf(lowFirst(data).slice(9) + (second ? lowFirst(second.data) : ""));
  return text === "" ? { kind: "tone-only" } : { kind: "numeric", text };
}
