import { decodeSoft, hardBits, type ParityCheck } from "../../coding/soft-decoder.js";
import { clamp, decibels, mean } from "../../dsp/statistics.js";
import { Baseband } from "./baseband.js";
import { bitsOfInversions, bodyLength, type FrameFormat, type FrameReading, faultOf } from "./frame.js";
import { type Burst, SAMPLES_PER_BIT, symbolsOf } from "./signal.js";
import { alignPhase, fitClock } from "./symbol-clock.js";
import { CROSSTALK, distrustOf, endsEarly, fitOf } from "./waveform-fit.js";

/**
 * Share of a frame's energy that its ideal waveform must explain: 0.8 at 6 dB Eb/N0, 0.72 at 4 dB. This, and not the
 * few check bits, is what keeps noise and speech out.
 */
const MIN_FIT = 0.69;
/** The body alone must fit too: a steady tone of another system makes a perfect preamble. */
const BODY_FIT_ALLOWANCE = 0.02;
/** Noise around a symbol counts as a click once it is this many times the frame's. */
const CLICK_FACTOR = 2;
/** A symbol that falls short by four deviations was hit by more than noise. */
const OUTLIER_FACTOR = 16;
const MAX_RATIO = 40;
/** A header alone shows the noise only roughly, so it may cost more than it may in its frame. */
const MAX_BARE_HEADER_COST = 15;
/** Samples after a frame that the filter and the timing search reach into. */
const TAIL_SAMPLES = 2 * SAMPLES_PER_BIT;

/** Reads frames at full sensitivity, by using the phase that a real transmitter keeps through a whole burst. */
export class CoherentReader {
  private readonly baseband = new Baseband();
  private position = 0;
  /** The stream position of the last header that has been tried, since another piece would give the same. */
  private readonly searchedUntil = new WeakMap<FrameFormat, number>();

  load({ position, samples }: Burst): void {
    this.position = position;
    this.baseband.load(samples);
  }

  /** Every frame of this format that begins at stream position `from` or later; unless `again`, only the new ones. */
  search(format: FrameFormat, from: number, again: boolean): FrameReading[] {
    const { position, baseband } = this;
    const header = symbolsOf(format.header);
    const to = baseband.samples.length - (header.length + bodyLength(format) - 1) * SAMPLES_PER_BIT - TAIL_SAMPLES + 1;
    // A match that the last piece cut off may have its peak in this one.
    const searched = again ? -Infinity : (this.searchedUntil.get(format) ?? -Infinity) - SAMPLES_PER_BIT;
    this.searchedUntil.set(format, position + to);
    return baseband
      .find(header, Math.max(from, searched) - position, to + SAMPLES_PER_BIT)
      .filter((first) => this.mayBeHeader(header, first))
      .flatMap((first) => this.readAt(format, position + first - SAMPLES_PER_BIT) ?? []);
  }

  /** Other data often comes within a few symbols of a header, and then these are clearly wrong on any clock. */
  private mayBeHeader(header: readonly number[], first: number): boolean {
    const [re, im] = [new Float64Array(header.length), new Float64Array(header.length)];
    const clock = { first, samplesPerBit: SAMPLES_PER_BIT, drift: 0, phase: 0 };
    this.baseband.symbols(clock, re, im);
    this.baseband.symbols({ ...clock, phase: alignPhase(re, im, header).phase }, re, im);
    return costOf(header, weighSymbols(re, im).soft) <= MAX_BARE_HEADER_COST;
  }

