import { parse } from "csv-parse/sync";
import { decodeText } from "../base/text-file.js";
import { best } from "../dsp/statistics.js";
import { Directory, type DirectoryEntry, directoryKey } from "./directory.js";
import { PROTOCOL_DEFINITIONS, PROTOCOLS, type Protocol } from "./protocols.js";

export const MAX_DIRECTORY = { bytes: 10_000_000, entries: 100_000, rows: 300_000, nameLength: 200 };

export interface DirectoryReading {
  directory: Directory;
  problems: { line: number; message: string }[];
}

const DELIMITERS = [";", ",", "\t", "|"];
const ADDRESS_HEADINGS = new Map<string, Protocol | undefined>([
  ...PROTOCOL_DEFINITIONS.flatMap(({ name, names }) =>
    names.headings.map((heading) => [heading, name as Protocol] as const),
  ),
  ["address", undefined],
  ["adresse", undefined],
]);
const NAME_HEADINGS = ["description", "name", "beschreibung", "bezeichnung"];

interface Row {
  line: number;
  cells: string[];
}

/** Reads a name list. Bad rows are left out and reported; a list with no good row is an error. */
export function parseDirectory(content: Uint8Array | string): DirectoryReading {
  if (content.length > MAX_DIRECTORY.bytes) throw new Error(`the list is larger than ${MAX_DIRECTORY.bytes} bytes`);
  const text = (typeof content === "string" ? content : decodeText(content)).replace(/\r\n?/g, "\n");
  if (text.startsWith("PK\u0003")) throw new Error("this is an Excel workbook: save it as CSV");
  const reading = readRows(splitRows(text));
  if (reading.directory.entries.length === 0) {
    const [first] = reading.problems;
    throw new Error(`no row has an address and a name${first ? ` (line ${first.line}: ${first.message})` : ""}`);
  }
  return reading;
}

function splitRows(text: string): Row[] {
  const lines = text.split("\n", 500);
  // The right delimiter is the one that stands beside the addresses.
  const besideAddress = (candidate: string): number =>
    lines.filter(
      (line) =>
        line.includes(candidate) && line.split(candidate).some((cell) => /^\W*([a-z]+:)?\d[\w.+]{2,}\W*$/i.test(cell)),
    ).length;
  const rows: Row[] = [];
  if ((text.match(/[^\n]+/g)?.length ?? 0) > MAX_DIRECTORY.rows)
    throw new Error(`the list has more than ${MAX_DIRECTORY.rows} rows`);
  // A comment may hold anything, a lone quote too.
  parse(text.replace(/^[ \t]*#(?!N\/?[AV]\b|[A-Z/0]+[!?]).*$/gm, ""), {
    delimiter: best(DELIMITERS, besideAddress),
    record_delimiter: "\n",
    relax_column_count: true,
    relax_quotes: true,
    skip_empty_lines: true,
    ltrim: true,
    on_record: (cells: string[], { lines: line }) => {
      rows.push({
        line,
        cells: cells.map((cell) =>
          cell
            .replace(/[\p{Cc}\s\uFEFF]+/gu, " ")
            .replace(/\u200B/g, "")
            .trim()
            .normalize(),
        ),
      });
      return null;
    },
  });
  return rows;
}

function readRows(rows: readonly Row[]): DirectoryReading {
  const entries = new Map<string, DirectoryEntry & { line: number }>();
  const problems: DirectoryReading["problems"] = [];
  let columns: { address: number; name: number; protocol?: Protocol } | undefined;
  for (const { line, cells } of rows) {
    const headings = cells.map((cell) => cell.toLowerCase());
    const addressColumn = headings.findIndex((heading) => ADDRESS_HEADINGS.has(heading));
    if (addressColumn >= 0 && !cells.some((cell) => /^\d/.test(cell))) {
      const nameColumn = headings.findIndex((heading) => NAME_HEADINGS.includes(heading));
      const name = nameColumn < 0 ? addressColumn + 1 : nameColumn;
      columns = { address: addressColumn, name, protocol: ADDRESS_HEADINGS.get(headings[addressColumn]) };
      continue;
    }
    const first = cells.findIndex(Boolean);
    const { address: addressAt, name: nameAt, protocol } = columns ?? { address: first, name: first + 1 };
    const entry = readEntry(cells[addressAt] ?? "", cells[nameAt] ?? "", protocol);
    if (typeof entry === "string") problems.push({ line, message: entry });
    if (typeof entry !== "object") continue;
    const key = directoryKey(entry.protocol, entry.address);
    const earlier = entries.get(key);
    if (!earlier) entries.set(key, { ...entry, line });
    else if (earlier.name !== entry.name)
      problems.push({ line, message: `${entry.address} already has a name, in line ${earlier.line}` });
    if (entries.size > MAX_DIRECTORY.entries) throw new Error(`the list has more than ${MAX_DIRECTORY.entries} names`);
  }
  return { directory: new Directory([...entries.values()].map(({ line: _line, ...entry }) => entry)), problems };
}

/** An entry, what is wrong with the row, or undefined for a title or comment. */
function readEntry(
  cell: string,
  name: string,
  listProtocol: Protocol | undefined,
): DirectoryEntry | string | undefined {
  const [, prefix, rest] = /^(?:([a-z][a-z\d-]*):)?(.*)$/i.exec(cell.normalize("NFKC")) ?? [];
  const protocol = PROTOCOLS.find((known) => known === prefix?.toLowerCase()) ?? listProtocol;
  if (/^\d[.,]?\d*E[+-]\d+$/i.test(rest))
    return `a spreadsheet has turned the address into ${rest}: format the column as text`;
  // What spreadsheets do to a number: '0123, ="0123", 1234.00 and 1.234.567.
  const address = rest
    .replace(/^['=]|"/g, "")
    .replace(/[.,]0{1,2}$/, "")
    .replace(/[.,' ](?=\d{3}\b)/g, "")
    .toUpperCase();
  if (PROTOCOL_DEFINITIONS.some(({ name, names }) => (protocol ?? name) === name && names.form.test(address))) {
    if (name === "") return `${address} has no name`;
    if (name.length > MAX_DIRECTORY.nameLength) return `the name is longer than ${MAX_DIRECTORY.nameLength} characters`;
    return { ...(protocol && { protocol }), address, name };
  }
  // As in BOSWatch, a row that begins with words is a comment.
  const meantAsAddress = name !== "" && (/^(#?N\/?[AV]N?|#\S+|)$/.test(address) || /\d{3}/.test(address));
  return meantAsAddress ? `"${cell.slice(0, 40)}" is no ${protocol ? `${protocol} ` : ""}address` : undefined;
}
