import { LabelledError } from "./labels.js";
import { isInWeek, localTime } from "./local-time.js";

const DAY_MS = 86_400_000;
export const WEEKDAYS = ["sunday", "monday", "tuesday", "wednesday", "thursday", "friday", "saturday"] as const;
const WEEKS = { every: 0, first: 1, second: 2, third: 3, fourth: 4, last: -1 };

/** Such as "each Saturday at 12:00", by the clock on the wall. */
export interface Schedule {
  day: "daily" | (typeof WEEKDAYS)[number];
  /** Which of those weekdays in a month. */
  week: keyof typeof WEEKS;
  time: string;
  /** Empty for the machine's. */
  timeZone: string;
}

/** Milliseconds after midnight. */
export function parseTimeOfDay(text: string): number {
  const [, hour, minute = 0, second = 0] =
    /^([01]?\d|2[0-3])(?:[:.]([0-5]\d)(?::([0-5]\d))?)?(?: ?Uhr)?$/i.exec(text) ?? [];
  if (hour === undefined) throw new LabelledError("a time of day such as 12:00", "eine Uhrzeit wie 12:00");
  return 1000 * (3600 * Number(hour) + 60 * Number(minute) + Number(second));
}

/** What the wall clock shows, counted as if it were UTC. */
function wallMs(ms: number, zone: string): number {
  const { year, month, day, hour, minute, second } = localTime(ms, zone);
  return Date.UTC(year, month - 1, day, hour, minute, second);
}

/** A time that the clocks skip comes as much later, and one that comes twice counts the first time. */
function momentAt(wall: number, zone: string): number {
  const byOffset = [wall - DAY_MS, wall + DAY_MS].map((ms) => wall - (wallMs(ms, zone) - ms));
  return byOffset.find((ms) => wallMs(ms, zone) === wall) ?? byOffset[0];
}

function isOn({ day, week }: Schedule, date: Date): boolean {
  return day === "daily" || (WEEKDAYS[date.getUTCDay()] === day && isInWeek(date, WEEKS[week]));
}

function search(schedule: Schedule, ms: number, direction: 1 | -1): number {
  const { time, timeZone } = schedule;
  const today = DAY_MS * Math.floor(wallMs(ms, timeZone) / DAY_MS);
  for (let midnight = today; ; midnight += direction * DAY_MS) {
    if (!isOn(schedule, new Date(midnight))) continue;
    const dueMs = momentAt(midnight + parseTimeOfDay(time), timeZone);
    if (direction > 0 ? dueMs > ms : dueMs <= ms) return dueMs;
  }
}

export const lastDue = (schedule: Schedule, ms: number): number => search(schedule, ms, -1);
export const nextDue = (schedule: Schedule, ms: number): number => search(schedule, ms, 1);
