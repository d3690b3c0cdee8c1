import { pocsagBits } from "../../src/protocols/pocsag/encoder.js";
import { join, noisy, RATE, spaced, twoLevel } from "./signals.js";

const letters = (random, count) =>
  Array.from({ length: count }, () => String.fromCharCode(97 + random.below(26))).join("");
export const randomPage = (random, length = 40) => ({
  address: 8 + random.below(2_000_000),
  functionCode: 3,
  text: letters(random, length),
});
/** With half the preamble, to save time. */
export const onAir = (pages, baud) => twoLevel(pocsagBits(pages).slice(300), baud);

/** How each call stands to the pages that were sent. */
export function verdicts(sent, calls) {
  const counts = { right: 0, damaged: 0, wrong: 0, invented: 0 };
  for (const { address, text, damaged } of calls) {
    const own = sent.find((each) => each.address === Number(address));
    counts[!own ? "invented" : damaged ? "damaged" : own.text === text ? "right" : "wrong"]++;
  }
  return counts;
}

/** Transmissions of three pages, each of which loses or gains up to 15 ms somewhere after its preamble. */
export function withSlips(count, baud, random) {
  const sent = Array.from({ length: count }, () => [0, 1, 2].map(() => randomPage(random, 10 + random.below(30))));
  const slipped = sent.map((pages) => {
    const sound = onAir(pages, baud);
    const [length, from] = [1 + random.below(0.015 * RATE), Math.round((276 * RATE) / baud)];
    const at = from + random.below(sound.length - from - length);
    return join(sound.subarray(0, at), sound.subarray(random.below(2) ? at + length : at - length));
  });
  return { sent: sent.flat(), audio: noisy(spaced(slipped, random, 0.15), 25, random, { power: 1 }) };
}
