import { best, clamp, median } from "../../../base/statistics.js";
import type { Span } from "../../../base/stream.js";
import { WORKING_RATE_HZ } from "../../../base/stream.js";
import type { Peak, Spectrum, SpectrumMeter } from "../../../dsp/spectrum.js";
import type { EdgeFinder } from "./edges.js";
import { joinLobes, type Lobe } from "./lobes.js";
import { GROWTH } from "./onsets.js";
import { type Alphabet, nearestTone } from "./tone-table.js";

/** Something that begins to sound in a slot. */
export interface Sound {
  slot: number;
  hz: number;
  /** How far its energy lies to either side of `hz`. A jump in phase splits a tone in two. */
  blurHz: number;
  /** Per sample. */
  power: number;
  /** E/N0 of what is new in it. */
  snr: number;
  /** Of all that is new in its slot. */
  share: number;
  /** It may be only the echo of an earlier sound. */
  isEcho: boolean;
  /** See `Slots.edgesOf`. */
  edges: Span | undefined;
}

export interface Instruments {
  spectra: SpectrumMeter;
  edges: EdgeFinder;
  standard: Alphabet;
  band: { lowHz: number; highHz: number };
}

/** Up to here, in units of the floor, a bin's content is taken for noise. */
const NOISE_REACH = 3;
/** The floor of one slot, or of one band, is too rough to use unless it is this far from that of its neighbours. */
const FLOOR_ERROR = { slot: 2, band: 1.4 };
const MIN_SHARE = 0.005;
/** An echo has at most this share of its tone's amplitude. */
const MAX_ECHO = 0.62;
/** In tones; an echo that comes sooner is not new. */
const ECHO_LAGS = [2, 3];
/** A companion has this share of a sound; what clipping folds back into the band has less. */
const MIN_COMPANION = 0.25;
/** An overtone lies within this share of a multiple of its tone. */
const OVERTONE_ERROR = 0.008;

/** Remembers what `make` gives for each index. */
function lazily<T>(make: (index: number) => T): (index: number) => T {
  const made = new Map<number, T>();
  return (index) => made.get(index) ?? (made.set(index, make(index)).get(index) as T);
}

/** A stretch of audio cut into one slot for each tone. The grid goes on both ways, and a slot is measured on demand. */
export class Slots {
  /** The slots from 0 up to this reach from the first onset to the last. */
  readonly count: number;
  private readonly spans: Span[] = [];
  private readonly usualFloors: number[];

  /** `starts` are the onsets, and `now` the end of the audio, as stream positions. */
  constructor(
    private readonly instruments: Instruments,
    starts: readonly number[],
    readonly pace: number,
    private readonly now: number,
  ) {
    starts.forEach((start, i) => {
      const gap = (starts[i + 1] ?? start + pace) - start;
      const steps = Math.max(1, Math.round(gap / pace));
      this.spans.push({ start, end: start + Math.min(gap, steps === 1 ? 1.2 * pace : pace) });
      // Where onsets are missing, the last slot ends at the next onset, since it may hold a stretched first tone.
      for (let k = 1; k < steps; k++) {
        const from = k === steps - 1 ? start + gap - pace : start + k * pace;
        this.spans.push({ start: from, end: from + pace });
      }
    });
    this.count = this.spans.length;
    const all = this.spans.map((_, slot) => this.spectrum(slot).floors);
    this.usualFloors = all[0].map((_, band) => {
      const around: number[] = [];
      for (const floors of all)
        around.push(floors[band - 1] ?? floors[band], floors[band], floors[band + 1] ?? floors[band]);
      return Math.max(median(around), median(all.map((floors) => floors[band])) / FLOOR_ERROR.band);
    });
  }

  span(slot: number): Span {
    const { spans, pace, count } = this;
    if (slot >= 0 && slot < count) return spans[slot];
    const start = slot < 0 ? spans[0].start + slot * pace : spans[count - 1].start + (slot - count + 1) * pace;
    return { start, end: start + pace };
  }

  /** Whether nearly all of the slot's audio is there yet. */
  has(slot: number): boolean {
    return this.span(slot).start + 0.85 * this.pace <= this.now;
  }

  /** What is new in a slot, strongest first. */
  readonly sounds = lazily((slot) => this.soundsOf(slot, false));

  /** The same for a call's first slot, whose tone may have begun long before: what ends with the slot counts too. */
  readonly leadingSounds = lazily((slot) => this.soundsOf(slot, true));

  edgesOf(sound: Sound): Span {
    sound.edges ??= this.instruments.edges.find(sound.hz, this.span(sound.slot), this.now);
    return sound.edges;
  }

  /** Whether another strong sound, and no overtone of its own, begins and ends with it. */
  isAccompanied(sound: Sound): boolean {
    const own = this.edgesOf(sound);
    return this.sounds(sound.slot).some((other) => {
      if (other.isEcho || other.share < MIN_COMPANION * sound.share || Math.abs(other.hz / sound.hz - 1) < 0.1)
        return false;
      const { start, end } = this.edgesOf(other);
      return Math.max(Math.abs(start - own.start), Math.abs(end - own.end)) < 0.12 * this.pace;
    });
  }

