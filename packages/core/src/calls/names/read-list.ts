import { type Label, LabelledError } from "../../base/labels.js";
import { decodeText } from "../../base/text-file.js";
import { type Protocol, protocolNamed } from "../protocols.js";
import { readAddressCell } from "./address-cell.js";
import { type Columns, findColumns, splitTables, type Table } from "./columns.js";
import { Directory, type DirectoryEntry, directoryKey } from "./directory.js";
import { MAX_DIRECTORY } from "./limits.js";
import { asPlainTable, rowsOfText } from "./pager-programs.js";
import { isZip, readWorkbook, refuseOldExcel, type Sheet } from "./workbook.js";

export interface DirectoryReading {
  directory: Directory;
  /** `label` is the message in each language. */
  problems: { line: number; message: string; label?: Label }[];
}

type Finding = { line: number } & ({ entry: DirectoryEntry } | { problem: Label });

function checkSize({ length }: Uint8Array | string): void {
  const { bytes } = MAX_DIRECTORY;
  if (length > bytes)
    throw new LabelledError(`the list is larger than ${bytes} bytes`, `die Liste ist größer als ${bytes} Bytes`);
}

/** Reads a name list that is text. Bad rows are left out and reported; a list with no good row is an error. */
export function parseDirectory(content: Uint8Array | string): DirectoryReading {
  checkSize(content);
  const start = typeof content === "string" ? content : String.fromCharCode(...content.subarray(0, 4));
  if (start.startsWith("PK\u0003")) throw new Error("this is an Excel workbook, which readDirectory reads");
  refuseOldExcel(content);
  return readSheets([{ rows: rowsOfText(typeof content === "string" ? content : decodeText(content)) }]);
}

/** As `parseDirectory`, and for .xlsx workbooks too. */
export async function readDirectory(content: Uint8Array | string): Promise<DirectoryReading> {
  checkSize(content);
  return typeof content !== "string" && isZip(content)
    ? readSheets(await readWorkbook(content))
    : parseDirectory(content);
}

function readSheets(sheets: readonly Sheet[]): DirectoryReading {
  const entries = new Map<string, { entry: DirectoryEntry; line: number }>();
  const problems: Required<DirectoryReading["problems"][number]>[] = [];
  for (const { name, rows } of sheets) {
    const tell = (line: number, { en, de }: Label): void => {
      const label = name ? { en: `${en} (sheet ${name})`, de: `${de} (Blatt ${name})` } : { en, de };
      problems.push({ line, message: label.en, label });
    };
    for (const finding of splitTables(asPlainTable(rows)).flatMap(readTable)) {
      if ("problem" in finding) {
        tell(finding.line, finding.problem);
        continue;
      }
      const { protocol, address, name } = finding.entry;
      const key = directoryKey(protocol, address);
      const { entry, line } = entries.get(key) ?? finding;
      if (entry === finding.entry) entries.set(key, finding);
      else if (entry.name !== name)
        tell(finding.line, {
          en: `${address} already has a name, in line ${line}`,
          de: `${address} hat schon einen Namen, in Zeile ${line}`,
        });
    }
  }
  const most = MAX_DIRECTORY.entries;
  if (entries.size > most)
    throw new LabelledError(`the list has more than ${most} names`, `die Liste hat mehr als ${most} Namen`);
  if (entries.size > 0) return { directory: new Directory([...entries.values()].map(({ entry }) => entry)), problems };
  const [row] = sheets.flatMap(({ rows }) =>
    rows.filter(({ line, cells }) => line > 0 && cells.some(Boolean)).slice(-1),
  );
  const shown = row?.cells.join(" ").slice(0, 40);
  const first =
    problems[0] ??
    (row && { line: row.line, label: { en: `"${shown}" has no address`, de: `„${shown}“ hat keine Adresse` } });
  throw new LabelledError(
    `no row has an address and a name${first ? ` (line ${first.line}: ${first.label.en})` : ""}`,
    `keine Zeile hat Adresse und Name${first ? ` (Zeile ${first.line}: ${first.label.de})` : ""}`,
  );
}

