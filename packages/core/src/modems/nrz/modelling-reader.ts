import { best, clamp, peaksOf, sum } from "../../base/statistics.js";
import { type Bits, countOnes, fromBits } from "../../coding/bits.js";
import { NOISE_RISE } from "../../dsp/local-noise.js";
import { type Guess, searchBits } from "./beam-search.js";
import { ChannelModel, stateAfter } from "./channel-model.js";
import type { Integrator } from "./integrator.js";
import type { Preamble } from "./preamble-tracker.js";
import { MODELLING, PHASES, WORD } from "./tuning.js";
import {
  isTraining,
  judgeWord,
  WORD_BITS,
  type Word,
  type WordEstimate,
  type WordFormat,
  type WordSource,
} from "./word.js";

const { edge: EDGE, timing: TIMING, pastBits: PAST_BITS, pastHalves: PAST_HALVES } = MODELLING;
const KNOWN_PREAMBLES = ["10", "01"].map((pair) => pair.repeat(WORD_BITS));
/** The bits after a preamble's end that must have arrived. */
export const BITS_TO_ACQUIRE = EDGE.after + WORD_BITS + PAST_BITS - 1;

/** Timings that are tried in each half bit. */
const FIND_PHASES = PHASES - 1;

/**
 * Reads a transmission that has been through a loudspeaker output or other filters, which leave no two levels. It fits a
 * model of the channel, and searches for the sequence of bits that explains the audio best.
 */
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
    const trials = MODELLING.startTrials.flatMap((shift) =>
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
    return trials.find(({ model }) => model.noise <= MODELLING.nearlyAsGood * least);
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
    if (isTraining(word) && word.fit >= WORD.minFit.usual) {
      const { bits } = word;
      const late = this.timingError(position, bits, state) * this.samplesPerBit;
      this.position += TIMING.pull * late;
      model.train(this.halvesAt(this.position), bits, state);
      this.samplesPerBit += (TIMING.ratePull * late) / WORD_BITS;
    }
    this.state = stateAfter(word.bits ?? likeliest);
    this.position += WORD_BITS * this.samplesPerBit;
    return word;
  }

  readAt(position: number): Word {
    const trials = WORD.timingTrials.map((step) => position + step * this.samplesPerBit);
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
    return peaksOf(fits, MODELLING.minFitToFind, 4 * FIND_PHASES).map((at) => from + at * step);
  }

  jumpTo(position: number): void {
    this.position = position;
    this.state = this.stateBefore(position);
  }

  private judge(start: number, state: number, expectSync: boolean): { word: Word; likeliest: Bits } {
    const { model, format } = this;
    const whitened = model.whiten(this.halvesAt(start));
    const [free] = searchBits(model, whitened, state);
    const [{ bits, misfit }, next] = expectSync
      ? [{ bits: format.sync, misfit: model.misfit(whitened, format.sync, state) }]
      : searchBits(model, whitened, state, format.code);
    const llrOf = (more: number): number => more / (2 * model.noise);
    const overruled = countOnes(fromBits(bits) ^ fromBits(free.bits));
    // A run of equal bits is silence behind a high-pass, so a part of the usual energy is the least to go by.
    const energy = Math.max(sum(whitened.map((value) => value * value)), (WORD_BITS * model.bitEnergy) / 8);
    const { factor, share } = NOISE_RISE;
    const estimate: WordEstimate = {
      bits,
      lead: llrOf((next?.misfit ?? Infinity) - misfit),
      free: { bits: free.bits, fits: free.misfit < energy / 2 },
      noise: free.misfit > factor * whitened.length * model.noise + share * energy ? "whenNoiseRose" : "usual",
      flag: (free.bits[0] === "1" ? 1 : -1) * Math.min(WORD.maxLlr, this.snr),
      cost: clamp(llrOf(misfit - free.misfit), 0, overruled * WORD.maxLlr),
      fit: 1 - misfit / energy,
      start,
    };
    return { word: judgeWord(estimate, format, expectSync ? MODELLING.minSyncFit : undefined), likeliest: free.bits };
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

function halvesOf(audio: Integrator, position: number, samplesPerBit: number, bits: number): Float64Array {
  const half = samplesPerBit / 2;
  return audio.means(position - PAST_HALVES * half, half, PAST_HALVES + 2 * bits);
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
  return stirred > 2 * calm ? from + (edge * samplesPerBit) / 2 : undefined;
}