  /** The power of the strongest thing in a slot, new or not. */
  loudest(slot: number): number {
    if (!this.has(slot)) return Infinity;
    return Math.max(0, ...this.peaks(slot).map(({ energy }) => energy)) / this.spectrum(slot).length;
  }

  /** Whether a sound fills most of another slot too. */
  holds(slot: number, sound: Sound): boolean {
    return this.powerAt(slot, sound.hz) > 0.3 * sound.power;
  }

  /** Where a sound began, if that was up to `maxSlots` before its slot. */
  beginningOf(sound: Sound, maxSlots: number): number {
    let { slot } = sound;
    while (slot > sound.slot - maxSlots && this.holds(slot - 1, sound)) slot--;
    return this.edgesOf(slot === sound.slot ? sound : { ...sound, slot, edges: undefined }).start;
  }

  /** The noise's variance in the usual slot, over the whole band. */
  get noise(): number {
    return median(this.usualFloors.slice(1, -1));
  }

  private readonly spectrum = lazily((slot): Spectrum => {
    const { start, end } = this.span(slot);
    return this.instruments.spectra.measure(start, Math.min(end, this.now));
  });

  private readonly peaks = lazily((slot): Peak[] => {
    const { lowHz, highHz } = this.instruments.band;
    const spectrum = this.spectrum(slot);
    const floors = spectrum.floors.map((own, band) =>
      clamp(this.usualFloors[band], own / FLOOR_ERROR.slot, 2 * own * FLOOR_ERROR.slot),
    );
    return spectrum.peaks(lowHz, highHz, floors);
  });

  /** Per sample, and without the noise. */
  private powerAt(slot: number, hz: number): number {
    if (!this.has(slot)) return 0;
    const spectrum = this.spectrum(slot);
    return Math.max(0, spectrum.energyNear(hz) - NOISE_REACH * spectrum.floorAt(hz)) / spectrum.length;
  }

  private soundsOf(slot: number, isLeading: boolean): Sound[] {
    if (!this.has(slot)) return [];
    const { length } = this.spectrum(slot);
    const lobes: Lobe[] = [];
    let total = 0;
    for (const peak of this.peaks(slot)) {
      const { hz, energy, spread, floor } = peak;
      let old = length * this.powerAt(slot - 1, hz);
      if (isLeading && energy > 0.5 * old) {
        old = Math.min(old, length * this.powerAt(slot + 1, hz), length * this.powerAt(slot + 2, hz));
      }
      const fresh = 1 - (GROWTH * old) / energy;
      if (fresh <= 0) continue;
      total += fresh * (spread - NOISE_REACH * floor);
      lobes.push({ peak, fresh, weight: fresh * (energy - NOISE_REACH * floor) });
    }
    const sounds = joinLobes(lobes, MIN_SHARE * total, WORKING_RATE_HZ / length).map(
      ({ peak, fresh, weight, blurHz }): Sound => ({
        slot,
        hz: peak.hz,
        blurHz,
        power: peak.energy / length,
        snr: (fresh * peak.energy) / peak.floor,
        share: weight / total,
        isEcho: !isLeading && this.isEcho(slot, peak, length),
        edges: undefined,
      }),
    );
    return withoutOvertones(sounds, this.instruments.standard).sort((a, b) => b.share - a.share);
  }

  /** Whether the sound repeats an earlier one more weakly, on a channel that does so with other tones too. */
  private isEcho(slot: number, { hz, energy, floor }: Peak, length: number): boolean {
    const highest = (Math.sqrt(energy) + 1.5 * Math.sqrt(floor)) ** 2 / length;
    return ECHO_LAGS.some((lag) => {
      const earlier = this.powerAt(slot - lag, hz);
      if (highest >= MAX_ECHO ** 2 * earlier) return false;
      // In a room, a tone that dies away can swell again.
      if (this.powerAt(slot - 1, hz) > (0.1 * energy) / length) return true;
      for (const witness of [slot - 1, slot - 2, slot + 1]) {
        const loudest = best(this.peaks(witness - lag), (peak) => peak.energy);
        const power = loudest ? this.powerAt(witness - lag, loudest.hz) : 0;
        if (!loudest || power < highest) continue;
        const echo = this.powerAt(witness, loudest.hz) / power;
        // A tone that is sent again hides its own echo, and so is no witness.
        if (echo < MAX_ECHO) return echo > (0.1 * energy) / length / earlier;
      }
      return false;
    });
  }
}

/** An overtone counts for its tone: a loudspeaker can make it the louder, and some tables have a tone just there. */
function withoutOvertones(sounds: readonly Sound[], standard: Alphabet): Sound[] {
  const overtones: Sound[] = [];
  for (const tone of sounds) {
    const value = nearestTone(standard, tone.hz, 0.5);
    if (value < 0) continue;
    for (const other of sounds) {
      const multiple = Math.round(other.hz / tone.hz);
      if (multiple < 2 || multiple > 3 || Math.abs(other.hz - multiple * tone.hz) > OVERTONE_ERROR * other.hz) continue;
      // A letter is too rare to explain a digit away.
      if (standard.isRare(value) && nearestTone(standard, other.hz) >= 0) continue;
      overtones.push(other);
      tone.share = Math.min(1, tone.share + other.share);
    }
  }
  return sounds.filter((sound) => !overtones.includes(sound));
}
