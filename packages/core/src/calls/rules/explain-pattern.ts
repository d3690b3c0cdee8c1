import type { Label, Language } from "../../base/labels.js";
import { ANY_DIGIT, digitsOfPlace } from "../../call/places.js";
import type { PatternPart, ProtocolDefinition } from "../../call/protocol.js";
import { labelOfFamily, protocolNamed } from "../protocols.js";
import type { Call } from "../record.js";
import type { Pattern } from "./pattern.js";

const ANY: Label = { en: "any", de: "beliebig" };
const OR: Label = { en: "or", de: "oder" };
const ADDRESS: PatternPart = { name: { en: "address", de: "Adresse" }, length: Infinity };

function showPlace(allowed: number): string {
  const digits = digitsOfPlace(allowed);
  if (allowed === ANY_DIGIT) return "x";
  return digits.length === 1 && digits[0] !== "F" ? digits[0] : `[${digits.join("")}]`;
}

/** What a pattern asks of each field, in words. */
export function explainPattern(pattern: Pattern, language: Language): { protocol: string; fields: [string, string][] } {
  const { range } = pattern;
  const family = protocolNamed(pattern.protocol) as ProtocolDefinition;
  const { parts = [ADDRESS], suffix, address } = family.patterns;
  const rest = [...pattern.places];
  const fields = (address ? [] : range ? [ADDRESS] : parts).map(({ name, length, meanings }): [string, string] => {
    const places = rest.splice(0, length);
    if (range) return [name[language], range.join(" – ")];
    if (places.every((allowed) => allowed === ANY_DIGIT)) return [name[language], ANY[language]];
    const meaning = [meanings?.[Math.log2(places[0])] ?? []].flat().map((label) => label[language]);
    return [name[language], places.map(showPlace).join("") + (meaning.length > 0 ? ` (${meaning.join(" / ")})` : "")];
  });
  const extras = [...(address?.explain(pattern) ?? []), ...(suffix ? [suffix.explain(pattern)] : [])];
  for (const [name, value] of extras) fields.push([name[language], value[language]]);
  return { protocol: labelOfFamily(family, OR)[language], fields };
}

/** The pattern that takes this call, and others to the same unit. */
export function patternFor(call: Call): string {
  return protocolNamed(call.protocol)?.patterns.patternFor(call) ?? call.address;
}
