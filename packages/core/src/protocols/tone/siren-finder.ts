import { sum } from "../../base/statistics.js";
import { type Span, samplesIn } from "../../base/stream.js";
import type { ToneAudio } from "../../modems/tones/audio.js";
import { type Background, Inspector } from "../../modems/tones/inspector.js";
import { Tracker } from "../../modems/tones/tracker.js";
import { RESOLUTIONS } from "../../modems/tones/tuning.js";
import { isNear, MAX_OFF_TUNE, NAMED_SIRENS, SIREN_TONES_HZ, type Signal, type SirenPair } from "./sirens.js";

/** A siren receiver wants two seconds of both tones, less the edges that a window blurs. */
const MIN_LENGTH = samplesIn(1.8);
/** The two tones' share of all new lines. Data and music have many more than two. */
const MIN_SHARE = 0.3;
/** The softer tone's power over the louder's. */
const MIN_BALANCE = 1 / 300;
/** Nothing needs the exact time, so it is looked at less often than a page. */
const RESOLUTION = { ...RESOLUTIONS.steady, hop: RESOLUTIONS.steady.frame, idleHops: 4, maxMisses: 2 };

/** Finds a siren's double tone: two steady lines that were not there during the call, and outweigh the rest. */
export class SirenFinder {
  private readonly pairs: readonly SirenPair[];
  private readonly tonesHz: readonly number[];
  private readonly tracker: Tracker;
  private readonly inspector: Inspector;
  private background: Background = () => 0;
  private minPower = 0;

  constructor(
    audio: ToneAudio,
    ownPairs: readonly SirenPair[],
    private readonly emit: (signal: Signal) => void,
  ) {
    this.pairs = [...ownPairs, ...NAMED_SIRENS];
    this.tonesHz = [...ownPairs.flatMap(({ tonesHz }) => tonesHz), ...SIREN_TONES_HZ];
    const band = {
      lowHz: (1 - MAX_OFF_TUNE) * Math.min(...this.tonesHz),
      highHz: (1 + MAX_OFF_TUNE) * Math.max(...this.tonesHz),
      isWanted: (hz: number) => this.nominalOf(hz) > 0,
    };
    this.tracker = new Tracker(audio, RESOLUTION, [band], () => this.look());
    this.inspector = new Inspector(audio, RESOLUTION.frame);
  }

  restart(call: Span, minPower: number): void {
    this.tracker.restart(call.end);
    this.minPower = minPower;
    this.background = this.inspector.backgroundAt(call.start, call.end);
  }

  advance(now: number): void {
    this.tracker.advance(now);
  }

  private nominalOf(hz: number): number {
    return this.tonesHz.find((nominalHz) => isNear(hz, nominalHz)) ?? 0;
  }

  private look(): void {
    const [louder, ...rest] = this.tracker
      .running(MIN_LENGTH)
      .filter(({ hz, power }) => power >= this.minPower && power > 2 * this.background(hz))
      .sort((a, b) => b.power - a.power);
    const softer = rest.find(({ hz }) => this.nominalOf(hz) !== this.nominalOf(louder.hz));
    if (!softer || softer.power < MIN_BALANCE * louder.power) return;
    const [start, end] = [Math.max(louder.start, softer.start), Math.min(louder.end, softer.end)];
    if (end - start < MIN_LENGTH) return;
    const { others } = this.inspector.inspect(
      { start: end - MIN_LENGTH, end },
      [louder.hz, softer.hz],
      this.background,
    );
    const both = louder.power + softer.power;
    if (both < MIN_SHARE * (both + sum(others.map(({ power }) => power)))) return;
    const tonesHz = [louder, softer].map(({ hz }) => this.nominalOf(hz)).sort((a, b) => a - b);
    const pair = this.pairs.find((known) => known.tonesHz.every((hz, i) => isNear(hz, tonesHz[i])));
    this.emit({ name: pair?.name ?? tonesHz.join("+"), tonesHz, start });
  }
}
