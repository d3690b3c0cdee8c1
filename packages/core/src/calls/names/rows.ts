import { parse } from "csv-parse/sync";
import { LabelledError } from "../../base/labels.js";
import { best } from "../../dsp/statistics.js";
import { MAX_COLUMNS, MAX_DIRECTORY } from "./limits.js";

export interface Row {
  line: number;
  cells: string[];
}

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

/** The right delimiter is the one that stands beside the addresses. */
function delimiterOf(text: string): string | undefined {
  const lines = text.split("\n", 500);
  const isAddress = (cell: string): boolean => cell.length < 40 && /^\W*([a-z]+:)?\d[\w.+]{2,}\W*$/i.test(cell);
  return best(
    DELIMITERS,
    (candidate) => lines.filter((line) => line.includes(candidate) && line.split(candidate).some(isAddress)).length,
  );
}

export function splitRows(whole: string): Row[] {
  const text = whole.replace(/\r\n?/g, "\n");
  const rows: Row[] = [];
  checkRowCount(text.match(/[^\n]+/g)?.length ?? 0);
  // A comment may hold anything, a lone quote too.
  parse(text.replace(/^[ \t]*#(?!N\/?[AV]\b|[A-Z/0]+[!?]|[;,\t]).*$/gm, ""), {
    delimiter: delimiterOf(text),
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
