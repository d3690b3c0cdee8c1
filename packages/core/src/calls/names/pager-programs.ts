// The lists of other programs, as the plain tables that they amount to.

import type { ListedRow, ProtocolDefinition } from "../../call/protocol.js";
import { PROTOCOL_DEFINITIONS } from "../protocols.js";
import { type Row, rowOf, splitRows } from "./rows.js";

const PAGER_HEADING = "ric";
const MAX_TITLE_ROWS = 20;
const PDW_PAGER_FILTER = "2";

/** In filters.ini a row is type, address, label, text to look for, and more. "-1" to "-4" is the function. */
function fromPdw(rows: readonly Row[]): Row[] {
  // A label that goes with a text names some pages, not the address.
  const named = rows.filter(
    ({ cells: [type, address, label, text] }) => type === PDW_PAGER_FILTER && address && label && !text,
  );
  const withLetter = (address: string): string => address.replace(/-([1-4])$/, (_, number) => "ABCD"[number - 1]);
  return [
    { line: 0, cells: [PAGER_HEADING, "name"] },
    ...named.map(({ line, cells }) => ({ line, cells: [withLetter(cells[1]), cells[2]] })),
  ];
}

/** What the first protocol that knows a list makes of it. */
function foreignRows(read: (names: ProtocolDefinition["names"]) => ListedRow[] | undefined): Row[] | undefined {
  for (const { name: protocol, names } of PROTOCOL_DEFINITIONS) {
    const listed = read(names);
    if (listed)
      return [rowOf(0, [protocol, "name"]), ...listed.map(({ line, address, name }) => rowOf(line, [address, name]))];
  }
  return undefined;
}

/** The rows of a text, which may be a file that only its protocol can read. */
export const rowsOfText = (text: string): Row[] => foreignRows((names) => names.readForeign?.(text)) ?? splitRows(text);

/** From the row on that heads the parts of an address, those columns become one. */
function withJoinedColumns(rows: readonly Row[]): readonly Row[] | undefined {
  for (const { name, names } of PROTOCOL_DEFINITIONS) {
    const { headings = [], join } = names.columns ?? {};
    const placesIn = ({ cells }: Row): number[] =>
      headings.map((heading) => cells.findIndex((cell) => heading.test(cell.toLowerCase())));
    const top = rows.slice(0, MAX_TITLE_ROWS).findIndex((row) => !placesIn(row).includes(-1));
    if (!join || top < 0) continue;
    const places = placesIn(rows[top]);
    return rows.slice(top).map((row) => {
      const isHeading = !placesIn(row).includes(-1);
      const address = isHeading ? name : join(places.map((at) => row.cells[at] ?? ""));
      return { line: row.line, cells: [address, ...row.cells.filter((_, at) => !places.includes(at))] };
    });
  }
  return undefined;
}

export function asPlainTable(rows: readonly Row[]): readonly Row[] {
  const [first, ...rest] = rows;
  const headings = first?.cells.map((cell) => cell.toLowerCase()) ?? [];
  if (rows.slice(0, MAX_TITLE_ROWS).some(({ cells }) => /^\W*\[filter\]$/i.test(cells[0]))) return fromPdw(rows);
  if (!["address", "alias", "agency"].every((heading) => headings.includes(heading)))
    return foreignRows((names) => names.readTable?.(rows)) ?? withJoinedColumns(rows) ?? rows;
  return [{ ...first, cells: headings.map((heading) => (heading === "address" ? PAGER_HEADING : heading)) }, ...rest];
}
