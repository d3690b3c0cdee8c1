import { WORKING_RATE_HZ } from "../base/stream.js";
import type { AudioDecoder } from "../call/call.js";
import { MIN_AUDIO_RATE_HZ, Resampler } from "../dsp/resampler.js";
import { SampleHistory } from "../dsp/sample-history.js";

const COMMON_RATES_HZ = [48_000, 44_100, 22_050, 24_000, 16_000, 8000, 32_000, 11_025, 12_000];
/** Further off than this, a signal is outside the audio band, or too long for a trial. */
const MAX_RATIO = 3.1;
/** Of a pitch that is measured by its zero crossings. */
const PITCH_SLACK = 1.08;
const seconds = (count: number): number => count * WORKING_RATE_HZ;
/** A telegram is steady to its end, and a page only in its preamble: a trial is many times as long as the steady part. */
const TRIAL = { lead: seconds(0.2), length: seconds(6), least: seconds(0.5), timesSteady: 10 };
/** So many trials are made at once. Then comes a rest, as after each checked call, which doubles with each trial. */
const FREE_TRIALS = 3;
const REST_SAMPLES = seconds(600);
const MAX_REST_SAMPLES = seconds(3600);
/** Data crosses zero at few distances: in this many crossings, most are within this factor of the one before. */
const STEADY = { crossings: 48, share: 0.9, factor: 1.6 };

/** Something that may be heard, and its pitch if that is known. */
export interface Candidate {
  protocol: string;
  pitchHz?: { min: number; max: number };
}

/** Tells which sample rate would fit, when a stream holds clear data that nothing reads: it tries the common ones. */
export class RateCheck {
  private readonly history = new SampleHistory(TRIAL.lead + TRIAL.length);
  private trials = 0;
  private restUntil = 0;
  private signalStart?: number;
  private steadySamples = 0;
  private trial?: { samples: Float32Array; start: number; rates: [number, Set<string>][] };
  private readonly rates: number[];
  /** For each rate, the protocols that the signal so far could be. */
  private readonly plausible = new Map<number, Set<string>>();
  private crossing = { level: 0, isHigh: false, position: 0, distance: 0, from: 0, count: 0, steady: 0 };

  /** `listen` makes a decoder that reports the protocol of each checked call. */
  constructor(
    private readonly assumedHz: number,
    private readonly candidates: readonly Candidate[],
    private readonly listen: (protocols: string[], onCall: (protocol: string) => void) => AudioDecoder,
    private readonly onFit: (found: { protocol: string; rateHz: number; offset: number }) => void,
  ) {
    this.rates = COMMON_RATES_HZ.filter(
      (hz) => hz !== assumedHz && Math.max(hz / assumedHz, assumedHz / hz) <= MAX_RATIO,
    );
  }

  /** The rate is right. */
  noteCheckedCall(): void {
    this.restUntil = this.history.end + REST_SAMPLES;
    this.signalStart = this.trial = undefined;
    this.steadySamples = 0;
    this.plausible.clear();
  }

  push(samples: Float32Array): void {
    const { history } = this;
    if (!this.trial && history.end >= this.restUntil) this.watch(samples);
    history.feed(samples, () => undefined);
    const { signalStart } = this;
    if (signalStart === undefined) return;
    const length = Math.min(TRIAL.length, TRIAL.least + TRIAL.timesSteady * this.steadySamples);
    if (history.end >= signalStart + length) this.begin(signalStart);
  }

  /** Tries one more rate, so that the work is spread out. */
  step(): void {
    const { trial } = this;
    const [rateHz, protocols = []] = trial?.rates.shift() ?? [];
    if (!trial || !rateHz) {
      this.trial = undefined;
      return;
    }
    let protocol: string | undefined;
    const decoder = this.listen([...protocols], (name) => (protocol ??= name));
    playAt((WORKING_RATE_HZ * rateHz) / this.assumedHz, trial.samples, decoder);
    if (!protocol) return;
    this.noteCheckedCall();
    this.onFit({ protocol, rateHz, offset: trial.start / WORKING_RATE_HZ });
  }

  end(): void {
    if (this.signalStart !== undefined) this.begin(this.signalStart);
    while (this.trial) this.step();
  }

  private begin(start: number): void {
    const { history, plausible } = this;
    const from = Math.max(start - TRIAL.lead, history.end - TRIAL.lead - TRIAL.length);
    const rates = [...plausible].sort(([a], [b]) => this.rates.indexOf(a) - this.rates.indexOf(b));
    plausible.clear();
    this.trial = { samples: history.view(from, history.end).slice(), start, rates };
    this.signalStart = undefined;
    this.steadySamples = 0;
    const rest = Math.min(MAX_REST_SAMPLES, REST_SAMPLES * 2 ** (++this.trials - FREE_TRIALS));
    if (this.trials >= FREE_TRIALS) this.restUntil = history.end + rest;
  }

  private watch(samples: Float32Array): void {
    const { crossing } = this;
    let { level, isHigh } = crossing;
    for (let n = 0; n < samples.length; n++) {
      level += (samples[n] - level) / 64;
      if (samples[n] > level === isHigh) continue;
      isHigh = !isHigh;
      const position = this.history.end + n;
      const distance = position - crossing.position;
      const [shorter, longer] =
        distance < crossing.distance ? [distance, crossing.distance] : [crossing.distance, distance];
      if (longer <= Math.max(STEADY.factor * shorter, shorter + 1)) crossing.steady++;
      crossing.position = position;
      crossing.distance = distance;
      if (++crossing.count < STEADY.crossings) continue;
      const pitchHz = (crossing.count * WORKING_RATE_HZ) / (2 * (position - crossing.from));
      if (crossing.steady >= STEADY.share * crossing.count && this.notePitch(pitchHz)) {
        this.signalStart ??= position;
        this.steadySamples += crossing.count * distance;
      }
      crossing.count = crossing.steady = 0;
      crossing.from = position;
    }
    crossing.level = level;
    crossing.isHigh = isHigh;
  }

  /** Returns whether any rate would make something of it. */
  private notePitch(heardHz: number): boolean {
    let fits = false;
    for (const rateHz of this.rates) {
      const hz = (heardHz * rateHz) / this.assumedHz;
      for (const { protocol, pitchHz } of this.candidates) {
        if (pitchHz && (hz < pitchHz.min / PITCH_SLACK || hz > pitchHz.max * PITCH_SLACK)) continue;
        this.plausible.set(rateHz, (this.plausible.get(rateHz) ?? new Set<string>()).add(protocol));
        fits = true;
      }
    }
    return fits;
  }
}

function playAt(rateHz: number, samples: Float32Array, decoder: AudioDecoder): void {
  // The resampler begins at 8 kHz, so slower audio is interpolated first.
  const factor = Math.ceil(MIN_AUDIO_RATE_HZ / rateHz);
  const stretched = factor > 1 ? stretch(samples, factor) : samples;
  new Resampler(factor * rateHz, (piece) => decoder.push(piece)).push(stretched);
  decoder.end();
}

function stretch(samples: Float32Array, factor: number): Float32Array {
  const stretched = new Float32Array(factor * samples.length);
  for (let at = 0, n = 0; at + 1 < samples.length; at++) {
    const step = (samples[at + 1] - samples[at]) / factor;
    for (let part = 0; part < factor; part++) stretched[n++] = samples[at] + part * step;
  }
  return stretched;
}
