import { causeOf } from "../../base/errors.js";
import { LabelledError } from "../../base/labels.js";
import { MAX_WORKBOOK } from "./limits.js";
import { checkRowCount, type Row, rowOf } from "./rows.js";

export interface Sheet {
  /** Absent where there is only one. */
  name?: string;
  rows: readonly Row[];
}

export const isZip = (bytes: Uint8Array): boolean => bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3;

const OLD_EXCEL = "\u00d0\u00cf\u0011\u00e0";

/** Throws for a workbook that is no zip file, and so would be taken for text. */
export function refuseOldExcel(content: Uint8Array | string): void {
  const start = typeof content === "string" ? content : String.fromCharCode(...content.subarray(0, 4));
  if (!start.startsWith(OLD_EXCEL)) return;
  throw new LabelledError(
    "this workbook is an old .xls or has a password: save it as a plain .xlsx",
    "diese Arbeitsmappe ist eine alte .xls oder hat ein Passwort: als einfache .xlsx speichern",
  );
}

const tooLarge = (): LabelledError =>
  new LabelledError("the workbook is too large for a list", "die Arbeitsmappe ist zu groß für eine Liste");

/** The library fills the rectangle up to the last cell, however little is in it. */
function rectangleOf(xml: string): number {
  let [rows, columns] = [0, 1];
  for (const [, row] of xml.matchAll(/<(?:\w+:)?row [^<>]*?\br=["'](\d+)/g)) rows = Math.max(rows, Number(row));
  let filledRows = 0;
  for (const [, letters, row] of xml.matchAll(/ r=["']([A-Z]+)(\d+)["'][^<>/]*>/g)) {
    const column = [...letters].reduce((value, letter) => 26 * value + letter.charCodeAt(0) - 64, 0);
    [filledRows, columns] = [Math.max(filledRows, Number(row)), Math.max(columns, column)];
  }
  return Math.max(rows, filledRows * columns);
}

/** The library unpacks whatever it is given, so it gets a copy whose size is known. */
async function bounded(bytes: Uint8Array): Promise<ArrayBuffer> {
  const { unzipSync, zipSync, strFromU8 } = await import("fflate");
  let total = 0;
  const files = unzipSync(bytes, {
    filter: ({ name, originalSize }) => {
      if (!/\.(xml|rels)$/.test(name)) return false;
      total += originalSize;
      if (total > MAX_WORKBOOK.unpackedBytes) throw tooLarge();
      return true;
    },
  });
  const cells = Object.values(files).reduce((count, xml) => count + rectangleOf(strFromU8(xml, true)), 0);
  if (cells > MAX_WORKBOOK.cells) throw tooLarge();
  return zipSync(files, { level: 0 }).slice().buffer;
}

/** Every sheet of an .xlsx file, with its cells as text. */
export async function readWorkbook(bytes: Uint8Array): Promise<Sheet[]> {
  const { default: readXlsx } = await import("read-excel-file/universal");
  const sheets = await bounded(bytes)
    .then((copy) => readXlsx(copy))
    .catch((error) => {
      if (error instanceof LabelledError) throw error;
      throw new LabelledError(
        `it cannot be read as an .xlsx workbook (${causeOf(error)}): save it as .xlsx or CSV`,
        `sie ist nicht als .xlsx-Arbeitsmappe lesbar (${causeOf(error)}): als .xlsx oder CSV speichern`,
      );
    });
  let count = 0;
  return sheets.map(({ sheet, data }) => {
    const filled = [...data.entries()].filter(([, cells]) => cells.some((cell) => cell !== null));
    count += filled.length;
    checkRowCount(count);
    const asText = (cell: unknown): string =>
      cell instanceof Date ? cell.toISOString().slice(0, 10) : String(cell ?? "");
    return {
      ...(sheets.length > 1 && { name: sheet }),
      rows: filled.map(([index, cells]) => rowOf(index + 1, cells.map(asText))),
    };
  });
}
