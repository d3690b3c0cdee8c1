import { LabelledError } from "../../base/labels.js";
import { isInWeek, type LocalTime } from "../../base/local-time.js";

/** By the clock on the wall, so the change to summer time moves nothing. */
export interface Hours {
  /** 1 is Monday and 7 Sunday. Hours that run over midnight belong to the day on which they begin. */
  days: number[];
  /** Only the first to fourth such day of a month, or the last for -1. Every one for 0. */
  week?: number;
  /** As "22:00". Empty for the start and the end of the day. */
  from?: string;
  to?: string;
}

const DAY = { minutes: 1440, ms: 86_400_000 };

function minuteOf(text: string): number {
  const [, hour, minute = "0"] = /^(\d{1,2})(?:[:.]([0-5]\d))?$/.exec(text.trim()) ?? [];
  const minutes = 60 * Number(hour) + Number(minute);
  if (minutes <= DAY.minutes) return minutes;
  throw new LabelledError(`"${text}" is no time such as 18:30`, `„${text}“ ist keine Uhrzeit wie 18:30`);
}

export function compileHours({ days, week = 0, from, to }: Hours): (time: LocalTime) => boolean {
  if (!days?.length) throw new LabelledError("no day is chosen", "kein Tag ist gewählt");
  const [start, end] = [minuteOf(from || "0"), minuteOf(to || "24")];
  const isChosen = (dayMs: number): boolean => {
    const date = new Date(dayMs);
    return isInWeek(date, week) && days.includes(date.getUTCDay() || 7);
  };
  return ({ year, month, day, hour, minute }) => {
    const [todayMs, now] = [Date.UTC(year, month - 1, day), 60 * hour + minute];
    if (start < end) return now >= start && now < end && isChosen(todayMs);
    return now >= start ? isChosen(todayMs) : now < end && isChosen(todayMs - DAY.ms);
  };
}
