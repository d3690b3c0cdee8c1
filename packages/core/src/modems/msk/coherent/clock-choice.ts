// A run of equal bits is a steady tone, so only the bit rate says how many it holds. On a wrong clock a frame can fit as
// well as on the right one, and pass its check with a bit more or less. So clock and word are chosen together.

import { best } from "../../../base/statistics.js";
import type { Bits } from "../../../coding/bits.js";
import type { FrameFormat } from "../frame.js";
import { VERDICT } from "../tuning.js";
import type { ClockSearch } from "./clock-search.js";
import type { FrameClock } from "./clock-trials.js";
import { likeliestBody } from "./frame-decoder.js";
import type { ReceivedFrame } from "./received-frame.js";

const MIN_LEAD = -Math.log(VERDICT.maxDoubt);

export interface ClockChoice {
  received: ReceivedFrame;
  /** The bodies that other clocks give, where they are nearly as likely. */
  contenders: Bits[];
}

export function chooseClock(
  search: ClockSearch,
  { header, check }: FrameFormat,
  receive: (clock: FrameClock) => ReceivedFrame,
): ClockChoice {
  const first = receive(search.best);
  const alone = { received: first, contenders: [] };
  // A code that corrects symbols is too strong to be passed by a slip.
  if ("decode" in check) return alone;
  const alternatives = search.alternatives(first.estimate);
  if (alternatives.length === 0) return alone;

  const optionOf = (received: ReceivedFrame, cost: number): { received: ReceivedFrame; body: Bits; cost: number }[] => {
    const word = likeliestBody(received.estimate, header, check);
    return word ? [{ received, body: word.bits, cost: cost + word.cost }] : [];
  };
  const options = [...optionOf(first, 0), ...alternatives.flatMap(({ clock, cost }) => optionOf(receive(clock), cost))];
  const chosen = best(options, ({ cost }) => -cost);
  if (!chosen) return alone;
  const close = options.filter((option) => option.body !== chosen.body && option.cost < chosen.cost + MIN_LEAD);
  return { received: chosen.received, contenders: close.map(({ body }) => body) };
}
