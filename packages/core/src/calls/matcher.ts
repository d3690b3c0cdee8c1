import { fmsGroupPlaces } from "../protocols/fms/interpreter.js";
import { WAKE } from "../protocols/tone/sirens.js";
import { GROUP_TONE } from "../protocols/tone/standards.js";
import { LAST_STATUS } from "../protocols/vdew/message.js";
import { zveiGroupPlaces } from "../protocols/zvei/telegram.js";
import {
  ANY_DIGIT,
  ANY_FUNCTION,
  type Pattern,
  type PatternProtocol,
  parsePattern,
  SIREN_CHOICE,
  squeeze,
} from "./pattern.js";
import type { Call } from "./record.js";

export const MAX_RULES = 100_000;

export interface Match {
  /** Indexes of the patterns that match, in order. */
  rules: number[];
  /** Whether the call went to a group. */
  group: boolean;
}

/** Matches calls against patterns, as a QRE pager does. */
export class Matcher {
  private readonly byProtocol: Record<PatternProtocol, { index: number; pattern: Pattern }[]> = {
    zvei: [],
    fms: [],
    tone: [],
    pocsag: [],
  };

  /** An undefined entry keeps its index and matches nothing. */
  constructor(patterns: readonly (Pattern | string | undefined)[]) {
    if (patterns.length > MAX_RULES) throw new RangeError(`${patterns.length} rules are more than ${MAX_RULES}`);
    patterns.forEach((given, index) => {
      const pattern = typeof given === "string" ? parsePattern(given) : given;
      if (pattern) this.byProtocol[pattern.protocol].push({ index, pattern });
    });
  }

  match(call: Call): Match {
    const forms = formsOf(call);
    const groupPlaces = groupPlacesOf(call, forms[0]);
    const heard = forms.map((digits) =>
      [...digits].map((digit, place) => (groupPlaces.includes(place) ? ANY_DIGIT : 1 << Number.parseInt(digit, 16))),
    );
    const rules: number[] = [];
    for (const { index, pattern } of this.byProtocol[call.protocol === "vdew" ? "zvei" : call.protocol]) {
      const { range, places } = pattern;
      const addressed = range
        ? Number(call.address) >= range[0] && Number(call.address) <= range[1]
        : fits(places, heard[0]) || (heard.length > 1 && fits(places, heard[1]));
      if (addressed && extrasFit(pattern, call)) rules.push(index);
    }
    return { rules, group: groupPlaces.length > 0 };
  }
}

/** A VDEW chain answers to its basic telegram, and to the BAK of the whole message with that telegram's address. */
function formsOf({ protocol, address, digits, bak, incomplete }: Call): string[] {
  const own = (digits ?? address).toUpperCase();
  if (protocol === "pocsag") return [own.padStart(7, "0")];
  return protocol === "vdew" && bak && !incomplete ? [own, bak + LAST_STATUS + address] : [own];
}

function groupPlacesOf({ protocol }: Call, digits: string): number[] {
  if (protocol === "fms") return fmsGroupPlaces(digits);
  if (protocol === "tone") return [...digits].flatMap((digit, place) => (digit === GROUP_TONE ? place : []));
  return protocol === "pocsag" ? [] : zveiGroupPlaces(digits);
}

function fits(allowed: readonly number[], heard: readonly number[]): boolean {
  if (allowed.length !== heard.length) return false;
  for (let place = 0; place < allowed.length; place++) if ((allowed[place] & heard[place]) === 0) return false;
  return true;
}

function extrasFit({ functions = ANY_FUNCTION, siren }: Pattern, call: Call): boolean {
  if (functions !== ANY_FUNCTION) return call.function !== undefined && ((functions >> call.function) & 1) === 1;
  if (siren === undefined) return true;
  if (call.siren === undefined) return siren === SIREN_CHOICE.none;
  if (siren === SIREN_CHOICE.any) return call.siren !== WAKE.name;
  return siren === squeeze(call.siren) || siren === call.sirenTones?.join("+");
}
