// The lists of PDW and pagermon, as the plain tables that they amount to.

import type { Row } from "./rows.js";

const PAGER_HEADING = "ric";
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

export function asPlainTable(rows: readonly Row[]): readonly Row[] {
  const [first, ...rest] = rows;
  const headings = first?.cells.map((cell) => cell.toLowerCase()) ?? [];
  if (rows.slice(0, 20).some(({ cells }) => /^\W*\[filter\]$/i.test(cells[0]))) return fromPdw(rows);
  if (!["address", "alias", "agency"].every((heading) => headings.includes(heading))) return rows;
  return [{ ...first, cells: headings.map((heading) => (heading === "address" ? PAGER_HEADING : heading)) }, ...rest];
}
