// Decodes the symbols of a frame, and says whether the result can be believed.

import type { Bits } from "../../../coding/bits.js";
import { hardBits } from "../../../coding/bits.js";
import { decodeSoft, type ParityCheck, type SoftDecision } from "../../../coding/trellis.js";
import { bitsOfInversions, type FrameFormat, type FrameReading, faultOf, trustIn } from "../frame.js";
import { symbolsOf } from "../signal.js";
import { VERDICT } from "../tuning.js";
import { type SoftSymbols, type SymbolEstimate, snrOf } from "./soft-symbols.js";
import { changesBadly, endsEarly, fitOf } from "./waveform-fit.js";

export type Verdict = Pick<FrameReading, "body" | "corrected" | "snr" | "quality" | "fault">;

interface Decoded {
  word: Bits;
  decision?: SoftDecision;
  llrs: Float64Array;
}

function costOf(header: readonly number[], llrs: Float64Array): number {
  let cost = 0;
  for (let k = 0; k < header.length; k++) cost += Math.max(0, -header[k] * llrs[k]);
  return cost;
}

export const mayBeHeader = (header: readonly number[], { llrs }: SymbolEstimate): boolean =>
  costOf(header, llrs) <= VERDICT.maxHeaderCost;

/** Counted from the header's last symbol, a 1 stands for "inverted". */
const inversionsOf = (header: readonly number[], llrs: Float64Array): Float64Array =>
  llrs.slice(header.length).map((llr) => -header[header.length - 1] * llr);

function symbolsWith(header: readonly number[], inversions: Bits): number[] {
  const reference = header[header.length - 1];
  const symbols = header.slice();
  for (let k = 0; k < inversions.length; k++) symbols.push(inversions[k] === "1" ? -reference : reference);
  return symbols;
}

/** A quick decision, in white noise. Its cost includes that of the header. */
export function likeliestBody(
  { llrs }: SymbolEstimate,
  headerBits: Bits,
  check: ParityCheck,
): SoftDecision | undefined {
  const header = symbolsOf(headerBits);
  const word = decodeSoft(inversionsOf(header, llrs), symbolCheck(check));
  return word && { ...word, bits: bitsOfInversions(word.bits), cost: word.cost + costOf(header, llrs) };
}

/** Why a decoded word cannot be believed. The few check bits cannot see a fade, a click or a splice, and these tests can. */
function faultIn(
  received: SoftSymbols,
  header: readonly number[],
  { word, decision, llrs }: Decoded,
  code: ParityCheck,
  fit: number,
): string | undefined {
  const { re, im, minFit } = received;
  const symbols = symbolsWith(header, word);
  const fault = faultOf(decision, costOf(header, llrs));
  if (fault !== "unknown-sync" && (!(fit >= minFit) || changesBadly(re, im, symbols))) return "poor-fit";
  if (fault) return fault;
  if (fit < VERDICT.loose.belowFit && isInDoubt(inversionsOf(header, llrs), code)) return "ambiguous";
  return endsEarly(re, im, symbols) ? "cut-short" : undefined;
}

export function decodeFrame(received: SoftSymbols, format: FrameFormat): Verdict {
  const { re, im, estimate, minFit } = received;
  const { check } = format;
  const header = symbolsOf(format.header);
  const hard = hardBits(inversionsOf(header, estimate.llrs));
  const verdictOn = (word: Bits): Verdict => ({
    body: bitsOfInversions(word),
    corrected: word !== hard,
    snr: snrOf(estimate),
    quality: fitOf(re, im, symbolsWith(header, word)),
  });

  // Correcting symbols never betters their fit.
  const uncorrected = verdictOn(hard);
  const misfit = !mayBeHeader(header, estimate)
    ? "unknown-sync"
    : uncorrected.quality >= minFit
      ? undefined
      : "poor-fit";
  if ("decode" in check) {
    const word = check.decode(inversionsOf(header, received.llrsGiven(symbolsWith(header, hard))))?.bits;
    return word ? verdictOn(word) : { ...uncorrected, fault: misfit ?? "check-failed" };
  }
  if (misfit) return { ...uncorrected, fault: misfit };
  const code = symbolCheck(check);
  const decoded = decodeInRounds(received, header, hard, code);
  const verdict = verdictOn(decoded.word);
  return { ...verdict, fault: faultIn(received, header, decoded, code, verdict.quality) };
}

/** Whether the word is no longer sure once the ratios of a loose fit are scaled down. */
function isInDoubt(inversions: Float64Array, check: ParityCheck): boolean {
  const trust = Math.min(
    VERDICT.loose.maxTrust,
    trustIn(inversions, VERDICT.loose.maxScatter) ** VERDICT.loose.tailPower,
  );
  const scaled = inversions.map((llr) => trust * llr);
  return faultOf(decodeSoft(scaled, check), 0) !== undefined;
}

/** The decision's cost is the highest of any round, since a word makes the noise look as suits it. */
function decodeInRounds(received: SoftSymbols, header: readonly number[], hard: Bits, check: ParityCheck): Decoded {
  for (let round = 1, word = hard, cost = 0; ; round++) {
    const llrs = received.llrsGiven(symbolsWith(header, word));
    const decision = decodeSoft(inversionsOf(header, llrs), check);
    if (!decision) return { word: hard, llrs };
    cost = Math.max(cost, decision.cost);
    if (decision.bits === word || cost > VERDICT.maxCost || round === VERDICT.maxRounds)
      return { word: decision.bits, decision: { ...decision, cost }, llrs };
    word = decision.bits;
  }
}

/** The same code over symbols: inverting one symbol changes the bits on both sides of it, and no inversion is all ones. */
function symbolCheck({ columns, target, width }: ParityCheck): ParityCheck {
  return {
    columns: columns.map((column, k) => column ^ (columns[k + 1] ?? 0)),
    target: columns.reduce((total, column) => total ^ column, target),
    width,
  };
}
