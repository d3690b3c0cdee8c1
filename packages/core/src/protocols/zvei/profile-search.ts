import { best } from "../../base/statistics.js";
import { type Bits, DIGIT_ORDERS } from "../../coding/bits.js";
import { parityCheckOf } from "../../coding/trellis.js";
import { AffineSpace, MIN_CONFIRMATIONS, solveAffineCode } from "./affine-code.js";
import { crcCheckBits, searchCrcCodes } from "./crc-code.js";
import { type FrameProfile, USUAL_PREAMBLE, ZveiFraming } from "./profile.js";
import { syncStarts } from "./shape.js";
import { BODY_BITS, CHECK_BITS, DATA_BITS, isPlausible, PREAMBLE_BITS, SYNC_BITS } from "./telegram.js";

/** What a CRC usually takes. */
export const TELEGRAMS_WANTED = 8;
/** With this many, the simplest of the codes that fit them all is taken, until a telegram decides. */
const MAX_TELEGRAMS_WANTED = 12;
/** What it takes to believe a frame that does not begin as the manuals say. */
const UNDOCUMENTED_TELEGRAMS_WANTED = 11;
/** Each independent difference between words tests 8 bits; four outweigh the 2¹⁷ codes and frame ends tried. */
const MIN_RANK = 4;
/** Words and independent differences together: eight words will do, or seven that vary more. */
const MIN_EVIDENCE = TELEGRAMS_WANTED + MIN_RANK;
const MIN_SHARE_EXPLAINED = 0.55;
/** The newest words only, which keeps a search to a few milliseconds. */
const MAX_WORDS_SEARCHED = 24;

export interface SearchResult {
  profile?: FrameProfile;
  /** Different telegrams of the best-heard network. */
  heard: number;
  /** A guess at how many more it will take. */
  needed: number;
}

/** The 40 bits after each header that the bursts may have. Where the sync word starts is part of the question. */
export function bodiesByHeader(bursts: readonly Bits[]): Map<Bits, Bits[]> {
  const bodies = new Map<Bits, Bits[]>();
  for (const bits of bursts) {
    for (const start of syncStarts(bits)) {
      const body = bits.slice(start + SYNC_BITS, start + SYNC_BITS + BODY_BITS);
      const header = bits.slice(start - PREAMBLE_BITS, start + SYNC_BITS);
      if (body.length === BODY_BITS) bodies.set(header, [...(bodies.get(header) ?? []), body]);
    }
  }
  return bodies;
}

/** Finds the profile behind bursts that each begin with their preamble. The digit order is left undecided. */
export function searchProfile(bursts: readonly Bits[]): SearchResult {
  const candidates = [...bodiesByHeader(bursts)].map(([header, bodies]) => ({
    header,
    bodies,
    words: [...new Set(bodies)],
  }));
  const heard = Math.max(0, ...candidates.map(({ words }) => words.length));
  const ready = candidates.filter(({ words }) => words.length >= TELEGRAMS_WANTED - 1);

  let confirmations = 0;
  const solveAffine = (words: Bits[]): Solution | undefined => {
    const solution = solveAffineCode(words);
    confirmations = Math.max(confirmations, solution.confirmations);
    return solution.code && { check: solution.code, certain: true };
  };
  for (const solve of [solveCrc, solveAffine]) {
    const solutions = ready.flatMap(({ header, bodies, words }) => {
      const solution = solve(words);
      if (!solution) return [];
      const [preamble, sync] = [header.slice(0, PREAMBLE_BITS), header.slice(PREAMBLE_BITS)];
      const { check, certain, isTied } = solution;
      const profile: FrameProfile = { version: 1, name: "Learned", preamble, sync, digitOrder: "undecided", check };
      return { profile, certain, isTied, score: scoreOf(profile, bodies) };
    });
    // If the best frame's code is still in doubt, a shifted frame must not win in its place.
    const winner = best(solutions, ({ score }) => score);
    const isDue = winner?.certain || (winner?.isTied && heard >= MAX_TELEGRAMS_WANTED);
    if (winner && isDue && (isDocumented(winner.profile) || heard >= UNDOCUMENTED_TELEGRAMS_WANTED)) {
      return { profile: winner.profile, heard, needed: 0 };
    }
  }
  const outsideFamily = heard >= 2 * TELEGRAMS_WANTED;
  const needed = outsideFamily ? MIN_CONFIRMATIONS - confirmations : TELEGRAMS_WANTED - heard;
  return { heard, needed: Math.max(needed, heard < TELEGRAMS_WANTED ? 1 : 2) };
}

export interface Solution {
  check: FrameProfile["check"];
  certain: boolean;
  /** All that is in doubt is which of some codes it is, that agree on every telegram so far. */
  isTied?: boolean;
}

function isDocumented({ preamble, sync }: FrameProfile): boolean {
  return preamble === USUAL_PREAMBLE && sync.startsWith("1");
}

export function solveCrc(allWords: Bits[]): Solution | undefined {
  const words = allWords.slice(-MAX_WORDS_SEARCHED);
  const { codes, support } = searchCrcCodes(words, CHECK_BITS);
  if (support < Math.max(TELEGRAMS_WANTED - 1, MIN_SHARE_EXPLAINED * words.length)) return undefined;
  // Two ways to write one code are no doubt; two different codes that fit equally well are.
  const effects = codes.map((code) => JSON.stringify(parityCheckOf(DATA_BITS, (data) => crcCheckBits(code, data))));
  const [code] = codes;
  const explained = words.filter((word) => word.endsWith(crcCheckBits(code, word.slice(0, DATA_BITS))));
  const { rank } = new AffineSpace(explained);
  const [isEnough, isAlone] = [rank >= MIN_RANK && rank + support >= MIN_EVIDENCE, new Set(effects).size === 1];
  return { check: code, certain: isEnough && isAlone, isTied: isEnough && !isAlone };
}

/**
 * A code still fits when the frame is taken to end a few constant hang bits too late. So among frame ends that explain
 * as many bursts, the documented preamble counts first, then decimal digits, and then the most check bits that ever change.
 */
function scoreOf(profile: FrameProfile, bodies: Bits[]): number {
  const framing = new ZveiFraming(profile);
  const explained = bodies.filter((body) => {
    const data = body.slice(0, DATA_BITS);
    return framing.covers(data) && body.endsWith(framing.checkBits(data));
  });
  let changing = 0;
  for (let place = DATA_BITS; place < BODY_BITS; place++) {
    if (explained.some((body) => body[place] !== explained[0][place])) changing++;
  }
  const plausible = DIGIT_ORDERS.some((order) =>
    explained.every((body) => isPlausible(body.slice(0, DATA_BITS), order)),
  );
  return 100 * explained.length + (isDocumented(profile) ? 20 : 0) + (plausible ? 10 : 0) + changing;
}
