import { LabelledError } from "../../base/labels.js";
import { ANY_DIGIT, squeeze } from "../../call/places.js";
import type { ProtocolDefinition } from "../../call/protocol.js";
import {
  type AllTypes,
  FAMILIES,
  type Flat,
  familyOf,
  labelOfFamily,
  PROTOCOL_DEFINITIONS,
  PROTOCOLS,
  readShorthand,
  withBareLength,
} from "../protocols.js";

/** One pattern serves a protocol and those that build on it, as in a QRE. */
export type PatternProtocol = AllTypes["outgoing"]["protocol"];

export type Pattern = Flat<AllTypes["suffix"]> & {
  protocol: PatternProtocol;
  /** For each place, a bit for every digit that is allowed there. */
  places: number[];
  /** The lowest and highest address. `places` then gives just the number of its digits, or is empty for any. */
  range?: [number, number];
};

const MAX_PATTERN_LENGTH = 200;
const AND = { en: "and", de: "und" };

/** docs/rules.md has the syntax. */
export function parsePattern(text: string): Pattern {
  if (text.length > MAX_PATTERN_LENGTH) {
    throw new LabelledError(`longer than ${MAX_PATTERN_LENGTH} characters`, `länger als ${MAX_PATTERN_LENGTH} Zeichen`);
  }
  const short = readShorthand(squeeze(text));
  if (short) return parsePattern(`${short[0].name}:${short[1]}/${short[2]}`);
  const [, prefix, body, suffix] = /^(?:([a-z][a-z\d-]*):)?([^/]*)(?:\/(.*))?$/s.exec(squeeze(text)) ?? [];
  const named = prefix === undefined ? undefined : familyNamed(prefix);
  if (named?.patterns.address) return patternOf(named, { places: [], ...named.patterns.address.parse(body) }, suffix);
  const [, low, high] = /^(\d+)-(\d+)$/.exec(body) ?? [];
  const ranged = low === undefined ? undefined : (named ?? FAMILIES.find(({ patterns }) => patterns.checkRange));
  if (ranged) return patternOf(ranged, parseRange(ranged, low, high), suffix);

  const typed = (body.match(/\[[^\]]*\]?|./gs) ?? []).map(parsePlace);
  const { length } = typed;
  if (length === 0) throw new LabelledError("the pattern is empty", "das Muster ist leer");
  const family = named ?? withBareLength(length);
  if (!family) throw unknownLength(length);
  const places = family.patterns.complete?.(typed, body);
  if (places) return patternOf(family, { places }, suffix);
  const { name, patterns } = family;
  throw new LabelledError(
    `${length} digits, but ${name} has ${patterns.lengths}`,
    `${length} Stellen, doch ${name} hat ${patterns.lengths}`,
  );
}

function parseRange(
  { patterns, name }: ProtocolDefinition,
  low: string,
  high: string,
): Pick<Pattern, "places" | "range"> {
  const range: [number, number] = [Number(low), Number(high)];
  if (range[0] > range[1]) throw new LabelledError("the range runs backwards", "der Bereich läuft rückwärts");
  patterns.checkRange?.(...range);
  if (patterns.checkRange) return { places: [], range };
  const places = Array<number>(low.length).fill(ANY_DIGIT);
  if (high.length === low.length && patterns.complete?.(places, low)?.length === low.length) return { places, range };
  throw new LabelledError(
    `both ends of a ${name} range need all their digits`,
    `beide Enden eines ${name}-Bereichs brauchen alle ihre Stellen`,
  );
}

/** The patterns in a list of them. A comma inside a set, or among the short choices or the words after a "/", parts nothing. */
export function splitPatterns(list: string): string[] {
  const patterns: string[] = [];
  for (const piece of list.split(/[;\n]/)) {
    let open = "";
    for (const part of piece.split(",")) {
      const goesOn =
        /\[[^\]]*$/.test(open) || (open.includes("/") && /^(\w{1,4}|[a-z]*[g-wyz][a-z]*)$/i.test(part.trim()));
      open = goesOn && open.length <= MAX_PATTERN_LENGTH ? `${patterns.pop()},${part}` : part;
      patterns.push(open);
    }
  }
  return patterns.map((pattern) => pattern.trim()).filter(Boolean);
}

function familyNamed(prefix: string): ProtocolDefinition {
  const protocol = PROTOCOL_DEFINITIONS.find(
    ({ name, patterns }) => name === prefix || patterns.aliases?.includes(prefix),
  );
  if (protocol) return familyOf(protocol);
  const choices = PROTOCOLS.join(", ");
  throw new LabelledError(`"${prefix}" is none of ${choices}`, `„${prefix}“ ist keines von ${choices}`);
}

function unknownLength(length: number): LabelledError {
  const known = FAMILIES.filter(({ bareLength }) => bareLength).sort(
    (a, b) => Number(a.bareLength) - Number(b.bareLength),
  );
  const list = (language: "en" | "de", verb: string): string =>
    known
      .map((family, i) => `${labelOfFamily(family, AND)[language]}${i === 0 ? verb : ""} ${family.bareLength}`)
      .join(", ");
  return new LabelledError(`${length} digits: ${list("en", " has")}`, `${length} Stellen: ${list("de", " hat")}`);
}

function patternOf(
  family: ProtocolDefinition,
  address: Pick<Pattern, "places" | "range">,
  suffix: string | undefined,
): Pattern {
  const extras = suffix === undefined ? {} : family.patterns.suffix?.parse(suffix);
  if (extras) return { protocol: family.name as PatternProtocol, ...address, ...extras };
  const choices = FAMILIES.flatMap(({ label, patterns }) =>
    patterns.suffix ? { label, what: patterns.suffix.what } : [],
  );
  throw new LabelledError(
    `after a / comes ${choices.map(({ label, what }) => `${what.en} for ${label.en}`).join(", or ")}`,
    `nach / folgt ${choices.map(({ label, what }) => `bei ${label.de} ${what.de}`).join(", ")}`,
  );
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
