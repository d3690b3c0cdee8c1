// Finds the columns of a list. What is in a column counts first, since "Adresse" may head the streets, and "Nr" the
// addresses. Its heading decides between columns that could both be meant.

import { best } from "../../base/statistics.js";
import { PROTOCOL_DEFINITIONS, type Protocol } from "../protocols.js";
import { type AddressCell, readAddressCell } from "./address-cell.js";
import type { Row } from "./rows.js";

export interface Columns {
  addresses: { at: number; protocol?: Protocol }[];
  name: number;
  subaddress?: { at: number; protocol: Protocol; letters: string };
}

/** Rows under one row of headings, or under none. */
export interface Table {
  headings: string[];
  rows: Row[];
}

const SAMPLE_ROWS = 200;
const ADDRESS_WORDS = ["address", "adresse", "kennung", "rufnummer", "code"];
/** The likeliest first. */
const NAME_WORDS = [
  ["description", "name", "beschreibung", "bezeichnung", "alias", "funkrufname", "rufname", "callsign", "label"],
  ["einheit", "unit", "fahrzeug", "vehicle", "wache", "station", "feuerwehr", "gruppe", "group"],
];
const OTHER_WORDS =
  /^(#|nr|no|id|lfd|pos|plz|zip|tel|telefon|phone|handy|jahr|baujahr|year|bemerkung(en)?|anmerkung|kommentar|notiz|hinweis|remarks?|comments?|notes?|agency|colou?r|icon|ignore|pluginconf)$/;

const wordsOf = (heading = ""): string[] => heading.split(/[^\p{L}\d#]+/u).filter(Boolean);
const hasWord = (heading: string | undefined, words: readonly string[]): boolean =>
  [heading ?? "", ...wordsOf(heading)].some((word) => words.includes(word));
const protocolOf = (heading: string | undefined): Protocol | undefined =>
  PROTOCOL_DEFINITIONS.findLast(({ names }) => hasWord(heading, names.headings))?.name as Protocol | undefined;
const namesAddress = (heading: string | undefined): boolean => !!protocolOf(heading) || hasWord(heading, ADDRESS_WORDS);
const namesOther = (heading: string | undefined): boolean =>
  !namesAddress(heading) && wordsOf(heading).some((word) => OTHER_WORDS.test(word));

/** A title or a comment may have a heading's word in it, but has no second cell. */
function isHeadingRow(cells: readonly string[]): boolean {
  const isPrefixed = ({ protocol, isValid }: AddressCell): boolean => protocol !== undefined && isValid;
  if (cells.some((cell) => /^\W*([a-z-]+:)?[a-f]?\d/.test(cell) || isPrefixed(readAddressCell(cell)))) return false;
  const filled = cells.filter(Boolean);
  const isKnown = (cell: string): boolean => namesAddress(cell) || hasWord(cell, NAME_WORDS.flat());
  const isOneWord = (cell: string): boolean => !cell.includes(" ");
  return filled.some((cell) => namesAddress(cell) && isOneWord(cell)) || filled.filter(isKnown).length > 1;
}

export function splitTables(rows: readonly Row[]): Table[] {
  const tables: Table[] = [{ headings: [], rows: [] }];
  for (const row of rows) {
    const headings = row.cells.map((cell) => cell.toLowerCase());
    if (isHeadingRow(headings)) tables.push({ headings, rows: [] });
    else tables[tables.length - 1].rows.push(row);
  }
  return tables.filter((table) => table.rows.length > 0);
}

export function findColumns({ headings, rows }: Table): Columns {
  const sample = rows.slice(0, SAMPLE_ROWS);
  const width = Math.max(headings.length, ...sample.map(({ cells }) => cells.length));
  const all = Array.from({ length: width }, (_, at) => at);
  const filled = all.map((at) => sample.map(({ cells }) => cells[at]).filter(Boolean));

  // A running number or a status is short, and a word such as "Bad" has no digit.
  const weightAsAddress = (cell: string): number => {
    const { address, isValid } = readAddressCell(cell);
    return !isValid || !/\d/.test(address) ? 0 : address.length >= 5 ? 1 : address.length / 20;
  };
  const contents = filled.map((cells) => cells.reduce((total, cell) => total + weightAsAddress(cell), 0));
  const byHeading = (at: number): number => (namesAddress(headings[at]) ? 20 : namesOther(headings[at]) ? 0.1 : 1);
  const main = best(all, (at) => (contents[at] + 0.001) * byHeading(at)) ?? 0;
  const isFurther = (at: number): boolean => !!protocolOf(headings[at]) && contents[at] > filled[at].length / 8;
  const addresses = all
    .filter((at) => at === main || isFurther(at))
    .map((at) => ({ at, protocol: protocolOf(headings[at]) }));

  const free = all.filter((at) => !addresses.some((column) => column.at === at));
  const [subaddress] = PROTOCOL_DEFINITIONS.flatMap(({ name, names: { subaddress: form } }) => {
    if (!form || !addresses.some(({ protocol = name }) => protocol === name)) return [];
    const isLetter = (cell: string): boolean => cell.length === 1 && form.letters.includes(cell.toUpperCase());
    const fits = (at: number): boolean =>
      hasWord(headings[at], form.headings)
        ? filled[at].filter((cell) => cell.length === 1).length >= filled[at].length / 2
        : at === main + 1 &&
          free.some((other) => other !== at && filled[other].length > 0) &&
          filled[at].every(isLetter);
    const at = free.find((each) => filled[each].length > 0 && fits(each));
    return at === undefined ? [] : { at, protocol: name as Protocol, letters: form.letters };
  });

  const rankAsName = (at: number): number => {
    const tier = NAME_WORDS.findIndex((words) => hasWord(headings[at], words));
    const isText = filled[at].filter((cell) => /\p{L}.|.\p{L}/u.test(cell)).length > filled[at].length / 2;
    // Names that are missing are reported, and no remark stands in for them.
    if (filled[at].length === 0) return tier >= 0 ? 1.75 : 0;
    return tier >= 0 ? 6 - tier : namesOther(headings[at]) ? 1 + Number(isText) / 2 : 2 + Number(isText);
  };
  // Of equals, the first after the address, and else the last before it.
  const inOrder = [...free.filter((at) => at > main), ...free.filter((at) => at < main).reverse()];
  const candidates = inOrder.filter((at) => at !== subaddress?.at);
  return { addresses, subaddress, name: best(candidates, rankAsName) ?? main + 1 };
}
