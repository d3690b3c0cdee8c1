import { best, clamp } from "../../base/statistics.js";
import type { Bits } from "../../coding/bits.js";
import { decodeSoft, type ParityCheck } from "../../coding/trellis.js";
import { type Guess, searchBits } from "./beam-search.js";
import { ChannelModel, PAST_BITS, PAST_HALVES, stateAfter } from "./channel-model.js";
import type { Integrator } from "./integrator.js";
import type { Preamble } from "./preamble-tracker.js";
import {
  isData,
  MAX_COST,
  MAX_RATIO,
  NO_DATA,
  NOISE_RISE,
  peaksOf,
  TIMING_TRIALS,
  WORD_BITS,
  type Word,
  type WordFormat,
  type WordSource,
  ZERO_WORD,
} from "./word.js";

const KNOWN_PREAMBLES = ["10", "01"].map((pair) => pair.repeat(32));
/** Bits around a preamble's end that are searched for the sync word's start, and that must have arrived. */
const EDGE = { before: 24, after: 20, context: 20 };
export const BITS_TO_ACQUIRE = EDGE.after + WORD_BITS + 6;
/** By so much the sync word must stir up what the preamble left calm. */
const MIN_STIR = 2;
const START_TRIALS = [2, 1, 0, -1, -2, -3, -4];
/** A later start is as good within this, and sees more of a word's last bits. */
const NEARLY_AS_GOOD = 1.15;
const MIN_FIT = { usual: 0.7, whenNoiseRose: 0.85, sync: 0.6, toFind: 0.7 };
/** In nats, over the next code word. */
const MIN_LEAD = { address: 9, message: 4 };
const TIMING = { probe: 0.08, maxStep: 0.15, pull: 0.7, ratePull: 0.15 };
const FIND_PHASES = 3;

/** Reads a transmission that has been through a loudspeaker output or other filters, which leave no two levels. */
export class ModellingReader implements WordSource {
  private state: number;

  private constructor(
    private readonly audio: Integrator,
    private readonly format: WordFormat,
    private readonly model: ChannelModel,
    public position: number,
    public samplesPerBit: number,
  ) {
    this.state = stateAfter(format.sync);
  }

  /** Learns the channel from the end of a preamble and the sync word after it. */
  static acquire(audio: Integrator, format: WordFormat, { end, samplesPerBit }: Preamble): ModellingReader | undefined {
    const edge = findEdge(audio, end, samplesPerBit);
    if (edge === undefined) return undefined;
    const trials = START_TRIALS.flatMap((shift) =>
      KNOWN_PREAMBLES.map((preamble) => {
        const start = edge + shift * samplesPerBit;
        const [model, known] = [new ChannelModel(), preamble + format.sync];
        model.train(
          halvesOf(audio, start - preamble.length * samplesPerBit, samplesPerBit, known.length),
          known,
          stateAfter(preamble),
        );
        return new ModellingReader(audio, format, model, start + WORD_BITS * samplesPerBit, samplesPerBit);
      }),
    );
    const least = Math.min(...trials.map(({ model }) => model.noise));
    return trials.find(({ model }) => model.noise <= NEARLY_AS_GOOD * least);
  }

  get snr(): number {
    return this.model.bitEnergy / (2 * this.model.noise);
  }

  hasAudio(samples: number): boolean {
    return this.position + samples < this.audio.end;
  }

  read(expectSync: boolean): Word {
    const { model, state, position } = this;
    const { word, likeliest } = this.judge(position, state, expectSync);
    const { bits } = word;
    if (bits && bits !== ZERO_WORD && word.cost < MAX_RATIO && word.fit >= MIN_FIT.usual) {
      const late = this.timingError(position, bits, state) * this.samplesPerBit;
      this.position += TIMING.pull * late;
      model.train(this.halvesAt(this.position), bits, state);
      this.samplesPerBit += (TIMING.ratePull * late) / WORD_BITS;
    }
    this.state = stateAfter(bits ?? likeliest);
    this.position += WORD_BITS * this.samplesPerBit;
    return word;
  }

  readAt(position: number): Word {
    const trials = TIMING_TRIALS.map((step) => position + step * this.samplesPerBit);
    const start = best(trials, (at) => -this.guessAt(at).misfit) ?? position;
    return this.judge(start, this.stateBefore(start), false).word;
  }

  find(pattern: Bits, from: number, to: number): number[] {
    const { model, samplesPerBit } = this;
    const count = Math.ceil((to - from) / samplesPerBit);
    const [state, bits] = [stateAfter(pattern.slice(0, PAST_BITS)), pattern.slice(PAST_BITS)];
    const energy = model.misfit(new Float64Array(2 * bits.length), bits, state);
    const step = samplesPerBit / 2 / FIND_PHASES;
    const fits = new Float64Array(Math.max(0, 2 * count * FIND_PHASES));
    for (let phase = 0; phase < FIND_PHASES && count > 0; phase++) {
      const whitened = model.whiten(this.halvesAt(from + phase * step, count + WORD_BITS));
      for (let k = 0; k < 2 * count; k++)
        fits[k * FIND_PHASES + phase] = 1 - model.misfit(whitened, bits, state, k + 2 * PAST_BITS) / energy;
    }
    return peaksOf(fits, MIN_FIT.toFind, 4 * FIND_PHASES).map((at) => from + at * step);
  }

  jumpTo(position: number): void {
    this.position = position;
    this.state = this.stateBefore(position);
  }

