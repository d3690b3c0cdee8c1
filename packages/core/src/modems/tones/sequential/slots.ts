// A candidate is cut into one slot for each tone. The spectrum of a slot is a bank of matched filters.

import { best, median, sum } from "../../../base/statistics.js";
import type { Span } from "../../../base/stream.js";
import type { Peak, Spectrum, SpectrumMeter } from "../../../dsp/spectrum.js";
import { GROWTH, SLOT } from "../tuning.js";
import type { EdgeFinder } from "./edges.js";
import { type Alphabet, bandOf, nearestTone } from "./tone-table.js";

/** A spectral peak that is new in its slot. */
export interface Component {
  slot: number;
  hz: number;
  /** Per sample. */
  power: number;
  /** E/N0 of what is new in it. */
  snr: number;
  /** Of all that is new in its slot. */
  share: number;
  /** It may be only the echo of an earlier tone. */
  isEcho: boolean;
  /** See `Slots.edgesOf`. */
  edges: Span | undefined;
}

export interface Meters {
  spectra: SpectrumMeter;
  edges: EdgeFinder;
}

/** Remembers what `make` gives for each index. */
function lazily<T>(make: (index: number) => T): (index: number) => T {
  const made = new Map<number, T>();
  return (index) => made.get(index) ?? (made.set(index, make(index)).get(index) as T);
}

/** The grid goes on both ways, and a slot is measured on demand. */
export class Slots {
  /** The slots from 0 up to this reach from the first onset to the last. */
  readonly count: number;
  private readonly spans: Span[] = [];
  /** The noise's variance in each band, in the usual slot. */
  private readonly floors: number[];

  /** `starts` are the onsets, and `now` the end of the audio, as stream positions. */
  constructor(
    private readonly meters: Meters,
    readonly table: Alphabet,
    starts: readonly number[],
    readonly period: number,
    private readonly now: number,
  ) {
    starts.forEach((start, i) => {
      const gap = (starts[i + 1] ?? start + period) - start;
      const steps = Math.max(1, Math.round(gap / period));
      this.spans.push({ start, end: start + Math.min(gap, steps === 1 ? SLOT.maxTones * period : period) });
      // Where onsets are missing, the last slot ends at the next onset, since it may hold a stretched first tone.
      for (let k = 1; k < steps; k++) {
        const from = k === steps - 1 ? start + gap - period : start + k * period;
        this.spans.push({ start: from, end: from + period });
      }
    });
    this.count = this.spans.length;
    const all = this.spans.map((_, slot) => this.spectrum(slot).floors);
    this.floors = all[0].map((_, band) => {
      const around: number[] = [];
      for (const floors of all)
        around.push(floors[band - 1] ?? floors[band], floors[band], floors[band + 1] ?? floors[band]);
      return Math.max(median(around), median(all.map((floors) => floors[band])) / SLOT.floorError);
    });
  }

  span(slot: number): Span {
    const { spans, period, count } = this;
    if (slot >= 0 && slot < count) return spans[slot];
    const start = slot < 0 ? spans[0].start + slot * period : spans[count - 1].start + (slot - count + 1) * period;
    return { start, end: start + period };
  }

  /** Whether nearly all of the slot's audio is there yet. */
  has(slot: number): boolean {
    return this.span(slot).start + SLOT.arrived * this.period <= this.now;
  }

  /** What is new in a slot, strongest first. */
  readonly components = lazily((slot) => this.componentsOf(slot, false));

  /** The same for a call's first slot, whose tone may have begun long before: what ends with the slot counts too. */
  readonly leadingComponents = lazily((slot) => this.componentsOf(slot, true));

  edgesOf(component: Component): Span {
    component.edges ??= this.meters.edges.find(component.hz, this.span(component.slot), this.now);
    return component.edges;
  }

  /** Whether another strong component, and no harmonic of its own, begins and ends with it. */
  isInChord(component: Component): boolean {
    const { share, interval, edges } = SLOT.chord;
    const own = this.edgesOf(component);
    return this.components(component.slot).some((other) => {
      if (other.isEcho || other.share < share * component.share || Math.abs(other.hz / component.hz - 1) < interval)
        return false;
      const { start, end } = this.edgesOf(other);
      return Math.max(Math.abs(start - own.start), Math.abs(end - own.end)) < edges * this.period;
    });
  }

  /** The power of the strongest thing in a slot, new or not. */
  loudest(slot: number): number {
    if (!this.has(slot)) return Infinity;
    return Math.max(0, ...this.peaks(slot).map(({ energy }) => energy)) / this.spectrum(slot).length;
  }

  /** Whether a component fills most of another slot too. */
  holds(slot: number, component: Component): boolean {
    return this.powerAt(slot, component.hz) > SLOT.holds * component.power;
  }

