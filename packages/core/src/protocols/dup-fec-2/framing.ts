// Lets the signal tell where its blocks begin, which code checks them, and which way up and round its characters are.

import { type Bits, groups, inverted, parity } from "../../coding/bits.js";
import { syndromeOf } from "../../coding/trellis.js";
import { type BitOrder, BLOCK_BITS, type BlockCode, bytesOf, CODES, isText } from "./block.js";

/** In nats: a block passes six checks by chance once in 64 times, and a right one fails them once in twenty. */
const EVIDENCE = { passes: Math.log(61), fails: Math.log(0.05) };
/** Five different blocks in a row, against the 384 ways that are tried. Their text must then make sense as well. */
const NEEDED = { code: 20, leadOfCode: 7, text: 8, leadOfText: 6 };

export interface Framing {
  code: BlockCode;
  /** The lower tone is a 1. The code cannot tell, since a block that is inverted passes it too. */
  isInverted: boolean;
  order: BitOrder;
}

/** The best run of blocks. One that has been seen before, such as an idle block, proves nothing more. */
function evidenceFor(
  blocks: readonly Bits[],
  passes: (block: Bits) => boolean,
): { score: number; good: Bits[]; first: number } {
  const seen = new Set<Bits>();
  let run = { score: 0, good: [] as Bits[], first: 0 };
  let top = run;
  blocks.forEach((block, index) => {
    if (seen.has(block)) return;
    seen.add(block);
    const isGood = passes(block);
    const score = run.score + (isGood ? EVIDENCE.passes : EVIDENCE.fails);
    run =
      score > 0
        ? { score, good: isGood ? [...run.good, block] : run.good, first: run.score > 0 ? run.first : index }
        : { score: 0, good: [], first: 0 };
    if (run.score > top.score) top = run;
  });
  return top;
}

/** How much likelier a byte is in plain text than in random data, in nats. The eighth bit may be a parity bit. */
function likenessToText(byte: number): number {
  const character = String.fromCharCode(byte & 0x7f);
  const share =
    character === " "
      ? 0.12
      : /[etaoinsr]/i.test(character)
        ? 0.025
        : /[a-z\d\r\n.,]/i.test(character)
          ? 0.008
          : /[ -~\0]/.test(character)
            ? 0.002
            : 0.0001;
  return Math.log(256 * share * (byte < 0x80 ? 0.7 : 0.3));
}

function winner<Entry extends { score: number }>(entries: Entry[], needed: number, lead: number): Entry | undefined {
  const [top, next] = entries.sort((a, b) => b.score - a.score);
  return top && top.score >= needed && top.score - (next?.score ?? 0) >= lead ? top : undefined;
}

/** `bits` have a 1 for the higher tone. `start` is the index of a bit at which a good block begins. */
export function findFraming(bits: Bits): (Framing & { start: number }) | undefined {
  const trials = Array.from({ length: BLOCK_BITS }, (_, start) => {
    const blocks = groups(bits.slice(start), BLOCK_BITS);
    if (evidenceFor(blocks, (block) => parity(block) === 1).score < NEEDED.code) return [];
    return CODES.map((code) => ({
      code,
      start,
      ...evidenceFor(blocks, (block) => syndromeOf(block, code.check) === 0),
    }));
  });
  const found = winner(trials.flat(), NEEDED.code, NEEDED.leadOfCode);
  if (!found) return undefined;
  const readings = [false, true].flatMap((isInverted) =>
    (["low-first", "high-first"] as const).map((order) => {
      const bytes = found.good
        .map((block) => (isInverted ? inverted(block) : block))
        .filter(isText)
        .flatMap((block) => bytesOf(block, order));
      return { isInverted, order, score: bytes.reduce((total, byte) => total + likenessToText(byte), 0) };
    }),
  );
  const reading = winner(readings, NEEDED.text, NEEDED.leadOfText);
  return (
    reading && {
      code: found.code,
      isInverted: reading.isInverted,
      order: reading.order,
      start: found.start + BLOCK_BITS * found.first,
    }
  );
}