  private judge(start: number, state: number, expectSync: boolean): { word: Word; likeliest: Bits } {
    const { model } = this;
    const { sync, code, isAddress } = this.format;
    const whitened = model.whiten(this.halvesAt(start));
    const usual = 2 * WORD_BITS * model.noise;
    const [free] = searchBits(model, whitened, state);
    const [coded, rival]: (Guess | undefined)[] = expectSync
      ? [{ bits: sync, misfit: model.misfit(whitened, sync, state) }]
      : searchBits(model, whitened, state, code);
    // Bits that were wrong on the air fit the channel perfectly, and are the code's business alone.
    const mended =
      expectSync || coded?.bits === free.bits || free.misfit > NOISE_RISE * usual
        ? undefined
        : mend(model, whitened, state, free, code);
    const { bits, misfit } = mended && mended.misfit < (coded?.misfit ?? Infinity) ? mended : (coded ?? free);
    const nats = (more: number): number => more / (2 * model.noise);
    const overruled = [...bits].filter((bit, n) => bit !== free.bits[n]).length;
    const cost = clamp(nats(misfit - free.misfit), 0, overruled * MAX_RATIO);
    // A run of equal bits is silence behind a high-pass, so the usual energy is the least to go by.
    const energy = Math.max(
      whitened.reduce((sum, value) => sum + value * value, 0),
      (WORD_BITS * model.bitEnergy) / 8,
    );
    const noiseRose = free.misfit > NOISE_RISE * usual + 0.02 * energy;
    const fit = Math.max(
      1 - misfit / energy,
      cost >= MAX_RATIO && !noiseRose && !expectSync ? 0.85 - free.misfit / energy : 0,
    );
    const leads = nats((rival?.misfit ?? Infinity) - misfit) >= MIN_LEAD[isAddress(bits) ? "address" : "message"];
    const readable = expectSync
      ? fit >= MIN_FIT.sync
      : fit >= MIN_FIT[noiseRose ? "whenNoiseRose" : "usual"] && cost <= MAX_COST && leads && !NO_DATA.test(bits);
    const word = {
      bits: readable ? bits : undefined,
      flag: noiseRose ? 0 : (free.bits[0] === "1" ? 1 : -1) * Math.min(MAX_RATIO, this.snr),
      cost,
      doubtful: noiseRose || cost >= MAX_RATIO,
      fit,
      hasSignal: free.misfit < energy / 2 && isData(free.bits),
      start,
    };
    return { word, likeliest: free.bits };
  }

  /** In bits: where a parabola through three misfits is lowest. */
  private timingError(position: number, bits: Bits, state: number): number {
    const [early, prompt, late] = [-1, 0, 1].map((side) =>
      this.model.misfit(
        this.model.whiten(this.halvesAt(position + side * TIMING.probe * this.samplesPerBit)),
        bits,
        state,
      ),
    );
    const curvature = Math.max(early + late - 2 * prompt, 1e-20);
    return clamp((TIMING.probe * (early - late)) / (2 * curvature), -TIMING.maxStep, TIMING.maxStep);
  }

  private guessAt(position: number): Guess {
    return searchBits(this.model, this.model.whiten(this.halvesAt(position)), undefined)[0];
  }

  /** From a guess that reaches some bits past `position`, since a bit shows best after its time. */
  private stateBefore(position: number): number {
    return stateAfter(this.guessAt(position - (WORD_BITS - 4) * this.samplesPerBit).bits.slice(0, -4));
  }

  private halvesAt(position: number, bits = WORD_BITS): Float64Array {
    return halvesOf(this.audio, position, this.samplesPerBit, bits);
  }
}

function mend(
  model: ChannelModel,
  whitened: Float64Array,
  state: number,
  { bits }: Guess,
  code: ParityCheck,
): Guess | undefined {
  const word = decodeSoft(
    Float64Array.from(bits, (bit) => (bit === "1" ? MAX_RATIO : -MAX_RATIO)),
    code,
  );
  return word && { bits: word.bits, misfit: model.misfit(whitened, word.bits, state) };
}

function halvesOf(audio: Integrator, position: number, samplesPerBit: number, bits: number): Float64Array {
  const half = samplesPerBit / 2;
  const halves = new Float64Array(PAST_HALVES + 2 * bits);
  for (let k = 0; k < halves.length; k++) halves[k] = audio.mean(position + (k - PAST_HALVES) * half, half);
  return halves;
}

/** Where the audio stops repeating itself every two bits: the likeliest step in the variance of what does not repeat. */
function findEdge(audio: Integrator, end: number, samplesPerBit: number): number | undefined {
  const from = end - (EDGE.before + EDGE.context) * samplesPerBit;
  const count = 2 * (EDGE.before + EDGE.after + 2 * EDGE.context);
  const halves = halvesOf(audio, from, samplesPerBit, count / 2);
  const sums = [1e-20];
  for (let k = PAST_HALVES; k < halves.length; k++)
    sums.push(sums[sums.length - 1] + (halves[k] - halves[k - 4] - halves[k - 1] + halves[k - 5]) ** 2 + 1e-20);
  const variances = (k: number): number[] => [
    sums[k] / k + 1e-4 * (sums[count] / count),
    (sums[count] - sums[k]) / (count - k),
  ];
  const places = Array.from({ length: count - 4 * EDGE.context }, (_, k) => k + 2 * EDGE.context);
  const edge = best(places, (k) => -k * Math.log(variances(k)[0]) - (count - k) * Math.log(variances(k)[1])) ?? 1;
  const [calm, stirred] = variances(edge);
  return stirred > MIN_STIR * calm ? from + (edge * samplesPerBit) / 2 : undefined;
}
