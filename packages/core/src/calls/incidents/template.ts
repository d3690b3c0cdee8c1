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
/** What else may stand in braces. */
export const SIGN_WORDS = {
  number: { en: "number", de: "Zahl" },
  house: { en: "house number", de: "Hausnummer" },
  line: { en: "line", de: "Zeile" },
} satisfies Record<string, Label>;
export const HOUSE_NUMBER = /^\d{1,4}[a-z]?(?:[-/]\d{1,4}[a-z]?)?$/i;
/** A date and a time of day are numbers too. */
const NUMBER = /^\d+(?:[.:/-]\d+)*\.?$/;
const MAX_NUMBER_LENGTH = 40;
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
  /** What its text must look like, or how many characters it has. */
  shape?: RegExp;
  width?: number;
  /** The fixed text up to the next slot. */
  after: string;
}

export interface Template {
  start: string;
  slots: Slot[];
}

export const MAX_TEMPLATE = { templates: 20, length: 1000, slots: 40, textLength: 4000 };

const BETWEEN_ANGLES = /^[ ,;/|]{0,3}/;

/** One space for any run of them; with `keepsLines`, one line break for a run that has any. */
export const tidy = (text: string, keepsLines = false): string =>
  text.replace(/\s+/g, (run) => (keepsLines && /[\r\n]/.test(run) ? "\n" : " ")).trim();
const lowerInPlace = (text: string): string => text.replace(/./gs, (sign) => sign.toLowerCase()[0]);
/** Spaces beside a sign come and go from page to page. One beside a dash tells it from a hyphen. */
const fixedPart = (text: string): string =>
  lowerInPlace(text.trim() === "" ? text.slice(0, 1) : text.replace(/^ (?![-\p{L}\d])|(?<![-\p{L}\d]) $/gu, ""));

const plain = (word: string): string => word.trim().toLowerCase().replace("ß", "ss");
const isCalled = (name: string, { en, de }: Label): boolean => [en, de].map(plain).includes(plain(name));

function slotNamed(written: string): Omit<Slot, "after"> {
  const [, name, digits] = /^(.*?)(?::(\d+))?$/s.exec(written.trim()) ?? [];
  const width = digits === undefined ? undefined : Number(digits);
  if (name === "*") return { width };
  if (isCalled(written, SIGN_WORDS.number)) return { shape: NUMBER };
  if (isCalled(written, SIGN_WORDS.house)) return { field: "street", shape: HOUSE_NUMBER };
  const fields = Object.entries(TEMPLATE_FIELDS) as [TemplateField, Label][];
  const [field] = fields.find(([, label]) => isCalled(name, label)) ?? [];
  if (field) return { field, width };
  const list = (language: keyof Label): string =>
    `${Object.values({ ...TEMPLATE_FIELDS, ...SIGN_WORDS })
      .map((label) => `{${label[language]}}`)
      .join(" ")} {*}`;
  throw new LabelledError(`{${name}} is none of ${list("en")}`, `{${name}} ist keines von ${list("de")}`);
}

export const isAngle = (field: TemplateField | undefined): field is AngleField =>
  /^(coordinates|latitude|longitude)$/.test(field ?? "");

export function parseTemplate(text: string): Template {
  const [start, ...rest] = tidy(text)
    .replace(/ ?\{([^{}]*)\} ?/g, (whole, name) => (isCalled(name, SIGN_WORDS.line) ? "\n" : whole))
    .split(/\{([^{}]*)\}/);
  const slots: Slot[] = [];
  for (let i = 0; i < rest.length; i += 2) slots.push({ ...slotNamed(rest[i]), after: fixedPart(rest[i + 1]) });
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
      ({ field, width, after }, i) =>
        after === "" && width === undefined && i + 1 < slots.length && !isAngle(field) && !isAngle(slots[i + 1].field),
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
    const { field, shape, width, after } = slots[index];
    const before = slots[index - 1];
    const withValue = (end: number, rest: Found): Found => {
      const value = tidy(text.slice(from, end));
      if (!field || !value) return rest;
      if (!isAngle(field)) return { ...rest, [field]: [value, rest[field]].filter(Boolean).join(" ") };
      return width === undefined ? rest : { ...anglesAt(field, value.toLowerCase(), 0)?.found, ...rest };
    };
    if (shape || width !== undefined) {
      const start = skipSpace(from, "");
      const length = /^[\p{L}\d.:/-]*/u.exec(lower.slice(start, start + MAX_NUMBER_LENGTH))?.[0].length ?? 0;
      // The longest that fits, so that a time is not cut at its colon.
      const ends = shape ? Array.from({ length }, (_, back) => start + length - back) : [from + (width ?? 0)];
      const [end, at] =
        ends
          .filter((own) => own <= lower.length && (!shape || shape.test(lower.slice(start, own))))
          .map((own) => [own, after ? skipSpace(own, after) : own])
          .find(([, next]) => lower.startsWith(after, next) || next === lower.length) ?? [];
      const endsPage = at === lower.length && slots.slice(index + 1).every((later) => !later.field);
      const rest = end === undefined ? undefined : endsPage ? {} : fitFrom(index + 1, (at ?? end) + after.length);
      return rest && withValue(end ?? from, rest);
    }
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
      if (rest) return withValue(end, rest);
    }
    failsFrom[index] = Math.min(failsFrom[index], from);
    return undefined;
  };
  return lower.startsWith(start) ? fitFrom(0, start.length) : undefined;
}

/** By the first template that fits, or else the first that fits but for its coordinates. A field that stands twice gets both parts. */
export function detailsOf(templates: readonly Template[], whole: string): Details | undefined {
  const forms = [false, true].map((keepsLines): [string, string] => {
    const text = tidy(whole.slice(0, MAX_TEMPLATE.textLength), keepsLines);
    return [text, lowerInPlace(text)];
  });
  for (const skipsAngles of [false, true]) {
    for (const template of templates) {
      const hasLines = template.slots.some(({ after }) => after.includes("\n")) || template.start.includes("\n");
      const found = fit(template, ...forms[Number(hasLines)], skipsAngles);
      if (!found) continue;
      const { coordinates, latitude = [], longitude = [], ...texts } = found;
      return { ...texts, ...positionOf(coordinates ?? [...latitude, ...longitude], !coordinates) };
    }
  }
  return undefined;
}
