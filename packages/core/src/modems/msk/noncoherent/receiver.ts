import { clamp, mean } from "../../../base/statistics.js";
import { fromBits, hardBits } from "../../../coding/bits.js";
import { costOf, decodeSoft, type SoftDecision } from "../../../coding/trellis.js";
import {
  bitsOfInversions,
  bodyLength,
  type FrameFormat,
  type FrameReading,
  faultOf,
  type SymbolCode,
  trustIn,
} from "../frame.js";
import { type Burst, isEvenlyClocked, SAMPLES_PER_BIT, symbolsOf } from "../signal.js";
import { MAX_LLR, NONCOHERENT } from "../tuning.js";

const WORD_BITS = 30;

/** Reads frames from the demodulator's soft decisions: for strong transmitters that do not keep their phase. */
export class NoncoherentReceiver {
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
    if (mean(soft.slice(0, header.length).map(Math.abs)) < NONCOHERENT.minMeanLlr) return undefined;
    const headerCost = costOf(header, soft);
    const trust = Math.min(NONCOHERENT.maxTrust, trustIn(soft, NONCOHERENT.maxScatter));
    const body = soft.slice(header.length).map((llr) => clamp(llr * trust, -MAX_LLR, MAX_LLR));
    const decision = "columns" in check ? decodeSoft(body, check) : decodeAsSymbols(body, check);
    const cost = headerCost + (decision?.cost ?? Infinity);
    const sizes = body.map(Math.abs);
    const usualSize = mean(sizes);
    const whole = Math.min(...sizes) > NONCOHERENT.erasedShare * usualSize;
    let fault = faultOf(decision, headerCost);
    if (!whole && fault !== "unknown-sync") fault = body.at(-1) === 0 ? "cut-short" : "poor-fit";
    else if (usualSize < NONCOHERENT.minMeanLlr * trust) fault ??= "poor-fit";
    else if (!isEvenlyClocked(bitStarts.slice(index, after))) fault ??= "poor-fit";
    else if (cost > NONCOHERENT.maxCost) fault ??= "check-failed";
    return {
      format,
      start: position + bitStarts[index],
      end: position + bitStarts[after],
      body: decision?.bits ?? hardBits(body),
      corrected: (decision?.cost ?? 0) > 0,
      snr,
      // One that needed correction ranks below all coherent readings.
      quality: cost === 0 ? NONCOHERENT.flawlessQuality : -cost,
      fault,
    };
  }
}

/** One wrong bit inverts all the symbols after it, so this way a symbol code corrects next to nothing. */
function decodeAsSymbols(soft: readonly number[], code: SymbolCode): SoftDecision | undefined {
  const signs = symbolsOf(hardBits(soft));
  const decision = code.decode(soft.map((llr, k) => -signs[k] * Math.abs(llr)));
  return decision && { ...decision, bits: bitsOfInversions(decision.bits) };
}
