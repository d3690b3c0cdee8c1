import { LabelledError, type Language } from "./labels.js";

/** What a calendar and a clock on the wall show. */
export interface LocalTime {
  year: number;
  month: number;
  day: number;
  hour: number;
  minute: number;
  second: number;
}

/** Making one takes far longer than using it. There are some 600 zones, and a name that is none throws. */
const formats = new Map<string, Intl.DateTimeFormat>();

function formatFor(zone: string): Intl.DateTimeFormat {
  const key = zone.toLowerCase();
  const fields = Object.fromEntries(
    ["year", "month", "day", "hour", "minute", "second"].map((name) => [name, "numeric"]),
  );
  const format =
    formats.get(key) ?? new Intl.DateTimeFormat("en", { ...fields, hourCycle: "h23", timeZone: zone || undefined });
  formats.set(key, format);
  return format;
}

export function checkTimeZone(zone: string): void {
  try {
    formatFor(zone);
  } catch {
    throw new LabelledError(
      `"${zone}" is no time zone such as Europe/Berlin`,
      `„${zone}“ ist keine Zeitzone wie Europe/Berlin`,
    );
  }
}

/** An empty zone is the machine's. */
export function localTime(ms: number, zone = ""): LocalTime {
  const parts = formatFor(zone)
    .formatToParts(ms)
    .filter(({ type }) => type !== "literal");
  return Object.fromEntries(parts.map(({ type, value }) => [type, Number(value)])) as unknown as LocalTime;
}

const two = (value: number): string => String(value).padStart(2, "0");

export const clockText = ({ hour, minute }: LocalTime): string => `${two(hour)}:${two(minute)}`;

export function dateTimeText(time: LocalTime, language: Language): string {
  const { year, month, day, second } = time;
  const date = language === "de" ? `${two(day)}.${two(month)}.${year}` : `${year}-${two(month)}-${two(day)}`;
  return `${date} ${clockText(time)}:${two(second)}`;
}

/** Whether a date, read in UTC, is the first to fourth of its weekday in its month, or the last for -1. Any is for 0. */
export function isInWeek(date: Date, week: number): boolean {
  if (week < 0) return new Date(date.getTime() + 7 * 86_400_000).getUTCMonth() !== date.getUTCMonth();
  return week === 0 || Math.ceil(date.getUTCDate() / 7) === week;
}
