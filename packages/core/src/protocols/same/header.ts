// The likeliest header for soft bits. There is no check code, so what each field may hold has to serve as one.
//
//   ZCZC-ORG-EEE-PSSCCC-PSSCCC+TTTT-JJJHHMM-LLLLLLLL-

import { best, sum } from "../../base/statistics.js";
import { EVENTS, ORIGINATORS } from "./events.js";
import { MAX_PLACES } from "./signal.js";

const DIGIT = "0123456789";
const LETTER = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
const ANY = String.fromCharCode(...Array.from({ length: 95 }, (_, k) => 32 + k)).replace("-", "");
const IN_SENDER = `${LETTER}${DIGIT}/ `;
const SENDER_LENGTH = 8;
/** The chance of a code that is not listed, and of a sender that is not written as it should be. */
const UNUSUAL = 0.01;

/** One way to fill a field: its chance, and the characters that each place may have. */
type Option = readonly [prior: number, sets: readonly string[]];

export interface Field {
  text: string;
  /** That this is what was sent. */
  chance: number;
  /** The log-likelihood ratio of such a field against random bits. */
  evidence: number;
}

export interface Header {
  originator: Field;
  event: Field;
  places: Field[];
  /** From the "+" to the end. */
  rest: Field;
  /** The chance that it has this many places. */
  chance: number;
  /** In characters, after ZCZC. */
  length: number;
}

const logSum = (logs: readonly number[]): number => {
  const top = Math.max(...logs);
  return top + Math.log(sum(logs.map((each) => Math.exp(each - top))));
};

const codes = (known: readonly string[]): Option[] => [
  ...known.map((code): Option => [(1 - UNUSUAL) / known.length, ["-", ...code]]),
  [UNUSUAL, ["-", LETTER, LETTER, LETTER]],
];
const times = (count: number, set: string): string[] => Array<string>(count).fill(set);
const TIMES = ["+", ...times(4, DIGIT), "-", ...times(7, DIGIT), "-"];

const FIELDS = {
  originator: codes(ORIGINATORS),
  event: codes([...EVENTS.keys()]),
  place: [[1, ["-", ...times(6, DIGIT)]]],
  rest: [
    [1 - UNUSUAL, [...TIMES, ...times(SENDER_LENGTH, IN_SENDER), "-"]],
    ...[IN_SENDER, ANY].flatMap((set) =>
      times(SENDER_LENGTH, set).map(
        (_, k): Option => [UNUSUAL / 2 / SENDER_LENGTH, [...TIMES, ...times(k + 1, set), "-"]],
      ),
    ),
  ],
} satisfies Record<string, Option[]>;

/** `soft` has eight log-likelihood ratios for each character after ZCZC. Those that are missing count as unknown. */
export function readHeader(soft: Float64Array): Header {
  const known = new Map<string, Field>();
  const character = (at: number, set: string): Field => {
    const key = `${at} ${set}`;
    const before = known.get(key);
    if (before) return before;
    const logs = Array.from(set, (letter) => {
      let log = 0;
      for (let bit = 0; bit < 7; bit++)
        log +=
          Math.LN2 - Math.log1p(Math.exp(((letter.charCodeAt(0) >> bit) & 1 ? -1 : 1) * (soft[8 * at + bit] ?? 0)));
      return log;
    });
    const [top, total] = [Math.max(...logs), logSum(logs)];
    const found = {
      text: set[logs.indexOf(top)],
      chance: Math.exp(top - total),
      evidence: total - Math.log(set.length),
    };
    known.set(key, found);
    return found;
  };
  const read = (at: number, options: readonly Option[]): Field => {
    const readings = options.map(([prior, sets]) =>
      joined(
        sets.map((set, k) => character(at + k, set)),
        prior,
      ),
    );
    const evidence = logSum(readings.map((each) => each.evidence));
    const share = (each: Field): number => each.chance * Math.exp(each.evidence - evidence);
    const { text = "" } = best(readings, share) ?? {};
    return { text, evidence, chance: sum(readings.filter((each) => each.text === text).map(share)) };
  };

  const [originator, event] = [read(0, FIELDS.originator), read(4, FIELDS.event)];
  const places: Field[] = [];
  const layouts: { count: number; rest: Field; evidence: number }[] = [];
  for (let at = 8; places.length < MAX_PLACES && (places.length === 0 || 8 * at < soft.length); at += 7) {
    places.push(read(at, FIELDS.place));
    const rest = read(at + 7, FIELDS.rest);
    layouts.push({ count: places.length, rest, evidence: joined([...places, rest]).evidence });
  }
  const { count, rest, evidence } = best(layouts, (each) => each.evidence) ?? layouts[0];
  const chance = Math.exp(evidence - logSum(layouts.map((each) => each.evidence)));
  return { originator, event, places: places.slice(0, count), rest, chance, length: 8 + 7 * count + rest.text.length };
}

export function joined(fields: readonly Field[], prior = 1): Field {
  return {
    text: fields.map(({ text }) => text).join(""),
    chance: fields.reduce((product, { chance }) => product * chance, 1),
    evidence: Math.log(prior) + sum(fields.map(({ evidence }) => evidence)),
  };
}