  /** Where a component began, if that was up to `maxSlots` before its slot. */
  beginningOf(component: Component, maxSlots: number): number {
    let { slot } = component;
    while (slot > component.slot - maxSlots && this.holds(slot - 1, component)) slot--;
    return this.edgesOf(slot === component.slot ? component : { ...component, slot, edges: undefined }).start;
  }

  /** The noise's variance over the whole band. */
  get noise(): number {
    return median(this.floors.slice(1, -1));
  }

  private readonly spectrum = lazily((slot): Spectrum => {
    const { start, end } = this.span(slot);
    return this.meters.spectra.measure(start, Math.min(end, this.now));
  });

  private readonly peaks = lazily((slot): Peak[] => {
    const { lowHz, highHz } = bandOf(this.table);
    const spectrum = this.spectrum(slot);
    // A slot's own floor is too rough to use, but in a fade it is far above the usual.
    return spectrum.peaks(
      lowHz,
      highHz,
      spectrum.floors.map((own, band) => Math.max(this.floors[band], own / 2)),
    );
  });

  /** Per sample, and without the noise. */
  private powerAt(slot: number, hz: number): number {
    if (!this.has(slot)) return 0;
    const spectrum = this.spectrum(slot);
    return Math.max(0, spectrum.energyNear(hz) - SLOT.noiseReach * spectrum.floorAt(hz)) / spectrum.length;
  }

  private componentsOf(slot: number, isLeading: boolean): Component[] {
    if (!this.has(slot)) return [];
    const { length } = this.spectrum(slot);
    const fresh: { peak: Peak; part: number; weight: number }[] = [];
    for (const peak of this.peaks(slot)) {
      const { hz, energy, floor } = peak;
      let old = this.powerAt(slot - 1, hz);
      if (isLeading && 2 * energy > length * old)
        old = Math.min(old, this.powerAt(slot + 1, hz), this.powerAt(slot + 2, hz));
      const part = 1 - (GROWTH * length * old) / energy;
      if (part > 0) fresh.push({ peak, part, weight: part * (energy - SLOT.noiseReach * floor) });
    }
    const total = sum(fresh.map(({ weight }) => weight));
    const components = fresh
      .filter(({ weight }) => weight >= SLOT.minShare * total)
      .sort((a, b) => b.weight - a.weight)
      .map(
        ({ peak, part, weight }): Component => ({
          slot,
          hz: peak.hz,
          power: peak.energy / length,
          snr: (part * peak.energy) / peak.floor,
          share: weight / total,
          isEcho: !isLeading && this.isEcho(slot, peak, length),
          edges: undefined,
        }),
      );
    return withoutHarmonics(components, this.table).sort((a, b) => b.share - a.share);
  }

  /** Whether the peak repeats an earlier one more weakly, on a channel that does so with other tones too. */
  private isEcho(slot: number, { hz, energy, floor }: Peak, length: number): boolean {
    const { maxAmplitude, lags, minTrace } = SLOT.echo;
    const highest = (Math.sqrt(energy) + Math.sqrt(2 * floor)) ** 2 / length;
    const trace = (minTrace * energy) / length;
    return lags.some((lag) => {
      const earlier = this.powerAt(slot - lag, hz);
      if (highest >= maxAmplitude ** 2 * earlier) return false;
      // In a room, a tone that dies away can swell again.
      if (this.powerAt(slot - 1, hz) > trace) return true;
      for (const other of [slot - 1, slot - 2, slot + 1]) {
        const loudest = best(this.peaks(other - lag), (peak) => peak.energy);
        const power = loudest ? this.powerAt(other - lag, loudest.hz) : 0;
        if (!loudest || power < highest) continue;
        const echo = this.powerAt(other, loudest.hz) / power;
        // A tone that is sent again hides its own echo, and so shows nothing.
        if (echo < maxAmplitude) return echo > trace / earlier;
      }
      return false;
    });
  }
}

/** A harmonic counts for its tone: a loudspeaker can make it the louder, and some tables have a tone just there. */
function withoutHarmonics(components: readonly Component[], table: Alphabet): Component[] {
  const harmonics: Component[] = [];
  for (const tone of components) {
    const value = nearestTone(table, tone.hz, 1 / 2);
    if (value < 0) continue;
    for (const other of components) {
      const multiple = Math.round(other.hz / tone.hz);
      if (multiple < 2 || multiple > 3 || Math.abs(other.hz - multiple * tone.hz) > SLOT.harmonicError * other.hz)
        continue;
      // A rare tone does not explain a usual one away.
      if (table.isRare(value) && nearestTone(table, other.hz) >= 0) continue;
      harmonics.push(other);
      tone.share = Math.min(1, tone.share + other.share);
    }
  }
  return components.filter((component) => !harmonics.includes(component));
}
