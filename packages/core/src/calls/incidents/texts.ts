// When two whole texts tell of one event, and what the texts of an incident come to.

import { best } from "../../base/statistics.js";
import { isDamaged, readableLength } from "../damaged-text.js";
import type { CallRecord } from "../record.js";
import { foldText } from "../rules/words.js";
import { type Details, detailsOf, type Template } from "./template.js";

const TIME = /(?<![\d:])([01]?\d|2[0-3]):[0-5]\d(:[0-5]\d)?(?![\d:])/g;
const PART =
  /[([]\s*(?:(?:part|teil)\s*)?(\d)\s*(?:of|von|\/)\s*(\d)\s*[)\]]|\b(?:part|teil) ?(\d) ?(?:of|von|\/) ?(\d)\b/i;
/** A short tag that is set off at either end, as in "[HLF20] …", "Nord: …" or "… (DLK)". */
const TAG = /^\s*(?:[[(<][^\])>]{1,20}[\])>]|[^:;,]{1,20}:)|[[(<][^[(<]{1,20}[\])>]\s*$/g;
/** One that stands by itself, as a house number does. */
const NUMBER = /(?<![\p{L}\d])\d+/gu;

const wordsOf = (text: string): string => ` ${(foldText(text).match(/[\p{L}\d]+/gu) ?? []).join(" ")} `;
const numbersOf = (text: string): string => text.match(NUMBER)?.join() ?? "";

/** What is compared of a text. */
interface Gist {
  /** Without times. */
  words: string;
  /** Also without what may be its unit's tag. */
  untagged: string;
  /** What these templates have found in it. */
  read?: { templates: readonly Template[]; details: Details };
}

/** Each call is held against every open incident. */
const gists = new WeakMap<CallRecord, Gist>();

function gistOf(call: CallRecord): Gist {
  const known = gists.get(call);
  if (known) return known;
  const { text = "", name, address, rule, rules = [] } = call;
  const timeless = text.replace(TIME, " ");
  // A house number is never taken for a tag, and the rest must have one, or the tag may be what tells the place.
  const rest = timeless.replace(TAG, (tag) => (numbersOf(tag) ? tag : " "));
  const ownNames = [name, address, rule, ...rules].flatMap((each) => (each ? wordsOf(each) : []));
  const untagged = ownNames.reduce((left, own) => left.replace(own, " "), wordsOf(numbersOf(rest) ? rest : timeless));
  const words = wordsOf(timeless);
  const gist = { words: words.trim() || text, untagged: untagged.trim() || text };
  gists.set(call, gist);
  return gist;
}

function detailsIn(call: CallRecord, templates: readonly Template[]): Details {
  const gist = gistOf(call);
  if (gist.read?.templates !== templates)
    gist.read = { templates, details: detailsOf(templates, call.text ?? "") ?? {} };
  return gist.read.details;
}

/** The same text but for a time; or, to two units, but for each one's tag. */
export function isSameText(a: CallRecord, b: CallRecord): boolean {
  const [one, other] = [gistOf(a), gistOf(b)];
  return one.words === other.words || (a.address !== b.address && one.untagged === other.untagged);
}

/** The same keyword and street, and nothing that tells of another place. */
export function isSamePlace(a: CallRecord, b: CallRecord, templates: readonly Template[]): boolean {
  const [one, other] = [detailsIn(a, templates), detailsIn(b, templates)];
  const agree = (field: keyof Details): boolean => wordsOf(`${one[field]}`) === wordsOf(`${other[field]}`);
  if (!one.keyword || !one.street || !agree("keyword") || !agree("street")) return false;
  const isContradicted = (["place", "latitude", "longitude"] as const).some(
    (field) => field in one && field in other && !agree(field),
  );
  // The template may have left the house number out of the street.
  const hasSameNumber =
    /\p{L}{2}\.? ?\d/u.test(one.street) || numbersOf(gistOf(a).untagged) === numbersOf(gistOf(b).untagged);
  return hasSameNumber && !isContradicted;
}

/** Where a text says that it is one of several, as in "(Part 2 of 3)". */
export function partOf({ text = "" }: CallRecord): { number: number; count: number } | undefined {
  const [, ...groups] = PART.exec(text) ?? [];
  const [number, count] = groups.filter(Boolean).map(Number);
  return number >= 1 && number <= count && count > 1 ? { number, count } : undefined;
}

type Text = Pick<CallRecord, "text" | "damaged" | "incomplete" | "otherText">;

/** The latest whole text that has brought something new, or else the one of which most can be read. */
function bestOf(calls: readonly CallRecord[]): CallRecord | undefined {
  const whole = calls.filter((call) => !isDamaged(call));
  const distinct = whole.filter((call, at) => whole.findIndex((other) => isSameText(call, other)) === at);
  return distinct.at(-1) ?? best(calls, readableLength);
}

/** With numbered parts put together. */
export function textOf(calls: readonly CallRecord[]): Text {
  const withText = calls.filter(({ text }) => text !== undefined);
  const numbers = [...new Set(withText.flatMap((call) => partOf(call)?.number ?? []))].sort();
  if (numbers.length < 2) return bestOf(withText) ?? calls[0];
  const parts = numbers.flatMap((number) => bestOf(withText.filter((call) => partOf(call)?.number === number)) ?? []);
  return {
    text: parts.map(({ text = "" }) => text.replace(PART, "").trim()).join(" "),
    damaged: parts.some(({ damaged }) => damaged) || undefined,
    incomplete: parts.some(({ incomplete }) => incomplete) || numbers.at(-1) !== numbers.length || undefined,
  };
}
