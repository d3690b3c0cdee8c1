// What a frame's audio says of each symbol, in the noise that is really there. A radio's noise is not white, FM near its
// threshold clicks, and a fade brings hiss in place of the signal. So the decided symbols are modulated again and taken
// away, and the rest shows the noise: its colour, how heavy its tails are, and where it is loud.

import { clamp, mean, median } from "../../../base/statistics.js";
import { LeastSquares } from "../../../dsp/least-squares.js";
import { Scratch } from "../../../dsp/scratch.js";
import { CARRIER_STEP, phaseAt, type SymbolClock } from "../matched-filter.js";
import { SAMPLES_PER_BIT } from "../signal.js";
import { NOISE_MODEL } from "../tuning.js";

const { channel: CHANNEL, whitener: WHITENER, freedom: FREEDOM } = NOISE_MODEL;
/** Samples of a symbol's pulse on the slowest clock, and after both filters. */
const PULSE = 2 * SAMPLES_PER_BIT + 2;
const FILTERED_PULSE = PULSE + CHANNEL.taps - 1 + WHITENER.taps;
const MARGIN = FILTERED_PULSE;
/** For Gaussian noise, the mean size over the deviation. */
const MEAN_SIZE = Math.sqrt(2 / Math.PI);

const scratch = {
  wave: new Scratch(),
  rest: new Scratch(),
  noise: new Scratch(),
  levels: new Scratch(),
  weights: new Scratch(),
};
const change = new Float64Array(FILTERED_PULSE);

export class NoiseModel {
  /** From the first symbol to the last, without DC. */
  private readonly audio: Float32Array;
  private readonly pulses: Float32Array;
  /** The sample of `audio` at which each pulse begins. */
  private readonly begins: number[] = [];

  /** Keeps what it needs of `samples`. */
  constructor(samples: Float32Array, clock: SymbolClock, count: number) {
    const { first, samplesPerBit, drift } = clock;
    const from = Math.max(0, Math.ceil(first));
    this.audio = samples.slice(from, Math.ceil(first + (count - 1) * samplesPerBit));
    const dc = mean(this.audio);
    for (let n = 0; n < this.audio.length; n++) this.audio[n] -= dc;
    this.pulses = new Float32Array(count * PULSE);
    const bend = Math.PI / (2 * samplesPerBit);
    for (let k = 0; k < count; k++) {
      const edge = first + k * samplesPerBit;
      const begin = Math.ceil(edge - samplesPerBit);
      const length = Math.ceil(edge + samplesPerBit) - begin;
      const carrier = CARRIER_STEP * begin - k * (Math.PI / 2 - drift) + phaseAt(clock, k);
      this.begins.push(begin - from);
      // Half a sine on the carrier is the sum of the two tones.
      addTone(this.pulses, k * PULSE, length, carrier + bend * (begin - edge), CARRIER_STEP + bend);
      addTone(this.pulses, k * PULSE, length, carrier - bend * (begin - edge), CARRIER_STEP - bend);
    }
  }

  /** Each symbol's log-likelihood ratio, given that the others are as in `symbols`. */
  llrsGiven(symbols: readonly number[]): Float64Array {
    const { length } = this.audio;
    const { noise, filter } = this.whiten(symbols);
    const weights = scratch.weights.take(length);
    const loudness = scratch.levels.take(length);
    const freedom = fitNoise(noise, loudness, weights);
    const trust = freedom / (freedom + FREEDOM.halfTrust);
    const llrs = new Float64Array(symbols.length);
    for (let k = 0; k < symbols.length; k++) {
      change.fill(0);
      for (let i = 0; i < PULSE; i++) {
        const step = 2 * symbols[k] * this.pulses[k * PULSE + i];
        for (let tap = 0; tap < filter.length; tap++) change[i + tap] += step * filter[tap];
      }
      const begin = this.begins[k] - (CHANNEL.taps >> 1);
      let odds = 1;
      let loudest = 1;
      for (let n = Math.max(0, begin); n < Math.min(length, begin + FILTERED_PULSE); n++) {
        const inverted = noise[n] + change[n - begin];
        odds *= (1 + inverted * inverted * weights[n]) / (1 + noise[n] * noise[n] * weights[n]);
        if (loudness[n] > loudest) loudest = loudness[n];
      }
      llrs[k] = (symbols[k] * trust * (freedom + 1) * Math.log(odds)) / (2 * loudest ** NOISE_MODEL.fadeExponent);
    }
    return llrs;
  }

