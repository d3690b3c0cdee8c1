// A run of equal bits is a steady tone, so only the bit rate says how many it holds. On a wrong clock a frame can fit as
// well as on the right one, and pass its check with a bit more or less. So clock and word are chosen together.

import { best } from "../../../base/statistics.js";
import type { Bits } from "../../../coding/bits.js";
import { type FrameFormat, MAX_DOUBT } from "../frame.js";
import type { ClockSearch } from "./clock-search.js";
import type { FrameClock } from "./clock-trials.js";
import { likeliestBody } from "./frame-decoder.js";
import type { HeardFrame } from "./received-frame.js";

const MIN_LEAD_NATS = -Math.log(MAX_DOUBT);

export interface ClockChoice {
  heard: HeardFrame;
  /** The bodies that other clocks give, where they are nearly as likely. */
  contenders: Bits[];
}

export function chooseClock(
  search: ClockSearch,
  { header, check }: FrameFormat,
  hear: (clock: FrameClock) => HeardFrame,
): ClockChoice {
  const first = hear(search.best);
  const unrivalled = { heard: first, contenders: [] };
  // A code that corrects symbols is too strong to be passed by a slip.
  if ("decode" in check) return unrivalled;
  const rivals = search.rivals(first.rough);
  if (rivals.length === 0) return unrivalled;

  const optionOf = (heard: HeardFrame, behindNats: number): { heard: HeardFrame; body: Bits; cost: number }[] => {
    const word = likeliestBody(heard.rough, header, check);
    return word ? [{ heard, body: word.bits, cost: behindNats + word.cost }] : [];
  };
  const options = [
    ...optionOf(first, 0),
    ...rivals.flatMap(({ clock, behindNats }) => optionOf(hear(clock), behindNats)),
  ];
  const chosen = best(options, ({ cost }) => -cost);
  if (!chosen) return unrivalled;
  const close = options.filter((option) => option.body !== chosen.body && option.cost < chosen.cost + MIN_LEAD_NATS);
  return { heard: chosen.heard, contenders: close.map(({ body }) => body) };
}
