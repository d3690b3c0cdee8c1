import { type Call, roundOffset } from "../../calls/record.js";
import { WORKING_RATE_HZ } from "../../dsp/resampler.js";
import type { Note } from "./note-tracker.js";
import type { Peak } from "./peak-finder.js";
import { NAMED_SIRENS, SIREN_TONES_HZ, type SirenPair, WAKE } from "./sirens.js";

const seconds = (count: number): number => count * WORKING_RATE_HZ;

/** A siren receiver listens for 8 s and wants 2 s of both tones. */
const MAX_WAIT = seconds(6);
const SIREN_LENGTH = seconds(1.9);
/** Calls this close to each other share one wake tone, however long the row of them is. */
const SAME_ALARM_GAP = seconds(2);
const WAKE_PULSE = { min: seconds(0.15), max: seconds(0.4) };
const OFF_TUNE = 0.025;
/** A tone counts as sounding while it shows in this share of the recent frames. */
const PRESENCE = { threshold: 0.35, memory: seconds(0.25) };
const MIN_POWER_BALANCE = 1 / 30;
const MAX_WAITING_CALLS = 64;

/** Reports the siren or wake tone that follows calls, once for each address. */
export class SirenListener {
  private waiting: { call: Call; end: number }[] = [];
  private readonly pairs: readonly SirenPair[];
  private readonly tones: { hz: number; presence: number; power: number; since: number }[];
  private lastPulse: Note | undefined;

  constructor(
    private readonly emit: (call: Call) => void,
    private readonly hop: number,
    ownPairs: readonly SirenPair[] = [],
  ) {
    this.pairs = [...ownPairs, ...NAMED_SIRENS];
    const frequencies = [...ownPairs.flatMap(({ tonesHz }) => tonesHz), ...SIREN_TONES_HZ];
    this.tones = frequencies
      .filter((hz, i) => frequencies.findIndex((other) => isNear(hz, other)) === i)
      .map((hz) => ({ hz, presence: 0, power: 0, since: Infinity }));
  }

  called(call: Call, end: number): void {
    this.waiting = [...this.waiting.slice(1 - MAX_WAITING_CALLS), { call, end }];
    for (const tone of this.tones) Object.assign(tone, { presence: 0, power: 0, since: Infinity });
  }

  /** `time` is the middle of the frame. */
  frame(peaks: readonly Peak[], time: number): void {
    if (this.waiting.length === 0) return;
    const weight = this.hop / PRESENCE.memory;
    for (const tone of this.tones) {
      let peak: Peak | undefined;
      for (const each of peaks) if (isNear(each.hz, tone.hz)) peak ??= each;
      tone.presence += weight * ((peak ? 1 : 0) - tone.presence);
      tone.power += weight * ((peak?.power ?? 0) - tone.power);
      tone.since = tone.presence >= PRESENCE.threshold ? Math.min(tone.since, time) : Infinity;
    }
    if (time - this.waiting[this.waiting.length - 1].end > MAX_WAIT + SIREN_LENGTH) this.waiting = [];
    if (!this.tones.some(({ since }) => time - since >= SIREN_LENGTH)) return;

    const [louder, softer] = this.tones.toSorted((a, b) => b.power - a.power);
    const since = Math.max(louder.since, softer.since);
    if (time - since >= SIREN_LENGTH && softer.power >= MIN_POWER_BALANCE * louder.power) {
      const tonesHz = [louder.hz, softer.hz].sort((a, b) => a - b);
      const pair = this.pairs.find((known) => known.tonesHz.every((hz, i) => isNear(hz, tonesHz[i])));
      const listening = this.waiting.findIndex(({ end }) => since - end <= MAX_WAIT);
      this.report(pair?.name ?? tonesHz.join("+"), tonesHz, since, listening);
    }
  }

  noteEnded(note: Note): void {
    const isPulse = (length: number): boolean => length >= WAKE_PULSE.min && length <= WAKE_PULSE.max;
    if (this.waiting.length === 0 || !isNear(note.hz, WAKE.hz) || !isPulse(note.end - note.start)) return;
    const { lastPulse, waiting } = this;
    this.lastPulse = note;
    if (!lastPulse || !isPulse(note.start - lastPulse.end)) return;
    const breaks = waiting.findLastIndex(({ end }, i) => i > 0 && end - waiting[i - 1].end > SAME_ALARM_GAP);
    this.report(WAKE.name, [WAKE.hz], lastPulse.start, Math.max(0, breaks));
  }

  /** `first` is the index of the earliest waiting call that the signal is meant for, or -1 for none. */
  private report(siren: string, sirenTones: number[], start: number, first: number): void {
    const calls = first < 0 ? [] : this.waiting.slice(first).map(({ call }) => call);
    this.waiting = [];
    for (const call of new Map(calls.map((each) => [each.address, each])).values()) {
      this.emit({ ...call, siren, sirenTones, offset: roundOffset(start / WORKING_RATE_HZ) });
    }
  }
}

function isNear(hz: number, nominalHz: number): boolean {
  return Math.abs(hz - nominalHz) <= OFF_TUNE * nominalHz;
}
