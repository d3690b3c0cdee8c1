import { ANY_DIGIT } from "../../call/places.js";
import { familyOf, protocolNamed } from "../protocols.js";
import type { Call } from "../record.js";
import { type Pattern, parsePattern } from "./pattern.js";

export const MAX_RULES = 100_000;

export interface Match {
  /** Indexes of the patterns that match, in order. */
  rules: number[];
  /** Whether the call went to a group. */
  group: boolean;
}

/** Matches calls against patterns, as a QRE pager does. */
export class Matcher {
  private readonly byFamily = new Map<string, { index: number; pattern: Pattern }[]>();

  /** An undefined entry keeps its index and matches nothing. */
  constructor(patterns: readonly (Pattern | string | undefined)[]) {
    if (patterns.length > MAX_RULES) throw new RangeError(`${patterns.length} rules are more than ${MAX_RULES}`);
    patterns.forEach((given, index) => {
      const pattern = typeof given === "string" ? parsePattern(given) : given;
      if (!pattern) return;
      if (!this.byFamily.has(pattern.protocol)) this.byFamily.set(pattern.protocol, []);
      this.byFamily.get(pattern.protocol)?.push({ index, pattern });
    });
  }

  match(call: Call): Match {
    const protocol = protocolNamed(call.protocol);
    if (!protocol) return { rules: [], group: false };
    const { patterns } = protocol;
    const forms = (patterns.formsOf?.(call) ?? [call.digits ?? call.address]).map((digits) => digits.toUpperCase());
    const groupPlaces = patterns.groupPlaces?.(forms[0]) ?? [];
    const heard = forms.map((digits) =>
      [...digits].map((digit, place) => (groupPlaces.includes(place) ? ANY_DIGIT : 1 << Number.parseInt(digit, 16))),
    );
    const hits = (this.byFamily.get(familyOf(protocol).name) ?? []).filter(
      ({ pattern }) =>
        (patterns.address?.fits(pattern, call) ?? isAddressed(pattern, call, heard)) &&
        (patterns.suffix?.fits(pattern, call) ?? true),
    );
    const displaces = patterns.address?.displaces;
    const meant = displaces
      ? hits.filter((hit) => !hits.some((other) => displaces(other.pattern, hit.pattern, call)))
      : hits;
    return { rules: meant.map(({ index }) => index), group: groupPlaces.length > 0 };
  }
}

function isAddressed({ range, places }: Pattern, { address }: Call, heard: readonly number[][]): boolean {
  if (range && places.length === 0)
    return heard.length > 0 && Number(address) >= range[0] && Number(address) <= range[1];
  return heard.some((digits) => fits(places, digits) && (!range || reaches(range, digits)));
}

/** Whether some number that the heard digits stand for lies in the range. */
function reaches([low, high]: readonly number[], heard: readonly number[], place = 0, value = 0): boolean {
  const span = 10 ** (heard.length - place);
  if (value * span > high || (value + 1) * span <= low) return false;
  if (place === heard.length) return true;
  for (let digit = 0; digit < 10; digit++) {
    if ((heard[place] >> digit) & 1 && reaches([low, high], heard, place + 1, 10 * value + digit)) return true;
  }
  return false;
}

function fits(allowed: readonly number[], heard: readonly number[]): boolean {
  if (allowed.length !== heard.length) return false;
  for (let place = 0; place < allowed.length; place++) if ((allowed[place] & heard[place]) === 0) return false;
  return true;
}
