import { clamp, mean } from "../../../base/statistics.js";
import { fromBits, hardBits } from "../../../coding/bits.js";
import { decodeSoft, type SoftDecision } from "../../../coding/trellis.js";
import {
  bitsOfInversions,
  bodyLength,
  FLAWLESS_QUALITY,
  type FrameFormat,
  type FrameReading,
  faultOf,
  type SymbolCode,
  trustIn,
} from "../frame.js";
import { type Burst, isEvenlyClocked, SAMPLES_PER_BIT, symbolsOf } from "../signal.js";

/** Mean ratio that a frame's bits need, about 10.5 dB Eb/N0. Noise gives 1. */
const MIN_MEAN_RATIO = 6;
/** A bit with less than this share of the mean ratio has no signal, and the clock may have slipped there. */
const ERASED_SHARE = 0.01;
/** Reading bit by bit has no waveform to fall back on, so its ratios are taken at less than face value. */
const DISTRUST = 0.8;
const MAX_SCATTER = 4;
/** A slip of the bit clock makes wrong bits that look sure, so only bits that are plainly weak may be flipped. */
const MAX_COST = 1.5;
const WORD_BITS = 30;
const MAX_RATIO = 40;

/** Reads frames from the demodulator's soft decisions: for strong transmitters that do not keep their phase. */
export class IncoherentReader {
  constructor(private readonly burst: Burst) {}

  /** A header may have one wrong bit. */
  search(format: FrameFormat, from: number): FrameReading[] {
    const { position, bitStarts, soft } = this.burst;
    const { header } = format;
    // The latest bits are held in one word, so of a long header only the end is compared here.
    const compared = Math.min(header.length, WORD_BITS);
    const [wanted, mask] = [fromBits(header.slice(-compared)), 2 ** compared - 1];
    const readings: FrameReading[] = [];
    for (let last = 0, latest = 0; last < soft.length; last++) {
      latest = ((latest << 1) | Number(soft[last] > 0)) & mask;
      const errors = latest ^ wanted;
      const index = last + 1 - header.length;
      const hasSeveral = (errors & (errors - 1)) !== 0;
      if (hasSeveral || index < 0 || position + bitStarts[index] < from) continue;
      const reading = this.read(format, index);
      if (reading) readings.push(reading);
    }
    return readings;
  }

  readAt(format: FrameFormat, start: number): FrameReading | undefined {
    const { position, bitStarts } = this.burst;
    const index = bitStarts.findIndex((at) => Math.abs(position + at - start) <= SAMPLES_PER_BIT / 2);
    return index < 0 ? undefined : this.read(format, index);
  }

  private read(format: FrameFormat, index: number): FrameReading | undefined {
    const { position, bitStarts, snr } = this.burst;
    const { header, check } = format;
    const after = index + header.length + bodyLength(format);
    if (after >= bitStarts.length) return undefined;

    const soft = this.burst.soft.slice(index, after);
    if (mean(soft.slice(0, header.length).map(Math.abs)) < MIN_MEAN_RATIO) return undefined;
    const headerCost = [...header].reduce((cost, bit, k) => cost + Math.max(0, bit === "1" ? -soft[k] : soft[k]), 0);
    const trust = Math.min(DISTRUST, trustIn(soft, MAX_SCATTER));
    const body = soft.slice(header.length).map((ratio) => clamp(ratio * trust, -MAX_RATIO, MAX_RATIO));
    const decision = "columns" in check ? decodeSoft(body, check) : decodeAsSymbols(body, check);
    const cost = headerCost + (decision?.cost ?? Infinity);
    const sizes = body.map(Math.abs);
    const usualSize = mean(sizes);
    const whole = Math.min(...sizes) > ERASED_SHARE * usualSize;
    let fault = faultOf(decision, headerCost);
    if (!whole && fault !== "unknown-sync") fault = body.at(-1) === 0 ? "cut-short" : "poor-fit";
    else if (usualSize < MIN_MEAN_RATIO * trust) fault ??= "poor-fit";
    else if (!isEvenlyClocked(bitStarts.slice(index, after))) fault ??= "poor-fit";
    else if (cost > MAX_COST) fault ??= "check-failed";
    return {
      format,
      start: position + bitStarts[index],
      end: position + bitStarts[after],
      body: decision?.bits ?? hardBits(body),
      corrected: (decision?.cost ?? 0) > 0,
      snr,
      // One that needed correction ranks below all coherent readings.
      quality: cost === 0 ? FLAWLESS_QUALITY : -cost,
      fault,
    };
  }
}

/** One wrong bit inverts all the symbols after it, so this way a symbol code corrects next to nothing. */
function decodeAsSymbols(soft: readonly number[], code: SymbolCode): SoftDecision | undefined {
  const signs = symbolsOf(hardBits(soft));
  const decision = code.decode(soft.map((ratio, k) => -signs[k] * Math.abs(ratio)));
  return decision && { ...decision, bits: bitsOfInversions(decision.bits) };
}
