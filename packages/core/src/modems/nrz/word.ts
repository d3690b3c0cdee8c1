// What both readers make of a block-coded word, and when they believe it.

import type { Bits } from "../../coding/bits.js";
import type { ParityCheck } from "../../coding/trellis.js";
import { WORD } from "./tuning.js";

export const WORD_BITS = 32;
export const ZERO_WORD: Bits = "0".repeat(WORD_BITS);
/** A steady level and a preamble may pass as words. Only that of zeros ever is one. */
const NO_DATA = /^1+$|(01){13}/;

/** What the readers need to know of a protocol's words. */
export interface WordFormat {
  sync: Bits;
  idle: Bits;
  code: ParityCheck;
  isAddress(bits: Bits): boolean;
}

export interface Word {
  /** Absent when it could not be read. */
  bits?: Bits;
  /** Log-likelihood ratio of the first bit, which may tell the kind even of an unreadable word. */
  flag: number;
  /** Summed ratios of the bits that were corrected. */
  cost: number;
  /** A correction overruled a sure bit, or the noise rose. */
  doubtful: boolean;
  /** Share of the energy that its bits explain. */
  fit: number;
  /** It looks like bits, whether or not they make a word. */
  hasSignal: boolean;
  start: number;
}

/** Reads the words of one transmission. Positions are those of the stream. */
export interface WordSource {
  /** Of the next bit. */
  readonly position: number;
  readonly samplesPerBit: number;
  /** Eb/N0 as a power ratio. */
  readonly snr: number;
  /** Whether so many samples after `position` have arrived. */
  hasAudio(samples: number): boolean;
  /** The next word, from which it learns clock and channel. */
  read(expectSync: boolean): Word;
  /** A word that begins within a third of a bit of `position`. It learns nothing from it. */
  readAt(position: number): Word;
  /** Where `pattern` may begin, in order. */
  find(pattern: Bits, from: number, to: number): number[];
  jumpTo(position: number): void;
}

/** A reader's likeliest word, before it is judged. */
export interface WordEstimate extends Pick<Word, "flag" | "cost" | "fit" | "start"> {
  bits: Bits;
  /** Log-odds against the other code words. */
  lead: number;
  /** The likeliest bits without the code, and whether those fit as data does. */
  free: { bits: Bits; fits: boolean };
  noise: "usual" | "whenNoiseRose" | "inFade";
}

/** `minSyncFit` is given where a sync word is due, and the estimate is for that. */
export function judgeWord(estimate: WordEstimate, format: WordFormat, minSyncFit?: number): Word {
  const { bits, lead, free, noise, flag, cost, fit, start } = estimate;
  const isWord =
    fit >= WORD.minFit[noise] &&
    cost <= WORD.maxCorrection * WORD.maxLlr &&
    lead >= WORD.minLead[format.isAddress(bits) ? "address" : "message"] &&
    !NO_DATA.test(bits);
  return {
    bits: (minSyncFit === undefined ? isWord : fit >= minSyncFit) ? bits : undefined,
    flag: noise === "usual" ? flag : 0,
    cost,
    doubtful: noise !== "usual" || cost >= WORD.maxLlr,
    fit,
    hasSignal: free.fits && free.bits !== ZERO_WORD && !NO_DATA.test(free.bits),
    start,
  };
}

/** Whether a word is sure enough to learn the channel from. */
export const isTraining = (word: Word): word is Word & { bits: Bits } =>
  word.bits !== undefined && word.bits !== ZERO_WORD && word.cost < WORD.maxLlr;

/** The log-likelihood ratio against noise of a word that fits so well, and has so many bits to choose. */
export function evidenceOf(fit: number, freeBits: number): number {
  return Math.max(0, (-WORD_BITS / 2) * Math.log(Math.max(1 - fit, 1 / WORD_BITS)) - freeBits * Math.LN2);
}
