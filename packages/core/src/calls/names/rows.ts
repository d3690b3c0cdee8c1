import { parse } from "csv-parse/sync";
import { LabelledError } from "../../base/labels.js";
import { best, sum } from "../../base/statistics.js";
import type { TableRow } from "../../call/protocol.js";
import { MAX_COLUMNS, MAX_DIRECTORY } from "./limits.js";

export type Row = TableRow;

const DELIMITERS = [";", ",", "\t", "|"];

export function rowOf(line: number, cells: readonly string[]): Row {
  const clean = (cell: string): string =>
    cell
      .replace(/[\p{Cc}\s\uFEFF]+/gu, " ")
      .replace(/\u200B/g, "")
      .trim()
      .normalize();
  return { line, cells: cells.slice(0, MAX_COLUMNS).map(clean) };
}

export function checkRowCount(count: number): void {
  const { rows } = MAX_DIRECTORY;
  if (count > rows)
    throw new LabelledError(`the list has more than ${rows} rows`, `die Liste hat mehr als ${rows} Zeilen`);
}

const isAddress = (cell: string): boolean => cell.length < 40 && /^\W*([a-z]+:)?\d[\w.+]{2,}\W*$/i.test(cell);
const hasAddress = (cells: string[]): number => Number(cells.some(isAddress));

/** The right delimiter is the one that gives the best rows: by default, the one that stands beside the addresses. */
export function splitRows(whole: string, worthOf: (cells: string[]) => number = hasAddress): Row[] {
  const text = whole.replace(/\r\n?/g, "\n");
  const rows: Row[] = [];
  checkRowCount(text.match(/[^\n]+/g)?.length ?? 0);
  const sample = text.split("\n", 500);
  const delimiter = best(DELIMITERS, (each) =>
    sum(sample.map((line) => (line.includes(each) ? worthOf(line.split(each)) : 0))),
  );
  // A comment may hold anything, a lone quote too.
  parse(text.replace(/^[ \t]*#(?!N\/?[AV]\b|[A-Z/0]+[!?]|[;,\t]).*$/gm, ""), {
    delimiter,
    record_delimiter: "\n",
    relax_column_count: true,
    relax_quotes: true,
    skip_empty_lines: true,
    ltrim: true,
    on_record: (cells: string[], { lines }) => {
      rows.push(rowOf(lines, cells));
      return null;
    },
  });
  return rows;
}
