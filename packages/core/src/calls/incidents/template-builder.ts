import type { Language } from "../../base/labels.js";
import { TEMPLATE_FIELDS, type TemplateField } from "./template.js";

/** A part of a page that a person has marked. */
export interface Mark {
  field: TemplateField;
  from: number;
  to: number;
}

/** Signs that part the fields of a page, and captions such as "Ort:". A colon in a time of day is neither. */
const FIXED = /(\p{L}+\.?:|[/|;,#*()[\]<>=]+|(?<!\d):|:(?!\d)| - )/u;

/** What lies between marks differs from page to page, but for its signs and captions. */
function generalised(gap: string): string {
  return gap
    .split(FIXED)
    .map((piece, i) =>
      i % 2 === 1 ? piece : piece.replace(/\S(.*\S)?/s, (words) => (/[\p{L}\d{}]/u.test(words) ? "{*}" : words)),
    )
    .join("");
}

/** A template that reads the marked parts out of this page, and out of others that are built like it. */
export function buildTemplate(page: string, marks: readonly Mark[], language: Language): string {
  let [template, position] = ["", 0];
  for (const { field, from, to } of marks.toSorted((a, b) => a.from - b.from)) {
    const marked = page.slice(from, to);
    const start = to - marked.trimStart().length;
    template += `${generalised(page.slice(position, start))}{${TEMPLATE_FIELDS[field][language]}}`;
    position = from + marked.trimEnd().length;
  }
  // The rest matters only as far as it ends the last field.
  const [ending] = generalised(page.slice(position)).split("{*}");
  const isCut = ending.length < page.length - position;
  return `${template}${ending}${isCut ? "{*}" : ""}`.replace(/\s+/g, " ").trim();
}
