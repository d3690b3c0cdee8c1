// A telegram is sent until it is acknowledged. Sendings that could not be read are kept, and added to those that follow.

import { clamp, sum } from "../../../base/statistics.js";
import { WORKING_RATE_HZ } from "../../../base/stream.js";
import type { Bits } from "../../../coding/bits.js";
import type { FrameReading } from "../frame.js";
import { SLACK_SAMPLES } from "../frame-finder.js";
import { symbolsOf } from "../signal.js";
import { judge } from "./frame-decoder.js";
import { type Hearing, MAX_RATIO, type RoughWeights, weighRoughly } from "./soft-symbols.js";

const MAX_KEPT = 8;
const MAX_AGE_SAMPLES = 10 * WORKING_RATE_HZ;
/** In nats. Noise alone hardly gets there, and another telegram does. */
const MAX_CONFLICT = 8;

/** In nats: what 7 check bits make up for, and a little. */
const MAX_SURPRISE = 9;

type Sending = FrameReading & { heard: Hearing };

const powerRatioOf = ({ amplitude, variance }: RoughWeights): number => amplitude ** 2 / variance;

/** The log-odds that two sendings differ, in the stretch where they most seem to. Noise spreads; another digit does not. */
function conflictOf({ ratios: a }: RoughWeights, { ratios: b }: RoughWeights): number {
  let worst = 0;
  for (let k = 0, odds = 0; k < a.length && worst <= MAX_CONFLICT; k++) {
    odds = Math.max(0, odds - Math.log1p(Math.tanh(a[k] / 2) * Math.tanh(b[k] / 2)));
    worst = Math.max(worst, odds);
  }
  return worst;
}

/** How unlikely one sending makes this body. Two telegrams with gaps in different places can be pieced into a third. */
function surpriseOf({ ratios }: RoughWeights, header: Bits, body: Bits): number {
  const symbols = symbolsOf(header + body);
  let surprise = 0;
  for (let k = header.length; k < symbols.length; k++) surprise += Math.log1p(Math.exp(-symbols[k] * ratios[k]));
  return surprise;
}

function together(hearings: readonly Hearing[]): Hearing {
  const added = (part: (hearing: Hearing) => Float64Array, weightOf: (hearing: Hearing) => number): Float64Array => {
    const total = new Float64Array(hearings[0].re.length);
    for (const hearing of hearings) {
      const [values, weight] = [part(hearing), weightOf(hearing)];
      for (let k = 0; k < total.length; k++) total[k] += weight * values[k];
    }
    return total;
  };
  const bySignal = ({ rough }: Hearing): number => rough.amplitude / rough.variance;
  const symbols = { re: added(({ re }) => re, bySignal), im: added(({ im }) => im, bySignal) };
  const rough = weighRoughly(symbols);
  // A distortion is the same in each sending, and adding them does not make it any less.
  const gain = powerRatioOf(rough) / sum(hearings.map((hearing) => powerRatioOf(hearing.rough)));
  const trust = Math.min(1, gain);
  return {
    ...symbols,
    rough,
    minFit: Math.max(...hearings.map(({ minFit }) => minFit)),
    weigh: (decided) =>
      added(
        (hearing) => hearing.weigh(decided),
        () => trust,
      ).map((ratio) => clamp(ratio, -MAX_RATIO, MAX_RATIO)),
  };
}

export class Repeats {
  private kept: Sending[] = [];

  /** Takes a faulty reading, and returns a good one in its place if earlier sendings make up for what it lacks. */
  mend(reading: FrameReading): FrameReading | undefined {
    const { heard, format, start, snr } = reading;
    if (!heard || reading.isContested) return undefined;
    const earlier = this.kept.filter(({ end }) => start - end <= MAX_AGE_SAMPLES && end <= start + SLACK_SAMPLES);
    const same = earlier.filter(
      (other) => other.format === format && conflictOf(other.heard.rough, heard.rough) <= MAX_CONFLICT,
    );
    const hearings = [heard, ...same.map((other) => other.heard)];
    const verdict = same.length > 0 ? judge(together(hearings), format) : undefined;
    const isBorneOut = (body: Bits): boolean =>
      hearings.some(({ rough }) => surpriseOf(rough, format.header, body) <= MAX_SURPRISE);
    if (verdict && !verdict.fault && isBorneOut(verdict.body)) {
      this.kept = earlier.filter((other) => !same.includes(other));
      return { ...reading, ...verdict, corrected: true, snr };
    }
    this.kept = [...earlier.slice(1 - MAX_KEPT), { ...reading, heard }];
    return undefined;
  }
}
