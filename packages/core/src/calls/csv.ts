// Calls as a table for a spreadsheet: with semicolons and a byte-order mark, as Excel in Germany wants it.

import type { Label, Language } from "../base/labels.js";
import { dateTimeText, localTime } from "../base/local-time.js";
import { describeCall, inLanguage } from "./describe.js";
import { protocolNamed } from "./protocols.js";
import type { CallRecord } from "./record.js";

export type CsvColumn<Call extends CallRecord = CallRecord> = [
  heading: Label,
  cellOf: (call: Call) => string | number | undefined,
];

/** Opened with another delimiter, a cell may begin after any comma, semicolon or tab. A negative number is no formula. */
const FORMULA = /(^|[,\t]|;(?! ?-\d[\d.]*(?:$|[;,]| [\p{L}°])))([\s"]*[=+@\-＝＋＠－])/gu;

export function timeColumn(language: Language, timeZone: string): CsvColumn {
  return [
    { en: "Time", de: "Zeit" },
    ({ time }) => (Date.parse(time) ? dateTimeText(localTime(Date.parse(time), timeZone), language) : time),
  ];
}

export function callColumns(language: Language): CsvColumn[] {
  return [
    [{ en: "Source", de: "Quelle" }, ({ source }) => source],
    [{ en: "MHz", de: "MHz" }, ({ frequency }) => frequency && frequency / 1e6],
    [{ en: "Protocol", de: "Verfahren" }, ({ protocol }) => protocolNamed(protocol)?.label[language]],
    [{ en: "Address", de: "Adresse" }, ({ address }) => address],
    [{ en: "Name", de: "Name" }, ({ name }) => name],
    [{ en: "Text", de: "Text" }, ({ text }) => text],
    [
      { en: "Details", de: "Angaben" },
      (call) => describeCall({ ...inLanguage(call, language), text: undefined }, language).replaceAll("  ", ", "),
    ],
    [{ en: "S/N, dB", de: "S/N, dB" }, ({ snr }) => snr],
  ];
}

export class CsvTable<Call extends CallRecord> {
  constructor(
    private readonly columns: readonly CsvColumn<Call>[],
    private readonly language: Language,
  ) {}

  get head(): string {
    return `\uFEFF${this.line(this.columns.map(([heading]) => heading[this.language]))}`;
  }

  row(call: Call): string {
    return this.line(this.columns.map(([, cellOf]) => cellOf(call)));
  }

  private line(values: (string | number | undefined)[]): string {
    const cells = values.map((value = "") => {
      if (typeof value === "number") return this.language === "de" ? String(value).replace(".", ",") : String(value);
      const text = value.replace(/\p{Cc}+/gu, " ").replace(FORMULA, "$1'$2");
      return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
    });
    return `${cells.join(";")}\r\n`;
  }
}
