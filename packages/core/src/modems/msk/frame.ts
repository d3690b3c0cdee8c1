import { mean } from "../../base/statistics.js";
import type { Bits } from "../../coding/bits.js";
import type { ParityCheck, SoftDecision } from "../../coding/trellis.js";
import type { SoftSymbols } from "./coherent/soft-symbols.js";
import { SAMPLES_PER_BIT } from "./signal.js";
import { VERDICT } from "./tuning.js";

/** A frame this soon after a good one has a reason to be surrounded by data. */
export const NEIGHBOUR_SAMPLES = 32 * SAMPLES_PER_BIT;

/** A code that corrects errors among the symbols, and is strong enough to vouch for a frame that fits its waveform badly. */
export interface SymbolCode {
  length: number;
  /** Ratios and result have a 1 for a symbol that is opposite to the header's last. Undefined where there is no valid word. */
  decode(inversions: ArrayLike<number>): SoftDecision | undefined;
}

export const bodyLength = ({ check }: FrameFormat): number =>
  "columns" in check ? check.columns.length : check.length;

/** A symbol that equals the one before is a 1. */
export const bitsOfInversions = (inversions: Bits): Bits =>
  [...inversions].map((bit, k) => (bit === (inversions[k - 1] ?? "0") ? "1" : "0")).join("");

/** What the readers need to know of a frame. */
export interface FrameFormat {
  /** The known bits before the body: the end of the preamble, and the sync word. */
  header: Bits;
  /** Covers the body: data bits, then check bits. */
  check: ParityCheck | SymbolCode;
  /** Whether the signal is sure to go on for a bit after the body. */
  hasClosingBit: boolean;
}

/** One attempt to read a frame. Positions are stream positions at the working rate. */
export interface FrameReading {
  format: FrameFormat;
  start: number;
  end: number;
  body: Bits;
  corrected: boolean;
  snr: number;
  /** Ranks readings that overlap; higher is better. */
  quality: number;
  /** Absent when the frame is good. */
  fault?: string;
  /** The symbols of a coherent reading, which a repeat may add to. */
  received?: SoftSymbols;
  /** Another clock gives another valid body. No other reader or sending, which would slip alike, can settle that. */
  isContested?: boolean;
}

/** The variance of true ratios is twice their mean. This factor brings it down to `maxScatter` times their mean. */
export function trustIn(llrs: ArrayLike<number>, maxScatter: number): number {
  const sizes = Array.from(llrs, Math.abs);
  const usual = mean(sizes);
  return Math.min(1, (maxScatter * usual) / mean(sizes.map((size) => (size - usual) ** 2)));
}

/** Judges a decoded body together with `headerCost`, the summed ratios of the header bits that were wrong. */
export function faultOf(decision: SoftDecision | undefined, headerCost: number): string | undefined {
  if (headerCost > VERDICT.maxCost) return "unknown-sync";
  if (!decision || headerCost + decision.cost > VERDICT.maxCost) return "check-failed";
  return 1 - decision.confidence > VERDICT.maxDoubt ? "ambiguous" : undefined;
}
