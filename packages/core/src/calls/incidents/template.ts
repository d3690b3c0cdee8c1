// A template is a page with its changing parts in braces: "{keyword} / {street}, {place} / {*}".

import { type Label, LabelledError } from "../../base/labels.js";
import { type Coordinate, coordinateAt, positionOf } from "./position.js";

export const TEMPLATE_FIELDS = {
  keyword: { en: "keyword", de: "Stichwort" },
  street: { en: "street", de: "Straße" },
  place: { en: "place", de: "Ort" },
  coordinates: { en: "coordinates", de: "Koordinaten" },
  latitude: { en: "latitude", de: "Breite" },
  longitude: { en: "longitude", de: "Länge" },
} satisfies Record<string, Label>;
export type TemplateField = keyof typeof TEMPLATE_FIELDS;
type AngleField = "coordinates" | "latitude" | "longitude";

/** What a template has found in a text. */
export interface Details {
  keyword?: string;
  street?: string;
  place?: string;
  latitude?: number;
  longitude?: number;
}

/** `field` is undefined for text that is passed over. */
interface Slot {
  field?: TemplateField;
  /** The fixed text up to the next slot. */
  after: string;
}

export interface Template {
  start: string;
  slots: Slot[];
}

export const MAX_TEMPLATE = { templates: 20, length: 1000, slots: 40, textLength: 4000 };

const BETWEEN_ANGLES = /^[ ,;/|]{0,3}/;

const tidy = (text: string): string => text.replace(/\s+/g, " ").trim();
const lowerInPlace = (text: string): string => text.replace(/./gs, (sign) => sign.toLowerCase()[0]);
/** Spaces beside a sign come and go from page to page. One beside a dash tells it from a hyphen. */
const fixedPart = (text: string): string =>
  lowerInPlace(text.trim() === "" ? text.slice(0, 1) : text.replace(/^ (?![-\p{L}\d])|(?<![-\p{L}\d]) $/gu, ""));

function fieldNamed(name: string): TemplateField | undefined {
  if (name === "*") return undefined;
  const fields = Object.entries(TEMPLATE_FIELDS) as [TemplateField, Label][];
  const plain = (word: string): string => word.toLowerCase().replace("ß", "ss");
  const [field] = fields.find(([, { en, de }]) => [en, de].map(plain).includes(plain(name))) ?? [];
  if (field) return field;
  const list = (language: keyof Label): string => `${fields.map(([, label]) => `{${label[language]}}`).join(" ")} {*}`;
  throw new LabelledError(`{${name}} is none of ${list("en")}`, `{${name}} ist keines von ${list("de")}`);
}

const isAngle = (field: TemplateField | undefined): field is AngleField =>
  /^(coordinates|latitude|longitude)$/.test(field ?? "");

export function parseTemplate(text: string): Template {
  const [start, ...rest] = tidy(text).split(/\{([^{}]*)\}/);
  const slots: Slot[] = [];
  for (let i = 0; i < rest.length; i += 2)
    slots.push({ field: fieldNamed(rest[i].trim()), after: fixedPart(rest[i + 1]) });
  if (text.length > MAX_TEMPLATE.length || slots.length > MAX_TEMPLATE.slots) {
    throw new LabelledError(
      `a template has ${MAX_TEMPLATE.length} characters and ${MAX_TEMPLATE.slots} fields at most`,
      `eine Vorlage hat höchstens ${MAX_TEMPLATE.length} Zeichen und ${MAX_TEMPLATE.slots} Felder`,
    );
  }
  if (!slots.some(({ field }) => field))
    throw new LabelledError("it names no field, such as {keyword}", "sie nennt kein Feld, etwa {Stichwort}");
  if (
    slots.some(
      ({ field, after }, i) => after === "" && i + 1 < slots.length && !isAngle(field) && !isAngle(slots[i + 1].field),
    )
  )
    throw new LabelledError("two fields need a sign between them", "zwischen zwei Feldern muss ein Zeichen stehen");
  return { start: fixedPart(start), slots };
}

