import { adviceOn, type CallRecord, type Label, ownerOf } from "@selcall/core";
import type { Hub } from "../framework/hub.js";
import type { Snapshot } from "./snapshot.js";

type Log = Pick<NonNullable<Snapshot["log"]>, "calls" | "rejections">;

/** What was heard longer ago than this no longer gives advice. */
const FRESH_MS = 10 * 60_000;
export const OFFSET_WORTH_MENDING_HZ = 1000;

const isFresh = ({ time }: { time: string }): boolean => Date.now() - Date.parse(time) < FRESH_MS;

export const findingsOf = (hub: Hub): Snapshot["advice"] =>
  hub.findings.map(({ id, name, text }) => ({ about: hub.say(name), text, id }));

/** What is wrong, and what to do about it. */
export function adviceFor(hub: Hub, log: Log): Snapshot["advice"] {
  const sources = [...hub.sources.values()];
  const profiles = [...hub.profiles.values()].filter(({ isBusy }) => isBusy);
  return [
    ...sources.flatMap((source) => source.advice().map((text) => ({ about: source.name, text }))),
    ...protocolAdvice(log),
    ...offsetAdvice(log.calls),
    ...profiles.map(({ progress }) => ({
      about: "ZVEI",
      text: { en: `Learning the frame profile: ${progress.en}.`, de: `Das Rahmenprofil wird gelernt: ${progress.de}.` },
    })),
    ...[...hub.directories.values()].flatMap(({ problems }) =>
      problems.map((text) => ({ about: hub.say({ en: "Names", de: "Namen" }), text })),
    ),
  ];
}

/** A protocol's latest advice stands until it reads a call that needs none. */
function protocolAdvice({ calls, rejections }: Log): Snapshot["advice"] {
  const latest = new Map<string, Snapshot["advice"]>();
  for (const heard of [...calls, ...rejections].filter(isFresh).sort((a, b) => a.time.localeCompare(b.time))) {
    const text = adviceOn(heard).editor;
    if (text || "protocol" in heard) latest.set(ownerOf(heard), text ? [{ about: heard.source, text }] : []);
  }
  return [...latest.values()].flat();
}

function offsetAdvice(calls: readonly CallRecord[]): Snapshot["advice"] {
  const last = calls.findLast((call) => isFresh(call) && call.frequencyOffset !== undefined);
  const { frequencyOffset = 0, frequency, source = "" } = last ?? {};
  if (!frequency || Math.abs(frequencyOffset) < OFFSET_WORTH_MENDING_HZ) return [];
  return [{ about: source, text: tuningAdvice(frequencyOffset, frequency) }];
}

export function tuningAdvice(frequencyOffset: number, frequency: number): Label {
  // A stick whose crystal is fast tunes too high, and so hears every carrier too low.
  const change = Math.round((-1e6 * frequencyOffset) / frequency);
  const ppm = `${change > 0 ? "+" : ""}${change} ppm`;
  return {
    en: `The last carrier was ${frequencyOffset} Hz off. If all are, change the correction by ${ppm}.`,
    de: `Der letzte Träger lag ${frequencyOffset} Hz daneben. Gilt das für alle, die Korrektur um ${ppm} ändern.`,
  };
}
