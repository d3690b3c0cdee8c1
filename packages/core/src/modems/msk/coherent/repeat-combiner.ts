// A telegram is sent until it is acknowledged. Sendings that could not be read are kept, and added to those that follow.

import { clamp } from "../../../base/statistics.js";
import { samplesIn } from "../../../base/stream.js";
import type { Bits } from "../../../coding/bits.js";
import type { FrameReading } from "../frame.js";
import { SLACK_SAMPLES } from "../frame-finder.js";
import { symbolsOf } from "../signal.js";
import { MAX_LLR, REPEATS } from "../tuning.js";
import { decodeFrame } from "./frame-decoder.js";
import { estimateSymbols, type SoftSymbols, type SymbolEstimate } from "./soft-symbols.js";

const { maxKept: MAX_KEPT, maxConflict: MAX_CONFLICT } = REPEATS;

type Sending = FrameReading & { received: SoftSymbols };

/** The log-odds that two sendings differ, in the stretch where they most seem to. Noise spreads; another digit does not. */
function conflictOf({ llrs: a }: SymbolEstimate, { llrs: b }: SymbolEstimate): number {
  let worst = 0;
  for (let k = 0, odds = 0; k < a.length && worst <= MAX_CONFLICT; k++) {
    odds = Math.max(0, odds - Math.log1p(Math.tanh(a[k] / 2) * Math.tanh(b[k] / 2)));
    worst = Math.max(worst, odds);
  }
  return worst;
}

/** How unlikely one sending makes this body. Two telegrams with gaps in different places can be pieced into a third. */
function costIn({ llrs }: SymbolEstimate, header: Bits, body: Bits): number {
  const symbols = symbolsOf(header + body);
  let cost = 0;
  for (let k = header.length; k < symbols.length; k++) cost += Math.log1p(Math.exp(-symbols[k] * llrs[k]));
  return cost;
}

function together(sendings: readonly SoftSymbols[]): SoftSymbols {
  const added = (
    part: (received: SoftSymbols) => Float64Array,
    weightOf: (received: SoftSymbols) => number,
  ): Float64Array => {
    const total = new Float64Array(sendings[0].re.length);
    for (const received of sendings) {
      const [values, weight] = [part(received), weightOf(received)];
      for (let k = 0; k < total.length; k++) total[k] += weight * values[k];
    }
    return total;
  };
  const bySignal = ({ estimate }: SoftSymbols): number => estimate.amplitude / estimate.variance;
  const symbols = { re: added(({ re }) => re, bySignal), im: added(({ im }) => im, bySignal) };
  return {
    ...symbols,
    estimate: estimateSymbols(symbols),
    minFit: Math.max(...sendings.map(({ minFit }) => minFit)),
    llrsGiven: (decided) =>
      added(
        (received) => received.llrsGiven(decided),
        () => 1,
      ).map((llr) => clamp(llr, -MAX_LLR, MAX_LLR)),
  };
}

export class RepeatCombiner {
  private kept: Sending[] = [];

  /** Takes a faulty reading, and returns a good one in its place if earlier sendings make up for what it lacks. */
  combine(reading: FrameReading): FrameReading | undefined {
    const { received, format, start, snr } = reading;
    if (!received || reading.isContested) return undefined;
    const earlier = this.kept.filter(
      ({ end }) => start - end <= samplesIn(REPEATS.maxAgeS) && end <= start + SLACK_SAMPLES,
    );
    const same = earlier.filter(
      (other) => other.format === format && conflictOf(other.received.estimate, received.estimate) <= MAX_CONFLICT,
    );
    const sendings = [received, ...same.map((other) => other.received)];
    const verdict = same.length > 0 ? decodeFrame(together(sendings), format) : undefined;
    const isBorneOut = (body: Bits): boolean =>
      sendings.some(({ estimate }) => costIn(estimate, format.header, body) <= REPEATS.maxCost);
    if (verdict && !verdict.fault && isBorneOut(verdict.body)) {
      this.kept = earlier.filter((other) => !same.includes(other));
      return { ...reading, ...verdict, corrected: true, snr };
    }
    this.kept = [...earlier.slice(1 - MAX_KEPT), { ...reading, received }];
    return undefined;
  }
}