/** One a line. */
export function parseTemplates(lines: string): Template[] {
  const texts = lines.split("\n").filter((line) => line.trim());
  const most = MAX_TEMPLATE.templates;
  if (texts.length > most) throw new LabelledError(`more than ${most} templates`, `mehr als ${most} Vorlagen`);
  return texts.map(parseTemplate);
}

/** A template's texts, and its coordinates as they were written. */
type Found = Pick<Details, "keyword" | "street" | "place"> & Partial<Record<AngleField, Coordinate[]>>;

function anglesAt(field: AngleField, text: string, from: number): { end: number; found: Found } | undefined {
  const startsInside = /\d/.test(text[from - 1] ?? "") && /\d/.test(text[from]);
  const first = startsInside ? undefined : coordinateAt(text, from);
  const isLatitude = field !== "longitude" && !/[ew]/.test(first?.hemisphere ?? "");
  if (!first || (isLatitude && Math.abs(first.degrees ?? 0) > 90)) return undefined;
  if (field !== "coordinates") return { end: first.end, found: { [field]: [first] } };
  const second = coordinateAt(text, first.end + (BETWEEN_ANGLES.exec(text.slice(first.end))?.[0].length ?? 0));
  return second && { end: second.end, found: { coordinates: [first, second] } };
}

/**
 * Each slot looks at each place in the text once at most, so no template and no text can take long.
 * With `skipsAngles`, coordinates are passed over like {*}, provided that a sign shows where they begin.
 */
function fit({ start, slots }: Template, text: string, lower: string, skipsAngles: boolean): Found | undefined {
  const failsFrom = slots.map(() => lower.length + 1);
  const skipSpace = (at: number, fixed: string): number => (lower[at] === " " && fixed[0] !== " " ? at + 1 : at);
  const fitFrom = (index: number, from: number): Found | undefined => {
    if (index === slots.length) return {};
    const { field, after } = slots[index];
    const before = slots[index - 1];
    if (isAngle(field) && !(skipsAngles && (!before || isAngle(before.field) || before.after.trim() !== ""))) {
      const { end = 0, found } = anglesAt(field, lower, from) ?? {};
      const at = after ? skipSpace(end, after) : end;
      const rest = found && lower.startsWith(after, at) && fitFrom(index + 1, at + after.length);
      return rest ? { ...found, ...rest } : undefined;
    }
    if (from >= failsFrom[index]) return undefined;
    const isLast = after === "" && index === slots.length - 1;
    // A space in front of the field does not end it.
    const first = isLast ? lower.length : lower.indexOf(after, after === " " && lower[from] === " " ? from + 1 : from);
    for (
      let end = first;
      end >= 0 && end <= failsFrom[index];
      end = end < lower.length ? lower.indexOf(after, end + 1) : -1
    ) {
      const rest = fitFrom(index + 1, end + after.length);
      if (!rest) continue;
      const value = text.slice(from, end).trim();
      if (!field || !value || isAngle(field)) return rest;
      return { ...rest, [field]: [value, rest[field]].filter(Boolean).join(" ") };
    }
    failsFrom[index] = Math.min(failsFrom[index], from);
    return undefined;
  };
  return lower.startsWith(start) ? fitFrom(0, start.length) : undefined;
}

/** By the first template that fits, or else the first that fits but for its coordinates. A field that stands twice gets both parts. */
export function detailsOf(templates: readonly Template[], whole: string): Details | undefined {
  const text = tidy(whole.slice(0, MAX_TEMPLATE.textLength));
  const lower = lowerInPlace(text);
  for (const skipsAngles of [false, true]) {
    for (const template of templates) {
      const found = fit(template, text, lower, skipsAngles);
      if (!found) continue;
      const { coordinates, latitude = [], longitude = [], ...texts } = found;
      return { ...texts, ...positionOf(coordinates ?? [...latitude, ...longitude], !coordinates) };
    }
  }
  return undefined;
}
