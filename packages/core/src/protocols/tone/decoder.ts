import { type AudioDecoder, type Call, type CallSink, type RejectionReason, roundOffset } from "../../calls/record.js";
import { WORKING_RATE_HZ } from "../../dsp/resampler.js";
import { SampleHistory } from "../../dsp/sample-history.js";
import { decibels, mean, median } from "../../dsp/statistics.js";
import { CrossCheck } from "./cross-check.js";
import { type Note, NoteTracker } from "./note-tracker.js";
import { MAX_FRAME_SAMPLES, type Peak, PeakFinder } from "./peak-finder.js";
import { RunFinder } from "./run-finder.js";
import { readSequence, SAMPLES_PER_MS } from "./sequence.js";
import { SirenListener } from "./siren-listener.js";
import { MAX_SIRENS, type SirenPair } from "./sirens.js";
import {
  DEFAULT_TONE_DIGITS,
  GROUP_TONE,
  TONE_DIGITS,
  TONE_STANDARDS,
  type ToneStandard,
  toneStandard,
} from "./standards.js";
import { measureTone, toneToRest } from "./tone-meter.js";

export interface ToneOptions {
  standard?: ToneStandard;
  digits?: number;
  sirens?: readonly SirenPair[];
}

/** How long to listen for a further tone. With one frame's delay on top, a call is out within 150 ms. */
const SETTLE_MS = 105;
/** A run may be this many tones longer than a call and still be seen whole, and so be given a reason. */
const EXTRA_TONES = 4;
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
  private readonly crossCheck: CrossCheck;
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
    this.crossCheck = new CrossCheck(this.history, standard);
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
    if (run[0].start < this.calledUntil || runs.continuesAfter(run, notes)) return;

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
    else if (
      run.length !== digits ||
      runs.continuesBefore(run, notes) ||
      this.crossCheck.hasWeakNeighbour(tones, now)
    ) {
      reject("wrong-length");
    } else if (accompanied) reject("impure-tones");
    else if (!this.crossCheck.isClear(tones, noise)) reject("poor-fit");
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
}