function readTable(table: Table): Finding[] {
  const columns = findColumns(table);
  const { letterOf, doubt } = subaddressesOf(table, columns);
  const findings = table.rows.flatMap(({ line, cells }): Finding[] => {
    const given = columns.addresses.filter(({ at }) => cells[at]);
    const results = (given.length > 0 ? given : columns.addresses.slice(0, 1)).map(({ at, protocol }) => {
      const { subaddress } = columns;
      const takesLetter = subaddress && cells[at] && (protocol ?? subaddress.protocol) === subaddress.protocol;
      const [letter, name] = [takesLetter ? letterOf(cells[subaddress.at] ?? "") : "", cells[columns.name] ?? ""];
      return readEntry((cells[at] ?? "") + letter, name, letter ? subaddress?.protocol : protocol);
    });
    // With no headings, rows that were typed one by one need not line up.
    const first = cells.findIndex(Boolean);
    const isRead = results.some((result) => result && "entry" in result) || table.headings.length > 0;
    const loose =
      isRead || cells[first]?.length < 4 ? undefined : readEntry(cells[first] ?? "", cells[first + 1] ?? "");
    return (loose && "entry" in loose ? [loose] : results).flatMap((result) => (result ? { line, ...result } : []));
  });
  return doubt ? [{ line: table.rows[0].line, problem: doubt }, ...findings] : findings;
}

/** Some count functions from 0 and some from 1. */
function subaddressesOf({ rows }: Table, { subaddress }: Columns): { letterOf(cell: string): string; doubt?: Label } {
  const { at = -1, letters = "" } = subaddress ?? {};
  const numbers = new Set(rows.map(({ cells }) => cells[at]).filter((cell) => /^\d$/.test(cell)));
  const first = numbers.has("0") ? 0 : 1;
  const isOpen = numbers.size > 0 && !numbers.has("0") && !numbers.has(String(letters.length));
  return {
    letterOf: (cell) =>
      /^\d$/.test(cell) ? (letters[Number(cell) - first] ?? `/${cell}`) : cell.replace(/^[-*]$/, ""),
    doubt: isOpen
      ? {
          en: `function 1 is taken as ${letters[0]}; write letters if yours count from 0`,
          de: `Unteradresse 1 gilt als ${letters[0]}; bei Zählung ab 0 Buchstaben schreiben`,
        }
      : undefined,
  };
}

/** Undefined for a title or a comment. */
function readEntry(
  cell: string,
  name: string,
  listProtocol?: Protocol,
): { entry: DirectoryEntry } | { problem: Label } | undefined {
  const problem = (en: string, de: string): { problem: Label } => ({ problem: { en, de } });
  if (/^\d[.,]?\d*E[+-]\d+$/i.test(cell)) {
    return problem(
      `a spreadsheet has turned the address into ${cell}: format the column as text`,
      `die Tabellenkalkulation hat aus der Adresse ${cell} gemacht: die Spalte als Text formatieren`,
    );
  }
  const { isValid, ...found } = readAddressCell(cell, listProtocol);
  const { address, protocol } = found;
  const longest = MAX_DIRECTORY.nameLength;
  if (isValid && name === "") return problem(`${address} has no name`, `${address} hat keinen Namen`);
  if (isValid && name.length > longest)
    return problem(`the name is longer than ${longest} characters`, `der Name ist länger als ${longest} Zeichen`);
  if (isValid) return { entry: { ...found, name } };
  // As in BOSWatch, a row that begins with words is a comment.
  if (name === "" || !(/^(#?N\/?[AV]N?|#\S+|)$/.test(address) || /^\d|\d{3}/.test(address))) return undefined;
  const [shown, kind] = [cell.slice(0, 40), protocolNamed(protocol)?.label.de];
  return problem(
    `"${shown}" is no ${protocol ? `${protocol} ` : ""}address`,
    `„${shown}“ ist keine ${kind ? `${kind}-` : ""}Adresse`,
  );
}
