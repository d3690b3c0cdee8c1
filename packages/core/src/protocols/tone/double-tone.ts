import { best, median, sum } from "../../base/statistics.js";
import type { Span } from "../../base/stream.js";
import type { SampleHistory } from "../../dsp/sample-history.js";
import { type Peak, type Spectrum, SpectrumMeter } from "../../dsp/spectrum.js";
import { Probes } from "./probes.js";
import { isNear, MIN_SIGNAL_POWER, NAMED_SIRENS, SIREN_TONES_HZ, type Signal, type SirenPair } from "./sirens.js";

/** 213 ms; nine of them are the two seconds that a siren receiver wants. */
const SECTION = 2048;
const SECTIONS = 9;
/** Speech, a fade or a lost block may hide a tone in this many. */
const MAX_MISSED = 2;
/** Over the noise, which gets there at a given tone in one section of twenty. */
const MIN_SNR = 6;
/** A tone stays on its frequency, unlike a voice's overtone. */
const MAX_DRIFT_HZ = 6;
/** The two tones' share of all that is new in the usual section. Data and music have many more lines than two. */
const MIN_SHARE = 0.3;
/** What an overdriven stage makes of two tones, as multiples of each. It does not count against them. */
const DISTORTION = [
  [2, 0],
  [0, 2],
  [3, 0],
  [0, 3],
  [1, 1],
  [1, -1],
  [2, 1],
  [2, -1],
  [1, 2],
  [1, -2],
];
const MIN_BALANCE = 1 / 300;
const BAND = { lowHz: 380, highHz: 3100 };

interface Section {
  /** The peak at each tone, if there is one. */
  peaks: (Peak | undefined)[];
  /** Every peak that is new. */
  fresh: Peak[];
}

/** Finds a siren's double tone: two steady lines that were not there during the call, and outweigh the rest. */
export class DoubleToneFinder {
  private readonly meter: SpectrumMeter;
  private readonly pairs: readonly SirenPair[];
  private readonly tonesHz: number[];
  private readonly sections = new Probes(
    SECTION,
    4,
    (start) => this.measure(start),
    ({ peaks }) => peaks.filter(Boolean).length >= 2,
  );
  private readonly backgroundMeter: SpectrumMeter;
  /** Before the call and at its end: what is in both is a whistle. */
  private background: Spectrum[] = [];
  private minEnergy = 0;

  constructor(history: SampleHistory, ownPairs: readonly SirenPair[]) {
    this.meter = new SpectrumMeter(history, SECTION);
    this.backgroundMeter = new SpectrumMeter(history, SECTION);
    this.pairs = [...ownPairs, ...NAMED_SIRENS];
    const all = [...ownPairs.flatMap(({ tonesHz }) => tonesHz), ...SIREN_TONES_HZ];
    this.tonesHz = all.filter((hz, i) => all.findIndex((other) => isNear(hz, other)) === i);
  }

  restart(call: Span, power: number): void {
    this.sections.restart(call.end);
    this.minEnergy = MIN_SIGNAL_POWER * power * SECTION;
    this.backgroundMeter.recycle();
    this.background = [call.start, call.end].map((end) => this.backgroundMeter.measure(end - SECTION, end));
  }

  advance(now: number): Signal | undefined {
    while (this.sections.advance(now)) {
      const latest = this.sections.latest(SECTIONS);
      const signal = latest && this.judge(latest.blocks, latest.start);
      if (signal) return signal;
    }
    return undefined;
  }

  private measure(start: number): Section {
    this.meter.recycle();
    const fresh = this.meter
      .measure(start, start + SECTION)
      .peaks(BAND.lowHz, BAND.highHz)
      .filter(
        ({ hz, energy, floor }) =>
          energy >= MIN_SNR * floor && this.background.some((old) => energy > 2 * old.energyNear(hz)),
      );
    const peaks = this.tonesHz.map((nominal) =>
      best(
        fresh.filter(({ hz, energy }) => isNear(hz, nominal) && energy >= this.minEnergy),
        ({ energy }) => energy,
      ),
    );
    return { peaks, fresh };
  }

  private judge(sections: readonly Section[], start: number): Signal | undefined {
    const steady = this.tonesHz.flatMap((nominalHz, i) => {
      const seen = sections.flatMap(({ peaks }) => peaks[i] ?? []);
      if (seen.length < SECTIONS - MAX_MISSED || !sections[0].peaks[i] || !sections[SECTIONS - 1].peaks[i]) return [];
      const usualHz = median(seen.map(({ hz }) => hz));
      const onPitch = seen.filter(({ hz }) => Math.abs(hz - usualHz) <= MAX_DRIFT_HZ);
      return onPitch.length < SECTIONS - MAX_MISSED
        ? []
        : { nominalHz, hz: usualHz, energy: median(onPitch.map(({ energy }) => energy)) };
    });
    if (steady.length < 2) return undefined;
    const [louder, softer] = steady.sort((a, b) => b.energy - a.energy);
    const products = DISTORTION.map(([a, b]) => Math.abs(a * louder.hz + b * softer.hz));
    const totalOf = ({ fresh }: Section): number =>
      sum(
        fresh
          .filter(({ hz }) => products.every((product) => Math.abs(hz - product) > 2 * MAX_DRIFT_HZ))
          .map(({ spread, floor }) => spread - MIN_SNR * floor),
      );
    const share = (louder.energy + softer.energy) / median(sections.map(totalOf));
    if (share < MIN_SHARE || softer.energy < MIN_BALANCE * louder.energy) return undefined;
    const tonesHz = [louder.nominalHz, softer.nominalHz].sort((a, b) => a - b);
    const pair = this.pairs.find((known) => known.tonesHz.every((hz, i) => isNear(hz, tonesHz[i])));
    return { name: pair?.name ?? tonesHz.join("+"), tonesHz, start };
  }
}
