import { type AudioDecoder, type Call, type CallSink, type RejectionReason, roundOffset } from "../../calls/record.js";
import { WORKING_RATE_HZ } from "../../dsp/resampler.js";
import { SampleHistory } from "../../dsp/sample-history.js";
import { decibels, mean, median } from "../../dsp/statistics.js";
import { type Note, NoteTracker } from "./note-tracker.js";
import { MAX_FRAME_SAMPLES, type Peak, PeakFinder } from "./peak-finder.js";
import { RunFinder } from "./run-finder.js";
import { readSequence, SAMPLES_PER_MS } from "./sequence.js";
import { SirenListener } from "./siren-listener.js";
import { MAX_SIRENS, type SirenPair } from "./sirens.js";
import {
  DEFAULT_TONE_DIGITS,
  digitOfTone,
  GROUP_TONE,
  TONE_DIGITS,
  TONE_STANDARDS,
  type ToneStandard,
  toneStandard,
} from "./standards.js";
import { energyAt, measureTone, standsOut, type Tone, toneToRest } from "./tone-meter.js";

export interface ToneOptions {
  standard?: ToneStandard;
  digits?: number;
  sirens?: readonly SirenPair[];
}

/** How long to listen for a further tone. With one frame's delay on top, a call is out within 150 ms. */
const SETTLE_MS = 105;
/** A run may be this many tones longer than a call and still be seen whole, and so be given a reason. */
const EXTRA_TONES = 4;
/** E/N0 that every tone needs; noise reaches 7 about once in a call's length. */
const MIN_TONE_SNR = 11;
/** Noise never reaches this E/N0. A weaker tone must lead every rival by `MIN_LEAD_SNR`, and be like the other tones. */
const SURE_TONE_SNR = 30;
const MIN_LEAD_SNR = 9;
const MIN_WEAK_TONE_SHARE = 0.35;
/** Power of the weakest tone against the usual one: 13 dB for de-emphasis and fading. */
const MIN_TONE_POWER = 1 / 20;
/** A table tone with this share of the usual energy, just before or after the run, makes it a longer run. */
const MAX_GUARD_ENERGY = 0.33;
/** Only a run this clear is worth a rejection. */
const MIN_REPORTED_SNR = 40;
const REFERENCE_BANDWIDTH_HZ = 3000;

/** Reads five-tone calls, and the siren or wake tone after them. */
export class ToneDecoder implements AudioDecoder {
  private readonly standard: ToneStandard;
  private readonly digits: number;
  private readonly frameSamples: number;
  private readonly hop: number;
  /** How far back a run may begin, in samples. */
  private readonly horizon: number;
  private readonly history: SampleHistory;
  private readonly peakFinder: PeakFinder;
  private readonly peaks: Peak[] = [];
  private readonly notes: NoteTracker;
  private readonly runs: RunFinder;
  private readonly sirens: SirenListener;
  /** Notes that may turn out to be the last of a call. */
  private readonly unsettled: Note[] = [];
  private frameStart = 0;
  private calledUntil = -Infinity;

  constructor(
    private readonly sink: CallSink,
    { standard = toneStandard(), digits = DEFAULT_TONE_DIGITS, sirens = [] }: ToneOptions = {},
  ) {
    if (!(Number.isInteger(digits) && digits >= TONE_DIGITS.min && digits <= TONE_DIGITS.max)) {
      throw new RangeError(`a tone call has ${TONE_DIGITS.min} to ${TONE_DIGITS.max} digits, not ${digits}`);
    }
    if (sirens.length > MAX_SIRENS) throw new RangeError(`at most ${MAX_SIRENS} siren pairs can be named`);
    this.standard = standard;
    this.digits = digits;
    // A frame fits inside the shortest tone that is allowed.
    const shortest = (standard.toneMs - standard.toleranceMs) * SAMPLES_PER_MS;
    this.frameSamples = Math.min(MAX_FRAME_SAMPLES, 2 * Math.floor(shortest / 2));
    this.hop = Math.round(this.frameSamples / 3);
    const { toneMs, toleranceMs, maxGapMs, maxFirstToneMs = 0 } = standard;
    this.horizon =
      ((digits + EXTRA_TONES) * (toneMs + toleranceMs + maxGapMs) + maxFirstToneMs + 2 * SETTLE_MS) * SAMPLES_PER_MS;
    this.history = new SampleHistory(Math.ceil(this.horizon + 2 * toneMs * SAMPLES_PER_MS) + 2 * MAX_FRAME_SAMPLES);
    this.peakFinder = new PeakFinder(this.frameSamples);
    this.runs = new RunFinder(standard, this.hop);
    this.sirens = new SirenListener((call) => sink.call(call), this.hop, sirens);
    this.notes = new NoteTracker(this.frameSamples, this.hop, (note) => {
      this.sirens.noteEnded(note);
      if (this.runs.couldBeTone(note)) this.unsettled.push(note);
    });
  }

  push(samples: Float32Array): void {
    this.history.feed(samples, this.scan);
  }

  end(): void {
    this.push(new Float32Array(2 * SETTLE_MS * SAMPLES_PER_MS));
  }

