import type { CallRecord, Label } from "@selcall/core";
import type { Hub } from "../framework/hub.js";
import type { Snapshot } from "./snapshot.js";

type Log = NonNullable<Snapshot["log"]>;

/** What was heard longer ago than this no longer gives advice. */
const FRESH_MS = 10 * 60_000;
const OFFSET_WORTH_MENDING_HZ = 1000;

const isFresh = ({ time }: { time: string }): boolean => Date.now() - Date.parse(time) < FRESH_MS;
const verbatim = (text: string): Label => ({ en: text, de: text });

/** What is wrong, and what to do about it. */
export function adviceFor(hub: Hub, log: Log): Snapshot["advice"] {
  const sources = [...hub.sources.values()];
  const profiles = [...hub.profiles.values()].filter(({ isBusy }) => isBusy);
  return [
    ...sources.flatMap((source) => source.advice().map((text) => ({ about: source.name, text }))),
    ...toneAdvice(log),
    ...tuningAdvice(log.calls),
    ...profiles.map(({ progress }) => ({
      about: "ZVEI",
      text: { en: `Learning the frame profile: ${progress.en}.`, de: `Das Rahmenprofil wird gelernt: ${progress.de}.` },
    })),
    ...[...hub.directories.values()].flatMap(({ problems }) =>
      problems.map((text) => ({ about: "CSV", text: verbatim(text) })),
    ),
  ];
}

function toneAdvice({ calls, rejections }: Log): Snapshot["advice"] {
  const heard = [...calls, ...rejections].filter((entry) => entry.tones && isFresh(entry));
  const last = heard
    .sort((a, b) => a.time.localeCompare(b.time))
    .findLast((entry) => entry.fits?.length || "address" in entry);
  if (!last?.fits?.length) return [];
  const [fits, used] = [
    last.fits.map((name) => name.toUpperCase().replace(/@(\d+)/, " ($1 ms)")).join(" / "),
    last.tones?.toUpperCase(),
  ];
  const text = {
    en: `The tones fit ${fits} and not ${used}. Change the standard or the tone length in the tone decoder.`,
    de: `Die Töne passen zu ${fits} und nicht zu ${used}. Tonreihe oder Tondauer im Fünfton-Decoder ändern.`,
  };
  return [{ about: last.source, text }];
}

function tuningAdvice(calls: readonly CallRecord[]): Snapshot["advice"] {
  const last = calls.findLast((call) => isFresh(call) && call.frequencyOffset !== undefined);
  const { frequencyOffset = 0, frequency, source = "" } = last ?? {};
  if (!frequency || Math.abs(frequencyOffset) < OFFSET_WORTH_MENDING_HZ) return [];
  // A stick whose crystal is fast tunes too high, and so hears every carrier too low.
  const change = Math.round((-1e6 * frequencyOffset) / frequency);
  const ppm = `${change > 0 ? "+" : ""}${change} ppm`;
  const text = {
    en: `The last carrier was ${frequencyOffset} Hz off. If all are, change the correction by ${ppm}.`,
    de: `Der letzte Träger lag ${frequencyOffset} Hz daneben. Gilt das für alle, die Korrektur um ${ppm} ändern.`,
  };
  return [{ about: source, text }];
}
