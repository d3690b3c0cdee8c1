import type { Language } from "../base/labels.js";
import { type CsvColumn, CsvTable, callColumns } from "../calls/csv.js";
import { describeCall, partsOf } from "../calls/describe.js";
import type { CallRecord } from "../calls/record.js";

export type FileCall = CallRecord & { file?: string };

/** As a player shows it, from a minute on. */
export function clockOf(seconds: number): string {
  const hundredths = Math.round(100 * seconds);
  const [hours, minutes, rest] = [
    Math.floor(hundredths / 360_000),
    Math.floor(hundredths / 6000) % 60,
    (hundredths % 6000) / 100,
  ];
  if (hundredths < 6000) return `${rest.toFixed(2)} s`;
  return `${hours > 0 ? `${hours}:${String(minutes).padStart(2, "0")}` : minutes}:${rest.toFixed(2).padStart(5, "0")}`;
}

/** A file's name may hold what a terminal would act on. */
export const printable = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, "?");

export function readableLine(call: FileCall, language: Language, fileWidth: number): string {
  const parts = [
    fileWidth > 0 && printable(call.file ?? "-").padEnd(fileWidth),
    clockOf(call.offset).padStart(10),
    call.frequency && `${(call.frequency / 1e6).toFixed(5)} MHz`,
    call.frequencyOffset !== undefined && `${call.frequencyOffset >= 0 ? "+" : ""}${call.frequencyOffset} Hz`,
    /-(left|right)$/.exec(call.source)?.[1],
    call.protocol.padEnd(6),
    partsOf(call).join(" ").padEnd(10),
    call.name,
    describeCall(call, language),
    `[${[call.check, `${call.snr} dB`].filter(Boolean).join(", ")}]`,
  ];
  return `${parts.filter(Boolean).join("  ")}\n`;
}

export function csvTable(language: Language): CsvTable<FileCall> {
  const where: CsvColumn<FileCall>[] = [
    [{ en: "File", de: "Datei" }, ({ file }) => file],
    [{ en: "Seconds", de: "Sekunden" }, ({ offset }) => offset],
  ];
  return new CsvTable([...where, ...callColumns(language)], language);
}

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** What a run has come to. */
export class Tally {
  files = 0;
  failures = 0;
  seconds = 0;
  rejections = 0;
  unmatched = 0;
  private readonly calls = new Map<string, number>();

  count({ protocol }: CallRecord): void {
    this.calls.set(protocol, (this.calls.get(protocol) ?? 0) + 1);
  }

  get summary(): string {
    const total = [...this.calls.values()].reduce((sum, count) => sum + count, 0);
    const kinds = [...this.calls].map(([protocol, count]) => `${count} ${protocol}`).join(", ");
    return [
      `${counted(total, "call")}${kinds && ` (${kinds})`} in ${clockOf(this.seconds)} of audio from ${counted(this.files, "file")}`,
      this.unmatched > 0 && `${this.unmatched} more did not match`,
      this.rejections > 0 && `${counted(this.rejections, "signal")} rejected`,
      this.failures > 0 && `${this.failures} could not be read`,
    ]
      .filter(Boolean)
      .join("; ");
  }
}
