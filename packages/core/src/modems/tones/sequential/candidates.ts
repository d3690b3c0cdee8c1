// Onsets that follow each other at about a tone's distance form a candidate. The best chain is found by dynamic programming.

import { median } from "../../../base/statistics.js";
import { SAMPLES_PER_MS } from "../../../base/stream.js";
import { CANDIDATE } from "../tuning.js";
import { hopFor, type Onset } from "./onsets.js";
import { periodRangeMs, type ToneTable } from "./tone-table.js";

/** The best chain of onsets that ends with this one. */
export interface Chain {
  onset: Onset;
  previous: Chain | undefined;
  evidence: number;
  /** Where it begins, and how many onsets it has. */
  firstAt: number;
  count: number;
}

/** Whether an onset is strong enough to be the tone after `before`. */
export const isComparable = (onset: Onset, before: Onset): boolean =>
  onset.power > CANDIDATE.faint.power * before.power;

const isFaint = (onset: Onset, before: Onset): boolean =>
  !isComparable(onset, before) ||
  (before.isSure && !onset.isSure && onset.power < CANDIDATE.faint.powerInNoise * before.power);

export class CandidateSearch {
  best: Chain | undefined;
  /** In samples: the range of a regular step as frames show it, and the table's own. */
  private readonly regular: { min: number; max: number };
  private readonly nominal: number;
  private readonly slowest: number;
  private chains: Chain[] = [];

  /** `maxStep` is the longest time between two onsets of one candidate, in samples. */
  constructor(
    table: ToneTable,
    readonly maxStep: number,
  ) {
    const { min, max } = periodRangeMs(table);
    const { early, late } = CANDIDATE.stepError;
    this.nominal = table.toneMs * SAMPLES_PER_MS;
    this.slowest = max * SAMPLES_PER_MS;
    this.regular = { min: min * SAMPLES_PER_MS - early * hopFor(table), max: this.slowest + late * hopFor(table) };
  }

  add(onset: Onset): void {
    const { chains, regular } = this;
    while (chains.length > 0 && onset.at - chains[0].onset.at > this.maxStep) chains.shift();
    const chain: Chain = { onset, previous: undefined, evidence: 0, firstAt: onset.at, count: 1 };
    for (const previous of chains) {
      const step = onset.at - previous.onset.at;
      const isSameTone = Math.abs(onset.hz / previous.onset.hz - 1) < CANDIDATE.samePitch;
      if (step < regular.min || (isSameTone && step <= regular.max)) continue;
      // The small cost of an uneven step settles which of two close onsets belongs to the chain.
      const stepCost = step > regular.max ? CANDIDATE.irregularCost : Math.abs(step / this.nominal - 1);
      const evidence = previous.evidence - stepCost - (isFaint(onset, previous.onset) ? CANDIDATE.faint.cost : 0);
      if (evidence > chain.evidence)
        Object.assign(chain, { previous, evidence, firstAt: previous.firstAt, count: previous.count + 1 });
    }
    chain.evidence += onset.evidence - CANDIDATE.onsetCost;
    chains.push(chain);
    if (chain.evidence > (this.best?.evidence ?? 0)) this.best = chain;
  }

  /** Those of the best chain, in order. */
  onsets(): Onset[] {
    const onsets: Onset[] = [];
    for (let chain = this.best; chain; chain = chain.previous) onsets.push(chain.onset);
    return onsets.reverse();
  }

  /** Roughly, the step of the best chain. */
  get period(): number {
    const { best, nominal } = this;
    if (!best?.previous) return nominal;
    const { onset, previous, firstAt, count } = best;
    return Math.min(median([nominal, (onset.at - firstAt) / (count - 1), onset.at - previous.onset.at]), this.slowest);
  }

  /** Forgets the best chain, but for its onsets from `keepFrom` on and those that came after it. */
  restart(keepFrom: number): void {
    const lastAt = this.best?.onset.at ?? 0;
    const later = this.chains.map(({ onset }) => onset).filter(({ at }) => at > lastAt);
    const kept = this.onsets().filter(({ at }) => at >= keepFrom);
    this.chains = [];
    this.best = undefined;
    for (const onset of [...kept, ...later]) this.add(onset);
  }
}