  /** Undefined when the frame is not wholly inside this piece of the burst. */
  readAt(format: FrameFormat, start: number): FrameReading | undefined {
    const { position } = this;
    const { samples } = this.baseband;
    const header = symbolsOf(format.header);
    const count = header.length + bodyLength(format);
    const first = start - position + SAMPLES_PER_BIT;
    if (first < 0 || first + (count - 1) * SAMPLES_PER_BIT + TAIL_SAMPLES > samples.length) return undefined;

    const clock = fitClock(this.baseband, header, count, first);
    const re = new Float64Array(count);
    const im = new Float64Array(count);
    this.baseband.symbols(clock, re, im);
    if (!format.hasClosingBit) re[count - 1] = this.baseband.halfSymbol(clock, count - 1);
    const { soft, snr } = weighSymbols(re, im);

    const headerCost = costOf(header, soft);
    // Counted from the header's last symbol, a 1 stands for "inverted".
    const reference = header[header.length - 1];
    const inverted = soft.subarray(header.length).map((ratio) => -reference * ratio);
    const { check } = format;
    const hard = [...header, ...Array.from(inverted, (ratio) => (ratio > 0 ? -reference : reference))];
    const isHopeless = headerCost > 11 || fitOf(re, im, hard, 1) < 0.6;
    const decision =
      "columns" in check ? (isHopeless ? undefined : decodeSoft(inverted, symbolCheck(check))) : check.decode(inverted);
    const inversions = decision?.bits ?? hardBits(inverted);
    const symbols = [...header, ...[...inversions].map((bit) => (bit === "1" ? -reference : reference))];
    const fit = Math.min(fitOf(re, im, symbols, 1), fitOf(re, im, symbols, header.length) + BODY_FIT_ALLOWANCE);
    let fault = faultOf(decision, headerCost, distrustOf(re, im, symbols, fit));
    if (decision && "decode" in check) fault = undefined;
    else if (fault !== "unknown-sync" && !(fit >= MIN_FIT)) fault = "poor-fit";
    else if (endsEarly(re, symbols)) fault ??= "cut-short";
    return {
      format,
      start: position + clock.first - SAMPLES_PER_BIT,
      end: position + Math.round(clock.first + (count - 1) * clock.samplesPerBit),
      body: bitsOfInversions(inversions),
      corrected: (decision?.cost ?? 0) > 0,
      snr,
      quality: fit,
      fault,
    };
  }
}

const costOf = (header: readonly number[], soft: Float64Array): number =>
  header.reduce((cost, symbol, k) => cost + Math.max(0, -symbol * soft[k]), 0);

/** The same code over symbols: inverting one symbol changes the bits on both sides of it, and no inversion is all ones. */
function symbolCheck({ columns, target, width }: ParityCheck): ParityCheck {
  return {
    columns: columns.map((column, k) => column ^ (columns[k + 1] ?? 0)),
    target: columns.reduce((total, column) => total ^ column, target),
    width,
  };
}

/** Log-likelihood ratios, with less trust where the noise is higher than in the rest of the frame. */
function weighSymbols(re: Float64Array, im: Float64Array): { soft: Float64Array; snr: number } {
  const last = re.length - 1;
  const amplitude = mean(re.subarray(0, last).map(Math.abs));
  const noise = re.slice(1, last - 1).map((value, i) => {
    const stray = im[i + 1] - CROSSTALK * (re[i] - re[i + 2]);
    return ((Math.abs(value) - amplitude) ** 2 + stray ** 2 / (1 - 2 * CROSSTALK ** 2)) / 2;
  });
  const floor = 1e-6 * amplitude ** 2 + 1e-30;
  const variance = mean(noise) + floor;
  const soft = re.map((value, k) => {
    const centre = clamp(k - 1, 1, noise.length - 2);
    const nearby = (noise[centre - 1] + noise[centre] + noise[centre + 1]) / 3;
    const shortfall = Math.max(0, amplitude - Math.abs(value)) ** 2;
    const own = k < last && shortfall > OUTLIER_FACTOR * variance ? shortfall : 0;
    return clamp((2 * amplitude * value) / Math.max(variance, nearby / CLICK_FACTOR, own), -MAX_RATIO, MAX_RATIO);
  });
  return { soft, snr: decibels((amplitude ** 2 + floor) / (2 * variance)) };
}