  private readonly scan = (): void => {
    const { history, peaks, unsettled } = this;
    for (; this.frameStart + this.frameSamples <= history.end; this.frameStart += this.hop) {
      const middle = this.frameStart + this.frameSamples / 2;
      this.peakFinder.find(history.data, this.frameStart - history.start, peaks);
      this.notes.step(peaks, middle);
      this.sirens.frame(peaks, middle);
      const now = this.frameStart + this.frameSamples;
      for (let i = 0; i < unsettled.length; i++) {
        if (now - unsettled[i].end >= SETTLE_MS * SAMPLES_PER_MS) this.settle(unsettled.splice(i--, 1)[0], now);
      }
    }
  };

  private settle(last: Note, now: number): void {
    const { runs, digits } = this;
    const oldest = now - this.horizon;
    const notes = this.notes.since(oldest);
    const run = runs.runEndingWith(last, notes);
    if (run.length < Math.max(TONE_DIGITS.min, digits - 1) || run[0].start <= oldest) return;
    if (runs.continuesAfter(run, notes)) return;

    const tones = run.map((note) => measureTone(this.history, note, Math.min(2 * this.hop, now - note.end - 1)));
    const noise = run.map(({ floor }) => floor / this.peakFinder.noiseGain);
    const snr = median(tones.map(({ energy }) => energy)) / mean(noise);
    const length = median(tones.map(({ start, end }) => end - start)) / WORKING_RATE_HZ;
    // The spectrum's floor overstates the noise beside strong tones, and the time signal that beside hum.
    const byRest = (median(tones.map((tone) => toneToRest(this.history, tone))) * WORKING_RATE_HZ) / 2;
    const heard = {
      offset: roundOffset(tones[0].start / WORKING_RATE_HZ),
      snr: decibels(Math.max(snr / length, byRest) / REFERENCE_BANDWIDTH_HZ),
    };
    const reading = readSequence(tones, this.standard, snr);
    const accompanied = runs.isAccompanied(run, notes);
    const reject = (reason: RejectionReason): void => {
      // Speech and music make runs all the time; they are worth a word only when they came close to being a call.
      if (tones[0].start < this.calledUntil) return;
      if (snr < MIN_REPORTED_SNR || ("fault" in reading && (accompanied || run.length !== digits))) return;
      const fits = TONE_STANDARDS.filter((other) => "fault" in reading && "address" in readSequence(tones, other, snr));
      const tonesHz = tones.map(({ hz }) => Math.round(hz));
      this.sink.reject({
        signal: "tone",
        reason,
        ...heard,
        tones: this.standard.name,
        tonesHz,
        fits: fits.map(({ name }) => name),
      });
    };

    if ("fault" in reading) reject(reading.fault);
    else if (run.length !== digits || runs.continuesBefore(run, notes) || this.hasWeakNeighbour(tones, now)) {
      reject("wrong-length");
    } else if (accompanied) reject("impure-tones");
    else if (!areAllClear(tones, noise) || this.hasRival(tones, noise)) reject("poor-fit");
    else {
      const { address } = reading;
      const call: Call = {
        protocol: "tone",
        address,
        tones: this.standard.name,
        group: address.includes(GROUP_TONE),
        ...heard,
      };
      this.calledUntil = last.end;
      this.sink.call(call);
      this.sirens.called(call, last.end);
    }
  }

  /** Looks for a further tone that was too weak to become a note. */
  private hasWeakNeighbour(tones: readonly Tone[], now: number): boolean {
    const { end } = tones[tones.length - 1];
    const length = Math.min(this.standard.toneMs * SAMPLES_PER_MS, now - end);
    const limit = MAX_GUARD_ENERGY * median(tones.map(powerOf)) * length;
    const table = this.tunedTable(tones);
    return [tones[0].start - length, end].some((from) =>
      table.some((hz) => energyAt(this.history, hz, from, length) > limit && standsOut(this.history, hz, from, length)),
    );
  }

  /** Whether a blip of noise may have taken the place of a tone: some other table tone is nearly as strong there. */
  private hasRival(tones: readonly Tone[], noise: readonly number[]): boolean {
    const table = this.tunedTable(tones);
    const usual = median(tones.map(({ energy }) => energy));
    return tones.some((tone, i) => {
      if (tone.energy > SURE_TONE_SNR * noise[i]) return false;
      const length = this.standard.toneMs * SAMPLES_PER_MS;
      const from = i === 0 ? tones[1].start - length : tones[i - 1].end;
      const others = table.filter((hz) => digitOfTone(this.standard, hz) !== digitOfTone(this.standard, tone.hz));
      const rival = Math.max(
        ...others.map((hz) => energyAt(this.history, hz, from, Math.min(length, tones[tones.length - 1].end - from))),
      );
      return tone.energy < rival + MIN_LEAD_SNR * noise[i] || tone.energy < MIN_WEAK_TONE_SHARE * usual;
    });
  }

  /** The table as this transmitter would send it. */
  private tunedTable(tones: readonly Tone[]): number[] {
    const { standard } = this;
    const nominal = (hz: number): number => standard.tonesHz[Number.parseInt(digitOfTone(standard, hz) ?? "", 16)];
    const tuning = median(tones.map(({ hz }) => hz / nominal(hz)));
    return standard.tonesHz.filter((hz) => hz > 0).map((hz) => hz * tuning);
  }
}

function powerOf({ energy, start, end }: Tone): number {
  return energy / (end - start);
}

function areAllClear(tones: readonly Tone[], noise: readonly number[]): boolean {
  const usualPower = median(tones.map(powerOf));
  return tones.every(
    (tone, i) => tone.energy >= MIN_TONE_SNR * noise[i] && powerOf(tone) >= MIN_TONE_POWER * usualPower,
  );
}
