// A webhook's address and body, with {{fields}} in them. Each value is escaped for the place where it stands.

import { LabelledError } from "@selcall/core/portable";

const PLACEHOLDER = /\{\{\s*([\w.]+)\s*\}\}/g;

function valueAt(fields: object, path: string): unknown {
  const step = (value: unknown, key: string): unknown =>
    Object.hasOwn(Object(value), key) ? Object(value)[key] : undefined;
  return path.split(".").reduce(step, fields);
}

const asText = (value: unknown): string =>
  typeof value === "object" && value ? JSON.stringify(value) : String(value ?? "");
/** `encodeURIComponent` would throw for half a character. */
const percentEncoded = (text: string): string =>
  String(new URLSearchParams({ "": text }))
    .slice(1)
    .replaceAll("+", "%20");

export const fillText = (template: string, fields: object, escaped = (text: string): string => text): string =>
  template.replace(PLACEHOLDER, (_, path: string) => escaped(asText(valueAt(fields, path))));

/** Dots alone would lead to another path, however they are encoded. */
export const fillUrl = (template: string, fields: object): string =>
  fillText(template, fields, (text) => percentEncoded(text.replace(/^\.{1,2}$/, "_")));

/** Pairs such as name={{title}}, parted by & or by lines. */
export function fillForm(template: string, fields: object): string {
  const pairs = template.split(/[&\n]/).filter((pair) => pair.trim());
  // What is fixed is encoded too, but for its = and for what the user has encoded already.
  const fixed = (text: string): string => text.replace(/[^=%+]+/g, percentEncoded);
  const fill = (pair: string): string =>
    pair
      .split(PLACEHOLDER)
      .map((piece, at) => (at % 2 === 1 ? percentEncoded(asText(valueAt(fields, piece))) : fixed(piece)))
      .join("");
  return pairs.map((pair) => fill(pair.trim())).join("&");
}

/** Between quotation marks a field is text; elsewhere it is a JSON value, and null if it is missing. */
export function fillJson(template: string, fields: object): string {
  const inString = (text: string): string => JSON.stringify(text).slice(1, -1);
  const filled = template.replace(
    new RegExp(String.raw`"(?:[^"\\]|\\.)*"|${PLACEHOLDER.source}`, "g"),
    (whole, path?: string) =>
      path ? JSON.stringify(valueAt(fields, path) ?? null) : fillText(whole, fields, inString),
  );
  try {
    JSON.parse(filled);
    return filled;
  } catch {
    throw new LabelledError("it is no valid JSON", "das ist kein gültiges JSON");
  }
}

/** One "Name: value" a line. An error does not repeat the line, which may hold a key. */
export function parseHeaders(lines: string): Record<string, string> {
  const headers = lines.split(/\r?\n/).flatMap((line, at) => {
    const [, name, value] = /^\s*([\w!#$%&'*+.^`|~-]+)\s*:\s*([ -~]*?)\s*$/.exec(line) ?? [];
    if (name && !/^(content-length|transfer-encoding)$/i.test(name)) return [[name.toLowerCase(), value]];
    if (name || line.trim() === "") return [];
    throw new LabelledError(
      `line ${at + 1} is not like "X-Key: value"`,
      `Zeile ${at + 1} hat nicht die Form „X-Key: Wert“`,
    );
  });
  return Object.fromEntries(headers);
}
