import { functionCodeOf, MAX_ADDRESS as MAX_POCSAG_ADDRESS } from "../protocols/pocsag/code-word.js";
import { LabelledError } from "./labelled-error.js";

/** ZVEI and VDEW telegrams look alike, so one pattern serves both, as in a QRE. */
export type PatternProtocol = "zvei" | "fms" | "tone" | "pocsag";

export const ANY_DIGIT = 0xffff;
export const ANY_FUNCTION = 0b1111;
/** After a tone pattern: only the call itself, or only what follows it, whichever signal that is. */
export const SIREN_CHOICE = { none: "call", any: "siren" };

export interface Pattern {
  protocol: PatternProtocol;
  /** For each place, a bit for every digit that is allowed there. */
  places: number[];
  /** POCSAG: the lowest and highest address, in place of `places`. */
  range?: [number, number];
  /** POCSAG: a bit for every function that is allowed. */
  functions?: number;
  siren?: string;
}

const MAX_PATTERN_LENGTH = 200;
const BY_LENGTH: Record<number, PatternProtocol | undefined> = { 5: "tone", 7: "pocsag", 8: "zvei", 10: "fms" };
const BY_PREFIX: Record<string, PatternProtocol | undefined> = {
  zvei: "zvei",
  vdew: "zvei",
  fms: "fms",
  tone: "tone",
  pocsag: "pocsag",
  ric: "pocsag",
};

/** docs/rules.md has the syntax. */
export function parsePattern(text: string): Pattern {
  if (text.length > MAX_PATTERN_LENGTH) {
    throw new LabelledError(`longer than ${MAX_PATTERN_LENGTH} characters`, `länger als ${MAX_PATTERN_LENGTH} Zeichen`);
  }
  const [, prefix, body, suffix] = /^(?:([a-z]+):)?([^/]*)(?:\/(.*))?$/s.exec(squeeze(text)) ?? [];
  const named = prefix === undefined ? undefined : Object.hasOwn(BY_PREFIX, prefix) && BY_PREFIX[prefix];
  if (named === false) {
    const choices = "zvei, vdew, fms, tone, pocsag";
    throw new LabelledError(`"${prefix}" is none of ${choices}`, `„${prefix}“ ist keines von ${choices}`);
  }
  const range = /^(\d+)-(\d+)$/.exec(body);
  if (range && (named ?? "pocsag") === "pocsag") {
    return withSuffix(
      { protocol: "pocsag", places: [], range: checkRange(Number(range[1]), Number(range[2])) },
      suffix,
    );
  }
  const places = (body.match(/\[[^\]]*\]?|./gs) ?? []).map(parsePlace);
  const protocol = named ?? BY_LENGTH[places.length];
  if (places.length === 0) throw new LabelledError("the pattern is empty", "das Muster ist leer");
  if (!protocol) {
    throw new LabelledError(
      `${places.length} digits: five-tone has 5, POCSAG 7, ZVEI and VDEW 8, FMS 10`,
      `${places.length} Stellen: Fünfton hat 5, POCSAG 7, ZVEI und VDEW 8, FMS 10`,
    );
  }
  if (protocol === "pocsag" && /^\d+$/.test(body)) checkRange(Number(body), Number(body));
  return withSuffix({ protocol, places: completePlaces(protocol, places) }, suffix);
}

export function squeeze(text: string): string {
  return text.replace(/\s/g, "").toLowerCase();
}

function parsePlace(token: string): number {
  if (token === "f" || token === "x") return ANY_DIGIT;
  if (/^[0-9a-e]$/.test(token)) return 1 << Number.parseInt(token, 16);
  const shown = token.toUpperCase();
  if (!token.startsWith("[")) {
    throw new LabelledError(
      `"${shown}" is no digit: use 0-9, A-F or x`,
      `„${shown}“ ist keine Ziffer: erlaubt sind 0-9, A-F und x`,
    );
  }
  if (!token.endsWith("]")) throw new LabelledError("a [ is not closed", "eine [ ist nicht geschlossen");
  const parts = token.slice(1, -1).replaceAll(",", "").match(/.-.|./gs) ?? [""];
  return parts.reduce((allowed, part) => {
    const [low, high] = [part[0], part.at(-1)].map((digit) => Number.parseInt(digit ?? "", 16));
    if (!(low <= high)) {
      throw new LabelledError(
        `${shown} is no set of digits such as [1-3] or [14A]`,
        `${shown} ist keine Ziffernmenge wie [1-3] oder [14A]`,
      );
    }
    return allowed | ((2 << high) - (1 << low));
  }, 0);
}

function checkRange(low: number, high: number): [number, number] {
  if (low > high) throw new LabelledError("the range runs backwards", "der Bereich läuft rückwärts");
  if (high > MAX_POCSAG_ADDRESS) {
    throw new LabelledError(
      `POCSAG addresses end at ${MAX_POCSAG_ADDRESS}`,
      `POCSAG-Adressen enden bei ${MAX_POCSAG_ADDRESS}`,
    );
  }
  return [low, high];
}

/** With its protocol named, a pattern may give the address alone. */
function completePlaces(protocol: PatternProtocol, places: number[]): number[] {
  const { length } = places;
  const free = [ANY_DIGIT, ANY_DIGIT];
  if (protocol === "pocsag" && places.some((allowed) => (allowed & 0x3ff) === 0)) {
    throw new LabelledError(
      "7 digits are a POCSAG address, which is decimal; ZVEI has 8",
      "7 Stellen sind eine POCSAG-Adresse, und die ist dezimal; ZVEI hat 8",
    );
  }
  if (protocol === "pocsag" && length <= 7) return [...Array<number>(7 - length).fill(1), ...places];
  if (protocol === "zvei" && length === 6) return [...free, ...places];
  if (protocol === "fms" && length === 8) return [...places, ...free];
  if (protocol === "tone" ? length >= 3 && length <= 16 : BY_LENGTH[length] === protocol) return places;
  const wanted = { zvei: "8 (6)", fms: "10 (8)", tone: "3-16", pocsag: "1-7" }[protocol];
  throw new LabelledError(
    `${length} digits, but ${protocol} has ${wanted}`,
    `${length} Stellen, doch ${protocol} hat ${wanted}`,
  );
}

function withSuffix(pattern: Pattern, suffix: string | undefined): Pattern {
  if (suffix === undefined) return pattern;
  if (pattern.protocol === "tone" && suffix !== "") return { ...pattern, siren: suffix };
  if (pattern.protocol === "pocsag" && /^[0-3a-d,]+$/.test(suffix)) {
    const codes = [...suffix.replaceAll(",", "")].map(functionCodeOf);
    return { ...pattern, functions: codes.reduce((allowed, code) => allowed | (1 << code), 0) };
  }
  throw new LabelledError(
    "after a / comes a siren for five-tone, or a function (a-d or 0-3) for POCSAG",
    "nach / folgt bei Fünfton eine Sirene, bei POCSAG eine Funktion (a-d oder 0-3)",
  );
}

/** The digits that a place allows. */
export function digitsOfPlace(allowed: number): string[] {
  return [..."0123456789ABCDEF"].filter((_, value) => (allowed >> value) & 1);
}
