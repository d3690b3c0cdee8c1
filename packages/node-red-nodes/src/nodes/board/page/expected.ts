import type { ShownExpectation } from "../contract.js";
import { clockOf, dayOf, make, say } from "./dom.js";

/** A bar is full at this S/N, unless one is higher. */
const FULL_DB = 30;

const whenOf = (ms: number): string => `${dayOf(new Date(ms))} ${clockOf(new Date(ms))}`;

export function expectationView({ name, isMissed, label, nextMs, heard }: ShownExpectation): HTMLElement {
  const measured = heard.flatMap(({ ms, snr }) => (snr === undefined ? [] : [{ ms, snr }]));
  const fullDb = Math.max(FULL_DB, ...measured.map(({ snr }) => snr));
  const bars = measured.map(({ ms, snr }) => {
    const bar = make("i", "");
    bar.title = `${whenOf(ms)}: ${Math.round(snr)} dB`;
    bar.style.height = `${Math.max(4, (100 * snr) / fullDb)}%`;
    return bar;
  });
  const [first, last] = [measured[0], measured[measured.length - 1]];
  const [lastHeard, next] = [heard[heard.length - 1], whenOf(nextMs)];
  const notes = [
    isMissed && lastHeard && say({ en: `last heard ${whenOf(lastHeard.ms)}`, de: `zuletzt ${whenOf(lastHeard.ms)}` }),
    say({ en: `next ${next}`, de: `nächster ${next}` }),
    last && `S/N ${[...new Set([first, last])].map(({ snr }) => Math.round(snr)).join(" → ")} dB`,
  ];
  return make(
    "li",
    isMissed ? "bad" : lastHeard ? "good" : "idle",
    make("b", "", name),
    " ",
    say(label),
    make("small", "", notes.filter(Boolean).join(" · ")),
    ...(bars.length > 0 ? [make("div", "snr", ...bars)] : []),
  );
}