  /** What the symbols leave unexplained, made white, and what the channel and that whitening do to a pulse. */
  private whiten(symbols: readonly number[]): { noise: Float32Array; filter: number[] } {
    const { audio, pulses, begins } = this;
    const { length } = audio;
    const wave = scratch.wave.take(length + 2 * MARGIN).fill(0);
    for (let k = 0; k < symbols.length; k++) {
      for (let i = 0; i < PULSE; i++) wave[MARGIN + begins[k] + i] += symbols[k] * pulses[k * PULSE + i];
    }
    const rest = scratch.rest.take(MARGIN + length).fill(0, 0, MARGIN);
    const channel = fitFilter(audio, wave, MARGIN + (CHANNEL.taps >> 1), CHANNEL, rest.subarray(MARGIN));
    const noise = scratch.noise.take(length);
    const colour = fitFilter(rest.subarray(MARGIN), rest, MARGIN - 1, WHITENER, noise);
    const filter = [...channel, ...colour.map(() => 0)];
    for (let i = 0; i < channel.length; i++) {
      for (let k = 0; k < colour.length; k++) filter[i + k + 1] -= channel[i] * colour[k];
    }
    return { noise, filter };
  }
}

/** At an amplitude of one half. */
function addTone(output: Float32Array, from: number, length: number, phase: number, step: number): void {
  const turn = 2 * Math.cos(step);
  for (let i = 0, before = Math.cos(phase - step) / 2, value = Math.cos(phase) / 2; i < length; i++) {
    output[from + i] += value;
    const next = turn * value - before;
    before = value;
    value = next;
  }
}

/** The filter on `source`, whose first tap begins at `from`, that comes nearest to `target`. It leaves `rest`. */
function fitFilter(
  target: Float32Array,
  source: Float32Array,
  from: number,
  { taps, ridge }: { taps: number; ridge: number },
  rest: Float32Array,
): Float64Array {
  const { length } = target;
  const fit = new LeastSquares(taps);
  const terms = new Float64Array(taps);
  for (let n = 0; n < length; n++) {
    for (let i = 0; i < taps; i++) terms[i] = source[from + n - i];
    fit.add(terms, target[n]);
  }
  fit.solve((_, termEnergy) => ridge * termEnergy + 1e-30);
  const filter = fit.weights;
  for (let n = 0; n < length; n++) {
    let value = target[n];
    for (let i = 0; i < taps; i++) value -= filter[i] * source[from + n - i];
    rest[n] = value;
  }
  return filter;
}

/**
 * Takes the noise as Student's t, and returns its degrees of freedom. `loudness` gets each sample's excess over even
 * noise, 1 or more, and `weights` the factor on its square.
 */
function fitNoise(noise: Float32Array, loudness: Float32Array, weights: Float32Array): number {
  const { length } = noise;
  const { reach, loud } = NOISE_MODEL.level;
  for (let n = -reach, total = 0; n < length; n++) {
    if (n + reach < length) total += Math.abs(noise[n + reach]);
    if (n > reach) total -= Math.abs(noise[n - reach - 1]);
    if (n >= 0) loudness[n] = total / (Math.min(length - 1, n + reach) - Math.max(0, n - reach) + 1);
  }
  const limit = loud * median(loudness) + 1e-12;
  let size = 1e-12;
  let power = 0;
  for (let n = 0; n < length; n++) {
    loudness[n] = Math.max(1, loudness[n] / limit);
    const level = Math.abs(noise[n]) / loudness[n];
    size += level / length;
    power += (level * level) / length;
  }
  // Both formulas are fits to the moments of t, good to a few percent.
  const heaviness = Math.sqrt(power) / size - 1 / MEAN_SIZE;
  const freedom = heaviness > 0 ? clamp(2 + 0.33 / heaviness, FREEDOM.min, FREEDOM.max) : FREEDOM.max;
  const scale = size / (MEAN_SIZE * (freedom / (freedom - 1)) ** 0.8);
  for (let n = 0; n < length; n++) weights[n] = 1 / (freedom * (scale * loudness[n]) ** 2);
  return freedom;
}
