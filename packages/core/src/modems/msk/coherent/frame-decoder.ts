// Decodes the symbols of a frame, and says whether the result can be believed.

import type { Bits } from "../../../coding/bits.js";
import { hardBits } from "../../../coding/bits.js";
import { decodeSoft, type ParityCheck, type SoftDecision } from "../../../coding/trellis.js";
import {
  bitsOfInversions,
  type FrameFormat,
  type FrameReading,
  faultOf,
  MAX_CORRECTION_COST,
  trustIn,
} from "../frame.js";
import { symbolsOf } from "../signal.js";
import { type Hearing, type RoughWeights, snrOf } from "./soft-symbols.js";
import { changesBadly, endsEarly, fitOf, losesPhase } from "./waveform-fit.js";

/** The body alone must fit too: a steady tone of another system makes a perfect preamble. */
const BODY_FIT_ALLOWANCE = 0.02;
/** Only the header shows where a frame lies, so not even a click excuses more than this in it. */
const MAX_ROUGH_HEADER_COST = 15;
/**
 * The ratios of a frame that fits loosely are too sure. Its noise was measured against its own decisions, which hides
 * some of it, and echoes make wrong symbols that look right. These show as ratios that scatter more than noise makes them.
 * Echoes add up now and then, so they are wrong more often than even that scatter says.
 */
const LOOSE = { belowFit: 0.8, maxTrust: 0.82, maxScatter: 2, tailPower: 1.5 };
/** Each corrected symbol changes what the noise seems to be, and with that the ratios. */
const MAX_ROUNDS = 3;
/** Each erased symbol of the body uses up a check bit, and with more than these none is left to notice an error. */
const ERASURES = { ratio: 1, atMost: 4 };

export type Verdict = Pick<FrameReading, "body" | "corrected" | "snr" | "quality" | "fault">;

function costOf(header: readonly number[], ratios: Float64Array): number {
  let cost = 0;
  for (let k = 0; k < header.length; k++) cost += Math.max(0, -header[k] * ratios[k]);
  return cost;
}

export const mayBeHeader = (header: readonly number[], { ratios }: RoughWeights): boolean =>
  costOf(header, ratios) <= MAX_ROUGH_HEADER_COST;

/** Counted from the header's last symbol, a 1 stands for "inverted". */
const inversionsOf = (header: readonly number[], ratios: Float64Array): Float64Array =>
  ratios.slice(header.length).map((ratio) => -header[header.length - 1] * ratio);

function symbolsWith(header: readonly number[], inversions: Bits): number[] {
  const reference = header[header.length - 1];
  const symbols = header.slice();
  for (let k = 0; k < inversions.length; k++) symbols.push(inversions[k] === "1" ? -reference : reference);
  return symbols;
}

/** A quick decision, in white noise. Its cost includes that of the header. */
export function likeliestBody(
  { ratios }: RoughWeights,
  headerBits: Bits,
  check: ParityCheck,
): SoftDecision | undefined {
  const header = symbolsOf(headerBits);
  const word = decodeSoft(inversionsOf(header, ratios), symbolCheck(check));
  return word && { ...word, bits: bitsOfInversions(word.bits), cost: word.cost + costOf(header, ratios) };
}

export function judge(hearing: Hearing, format: FrameFormat): Verdict {
  const { re, im, rough, minFit } = hearing;
  const { check } = format;
  const header = symbolsOf(format.header);
  const heard = hardBits(inversionsOf(header, rough.ratios));
  const fitWith = (symbols: readonly number[]): number =>
    Math.min(fitOf(re, im, symbols, 1), fitOf(re, im, symbols, header.length) + BODY_FIT_ALLOWANCE);
  const verdict = (word: Bits, quality: number, fault?: string): Verdict => ({
    body: bitsOfInversions(word),
    corrected: word !== heard,
    snr: snrOf(rough),
    quality,
    fault,
  });

  const bestFit = fitWith(symbolsWith(header, heard));
  const misfit = mayBeHeader(header, rough) ? "poor-fit" : "unknown-sync";
  if ("decode" in check) {
    const word = check.decode(inversionsOf(header, hearing.weigh(symbolsWith(header, heard))))?.bits;
    if (word) return verdict(word, fitWith(symbolsWith(header, word)));
    return verdict(heard, bestFit, misfit === "poor-fit" && bestFit >= minFit ? "check-failed" : misfit);
  }
  // Correcting symbols never betters their fit.
  if (misfit === "unknown-sync" || !(bestFit >= minFit)) return verdict(heard, bestFit, misfit);

  const code = symbolCheck(check);
  const { decision, ratios } = decodeInRounds(hearing, header, heard, code);
  const word = decision?.bits ?? heard;
  const symbols = symbolsWith(header, word);
  const fit = fitWith(symbols);
  const fault = faultOf(decision, costOf(header, ratios));
  const fitsPoorly = !(fit >= minFit) || losesPhase(re, im, symbols) || changesBadly(re, im, symbols);
  if (fault !== "unknown-sync" && fitsPoorly) return verdict(word, fit, misfit);
  if (fault) return verdict(word, fit, fault);
  if (fit < LOOSE.belowFit && isInDoubt(inversionsOf(header, ratios), code)) return verdict(word, fit, "ambiguous");
  if (endsEarly(re, im, symbols)) return verdict(word, fit, "cut-short");
  const erasures = ratios.subarray(header.length).filter((ratio) => Math.abs(ratio) < ERASURES.ratio).length;
  return verdict(word, fit, erasures > ERASURES.atMost ? "ambiguous" : undefined);
}

/** Whether the word is no longer sure once the ratios of a loose fit are scaled down. */
function isInDoubt(inversions: Float64Array, check: ParityCheck): boolean {
  const trust = Math.min(LOOSE.maxTrust, trustIn(inversions, LOOSE.maxScatter) ** LOOSE.tailPower);
  const scaled = inversions.map((ratio) => trust * ratio);
  return faultOf(decodeSoft(scaled, check), 0) !== undefined;
}

/** The decision's cost is the highest of any round, since a word makes the noise look as suits it. */
function decodeInRounds(
  hearing: Hearing,
  header: readonly number[],
  heard: Bits,
  check: ParityCheck,
): { decision?: SoftDecision; ratios: Float64Array } {
  for (let round = 1, word = heard, cost = 0; ; round++) {
    const ratios = hearing.weigh(symbolsWith(header, word));
    const decision = decodeSoft(inversionsOf(header, ratios), check);
    if (!decision) return { ratios };
    cost = Math.max(cost, decision.cost);
    if (decision.bits === word || cost > MAX_CORRECTION_COST || round === MAX_ROUNDS)
      return { decision: { ...decision, cost }, ratios };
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
