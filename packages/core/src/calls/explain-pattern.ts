import { SERVICES, STATE_TABLES, STATUS_TO_CENTRE } from "../protocols/fms/tables.js";
import { FUNCTION_LETTERS } from "../protocols/pocsag/code-word.js";
import { ZVEI_BAKS } from "../protocols/zvei/telegram.js";
import { ANY_DIGIT, ANY_FUNCTION, digitsOfPlace, type Pattern, type PatternProtocol, SIREN_CHOICE } from "./pattern.js";
import type { Call, Label, Language } from "./record.js";

interface Field {
  name: Label;
  length: number;
  meanings?: readonly (Label | readonly Label[])[];
}

const ANY: Label = { en: "any", de: "beliebig" };
const ADDRESS: Field = { name: { en: "address", de: "Adresse" }, length: Infinity };

const PROTOCOL_NAMES: Record<PatternProtocol, Label> = {
  zvei: { en: "ZVEI or VDEW", de: "ZVEI oder VDEW" },
  fms: { en: "FMS", de: "FMS" },
  tone: { en: "Five-tone", de: "Fünfton" },
  pocsag: { en: "POCSAG", de: "POCSAG" },
};

const FIELDS: Record<PatternProtocol, Field[]> = {
  zvei: [
    { name: { en: "BAK", de: "BAK" }, length: 1, meanings: ZVEI_BAKS },
    { name: { en: "status", de: "Status" }, length: 1 },
    { name: { en: "Raute", de: "Raute" }, length: 1 },
    { name: { en: "manufacturer", de: "Hersteller" }, length: 2 },
    { name: { en: "call number", de: "Rufnummer" }, length: 3 },
  ],
  fms: [
    { name: { en: "service", de: "Dienst" }, length: 1, meanings: SERVICES },
    { name: { en: "state", de: "Land" }, length: 1, meanings: STATE_TABLES.current },
    { name: { en: "district", de: "Ort" }, length: 2 },
    { name: { en: "vehicle", de: "Fahrzeug" }, length: 4 },
    { name: { en: "status", de: "Status" }, length: 1, meanings: STATUS_TO_CENTRE },
    { name: { en: "flags", de: "Merker" }, length: 1 },
  ],
  tone: [ADDRESS],
  pocsag: [ADDRESS],
};

function showPlace(allowed: number): string {
  const digits = digitsOfPlace(allowed);
  if (allowed === ANY_DIGIT) return "x";
  return digits.length === 1 && digits[0] !== "F" ? digits[0] : `[${digits.join("")}]`;
}

/** What a pattern asks of each field, in words. */
export function explainPattern(pattern: Pattern, language: Language): { protocol: string; fields: [string, string][] } {
  const { protocol, range, functions = ANY_FUNCTION, siren } = pattern;
  const rest = [...pattern.places];
  const fields = FIELDS[protocol].map(({ name, length, meanings }): [string, string] => {
    const places = rest.splice(0, length);
    if (range) return [name[language], range.join(" – ")];
    if (places.every((allowed) => allowed === ANY_DIGIT)) return [name[language], ANY[language]];
    const meaning = [meanings?.[Math.log2(places[0])] ?? []].flat().map((label) => label[language]);
    return [name[language], places.map(showPlace).join("") + (meaning.length > 0 ? ` (${meaning.join(" / ")})` : "")];
  });
  if (protocol === "pocsag") {
    const letters = [...FUNCTION_LETTERS].filter((_, code) => (functions >> code) & 1).join(", ");
    fields.push([{ en: "function", de: "Funktion" }[language], functions === ANY_FUNCTION ? ANY[language] : letters]);
  }
  if (protocol === "tone") fields.push([{ en: "signal", de: "Signal" }[language], explainSiren(siren)[language]]);
  return { protocol: PROTOCOL_NAMES[protocol][language], fields };
}

function explainSiren(siren: string | undefined): Label {
  if (siren === undefined) return { en: "the call, and any siren after it", de: "der Ruf und jede Sirene danach" };
  if (siren === SIREN_CHOICE.none) return { en: "the call alone", de: "nur der Ruf" };
  if (siren === SIREN_CHOICE.any) return { en: "any siren", de: "jede Sirene" };
  return { en: `only "${siren}"`, de: `nur „${siren}“` };
}

/** The pattern that takes this call, and others to the same unit. */
export function patternFor({ protocol, address, siren, functionLabel }: Call): string {
  const literal = address.replaceAll("F", "[F]");
  if (protocol === "fms") return `${literal}xx`;
  if (protocol === "pocsag") return address + (functionLabel ? `/${functionLabel}` : "");
  if (protocol === "tone") return (address.length === 5 ? "" : "tone:") + literal + (siren ? `/${siren}` : "");
  return `xx${literal}`;
}
