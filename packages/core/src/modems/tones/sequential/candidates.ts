import { median } from "../../../base/statistics.js";
import { SAMPLES_PER_MS } from "../../../base/stream.js";
import type { Onset } from "./onsets.js";
import { type Alphabet, paceRangeMs } from "./tone-table.js";

export interface Link {
  onset: Onset;
  previous: Link | undefined;
  /** Evidence of the whole row that ends here. */
  total: number;
  /** Where that row begins, and how many onsets it has. */
  firstAt: number;
  count: number;
}

/** A step that is no tone's length: a pause, a lost tone or a long one. */
const IRREGULAR_COST = 2.5;
/** For a whole tone's length off the standard's. It settles which of two close onsets belongs to the row. */
const OFF_PACE_COST = 1;
/** Each onset costs this much, so that a row of doubtful ones never adds up. */
const ONSET_COST = 0.5;

/** After a strong tone, a blip of noise with less than this of its power must not keep the call waiting. */
const FAINT = 0.15;
const FAINT_COST = 3.5;

/** Whether an onset is strong enough to be the tone after `before`. */
export const isComparable = (onset: Onset, before: Onset): boolean => onset.power > before.power / 500;

/** Strings onsets together into the stretch of audio that most resembles a row of tones. */
export class StretchFinder {
  /** The range of a regular step, in samples, as frames show it. */
  private readonly regular: { min: number; max: number };
  private readonly nominal: number;
  private readonly slowest: number;
  private links: Link[] = [];
  /** The end of the best stretch so far. */
  best: Link | undefined;

  /** `maxStep` is the longest time between two onsets of one stretch, in samples. */
  constructor(
    standard: Alphabet,
    hop: number,
    readonly maxStep: number,
  ) {
    const { min, max } = paceRangeMs(standard);
    this.nominal = standard.toneMs * SAMPLES_PER_MS;
    this.slowest = max * SAMPLES_PER_MS;
    this.regular = { min: min * SAMPLES_PER_MS - 0.7 * hop, max: max * SAMPLES_PER_MS + 1.5 * hop };
  }

  add(onset: Onset): void {
    const { links, regular } = this;
    while (links.length > 0 && onset.at - links[0].onset.at > this.maxStep) links.shift();
    const link: Link = { onset, previous: undefined, total: 0, firstAt: onset.at, count: 1 };
    for (const other of links) {
      const step = onset.at - other.onset.at;
      const isSameTone = Math.abs(onset.hz / other.onset.hz - 1) < 0.015;
      if (step < regular.min || (isSameTone && step <= regular.max)) continue;
      const stepCost = step > regular.max ? IRREGULAR_COST : OFF_PACE_COST * Math.abs(step / this.nominal - 1);
      const isFaint =
        !isComparable(onset, other.onset) ||
        (other.onset.isSure && !onset.isSure && onset.power < FAINT * other.onset.power);
      const total = other.total - stepCost - (isFaint ? FAINT_COST : 0);
      if (total > link.total)
        Object.assign(link, { previous: other, total, firstAt: other.firstAt, count: other.count + 1 });
    }
    link.total += onset.evidence - ONSET_COST;
    links.push(link);
    if (link.total > (this.best?.total ?? 0)) this.best = link;
  }

  /** The best stretch so far, in order. */
  onsets(): Onset[] {
    const onsets: Onset[] = [];
    for (let link = this.best; link; link = link.previous) onsets.push(link.onset);
    return onsets.reverse();
  }

  /** Roughly, the step of the best stretch. */
  get pace(): number {
    const { best, nominal } = this;
    if (!best || best.count < 2) return nominal;
    const { previous } = best;
    const steps = [
      nominal,
      (best.onset.at - best.firstAt) / (best.count - 1),
      best.onset.at - (previous?.onset.at ?? 0),
    ];
    return Math.min(median(steps), this.slowest);
  }

  /** Forgets the stretch, but for its onsets from `keepFrom` on and those that came after it. */
  restart(keepFrom: number): void {
    const lastAt = this.best?.onset.at ?? 0;
    const later = this.links.map(({ onset }) => onset).filter(({ at }) => at > lastAt);
    const kept = this.onsets().filter(({ at }) => at >= keepFrom);
    this.links = [];
    this.best = undefined;
    for (const onset of [...kept, ...later]) this.add(onset);
  }
}
