import type { Language } from "../../base/labels.js";
import {
  detailsOf,
  HOUSE_NUMBER,
  isAngle,
  parseTemplate,
  SIGN_WORDS,
  TEMPLATE_FIELDS,
  type TemplateField,
  tidy,
} from "./template.js";

/** A part of a page that a person has marked. */
export interface Mark {
  field: TemplateField;
  from: number;
  to: number;
}

export interface MarkedPage {
  page: string;
  marks: readonly Mark[];
}

/** A page with its spaces tidied, cut at its marks. There is a gap before each part, and one after the last. */
interface Cut {
  gaps: string[];
  parts: { field: TemplateField; text: string }[];
}

const COLUMN_SIGNS = /[;|/#*,\n]/g;
const LEADING_SIGNS = /^[^\p{L}\d{}]*/u;
/** With a caption such as "Ort:". */
const TRAILING_SIGNS = /(?:\p{L}+\.?:)?[^\p{L}\d{}]*$/u;
const TOKENS = /(\d+(?:[.:/-]\d+)*(?![\p{L}\d]))|[\p{L}\d{}]+/gu;

function cutAt({ page, marks }: MarkedPage): Cut {
  const cut: Cut = { gaps: [], parts: [] };
  const spaced = (gap: string): string => tidy(`x${gap}x`, true).slice(1, -1);
  let position = 0;
  for (const { field, from, to } of marks.toSorted((a, b) => a.from - b.from)) {
    const marked = page.slice(from, to);
    cut.gaps.push(spaced(page.slice(position, to - marked.trimStart().length)));
    cut.parts.push({ field, text: tidy(marked, true) });
    position = from + marked.trimEnd().length;
  }
  cut.gaps.push(spaced(page.slice(position)).trimEnd());
  cut.gaps[0] = cut.gaps[0].trimStart();
  return cut;
}

/** What is not marked differs from page to page, but for the signs that touch a mark and those that part columns. */
function bySigns({ gaps, parts }: Cut, language: Language): string {
  const slot = (name: keyof typeof SIGN_WORDS): string => `{${SIGN_WORDS[name][language]}}`;
  const leadOf = (text: string): string => LEADING_SIGNS.exec(text)?.[0] ?? "";
  const tailOf = (text: string): string => TRAILING_SIGNS.exec(text)?.[0] ?? "";
  const touching = gaps.map((gap, at) => (at > 0 ? leadOf(gap) : "") + (at < parts.length ? tailOf(gap) : ""));
  const columns = new RegExp(`([${touching.join("").match(COLUMN_SIGNS)?.join("") ?? ""}])`);

  const column = (piece: string, followsMark: boolean, meetsMark: boolean): string => {
    const lead = followsMark ? leadOf(piece) : (/^ ?/.exec(piece)?.[0] ?? "");
    const rest = piece.slice(lead.length);
    const tail = meetsMark ? tailOf(rest) : (/ ?$/.exec(rest)?.[0] ?? "");
    const words = rest.slice(0, rest.length - tail.length);
    if (!words && (followsMark || meetsMark)) return piece;
    // "Anything" would end at the first such sign, so each word and number stands for itself.
    const isCounted = meetsMark && words.includes(tail.trim() || " ");
    return lead + (isCounted ? words.replace(TOKENS, (_, number) => (number ? slot("number") : "{*}")) : "{*}") + tail;
  };
  const between = (gap: string, at: number): string =>
    gap
      .split(columns)
      .map((piece, i, all) => (i % 2 === 1 ? piece : column(piece, at > 0 && i === 0, i === all.length - 1)))
      .join("");
  const ending = (gap: string): string => {
    const [signs] = /^ ?(?:[^\p{L}\d{} ] ?)?/u.exec(gap) ?? [""];
    return gap && `${signs}{*}`;
  };
  const marked = ({ field, text }: Cut["parts"][number], next: string): string => {
    const own = `{${TEMPLATE_FIELDS[field][language]}}`;
    // Where only a space ends it, the words must be counted, or a house number ends the street.
    if (isAngle(field) || !/^ (?:[\p{L}\d]|$)/u.test(next)) return own;
    const words = text.split(/\s/);
    const hasNumber = field === "street" && words.length > 1 && HOUSE_NUMBER.test(words[words.length - 1]);
    return hasNumber ? `${own} ${slot("house")}` : words.map(() => own).join(" ");
  };
  const pieces = parts.map((part, at) => between(gaps[at], at) + marked(part, gaps[at + 1]));
  return (pieces.join("") + ending(gaps[parts.length])).replaceAll("\n", slot("line"));
}

/** It reads any marks exactly, and other pages only where their columns are as wide. */
function byWidths({ gaps, parts }: Cut, language: Language): string {
  const pieces = parts.map(({ field, text }, at) => {
    const { length } = gaps[at].replace(/\s+/g, " ");
    return `${length > 0 ? `{*:${length}}` : ""}{${TEMPLATE_FIELDS[field][language]}:${tidy(text).length}}`;
  });
  return pieces.join("");
}

/** Whether the first of these templates that fits the page gives its marked texts. */
function reads(templates: readonly string[], example: MarkedPage): boolean {
  try {
    const details = detailsOf(templates.map(parseTemplate), example.page);
    const { parts } = cutAt(example);
    const markedAs = (name: string): string =>
      tidy(parts.flatMap(({ field, text }) => (field === name ? text : [])).join(" "));
    return (
      !!details && (["keyword", "street", "place"] as const).every((name) => (details[name] ?? "") === markedAs(name))
    );
  } catch {
    return false;
  }
}

/** A template that reads exactly the marked parts out of this page, and out of others that are built like it. */
export function buildTemplate(page: string, marks: readonly Mark[], language: Language): string {
  const cut = cutAt({ page, marks });
  const general = bySigns(cut, language);
  return reads([general], { page, marks }) ? general : byWidths(cut, language);
}

/** One template that reads all these pages; or else one for each, those first that misread the fewest. */
export function learnTemplates(examples: readonly MarkedPage[], language: Language): string[] {
  const own = [...new Set(examples.map(({ page, marks }) => buildTemplate(page, marks, language)))];
  const shared = own.find((template) => examples.every((example) => reads([template], example)));
  const misreadBy = (template: string): number =>
    examples.filter((each) => detailsOf([parseTemplate(template)], each.page) && !reads([template], each)).length;
  return shared ? [shared] : own.sort((a, b) => misreadBy(a) - misreadBy(b));
}
