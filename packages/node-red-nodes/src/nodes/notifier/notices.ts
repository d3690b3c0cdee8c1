import { clockText, dateTimeText, type Incident, type Label, localTime } from "@selcall/core";
import type { Health } from "../../framework/hub.js";
import type { Message } from "./backlog.js";
import type { NotifierSettings } from "./definition.js";
import type { Notice } from "./service.js";

const LATE_MS = 30_000;

const WORDS = {
  update: { en: "Update", de: "Nachtrag" },
  announcement: { en: "Announcement", de: "Durchsage" },
} satisfies Record<string, Label>;

const HEALTH_TITLES: Record<string, (name: string) => { well: Label; faulty: Label }> = {
  receiver: (name) => ({
    well: { en: `Receiver ${name} hears again`, de: `Empfänger ${name} hört wieder` },
    faulty: { en: `Receiver ${name} is deaf`, de: `Empfänger ${name} ist ausgefallen` },
  }),
  "keep-alive": (name) => ({
    well: { en: `The keep-alive call on ${name} is back`, de: `Das Lebenszeichen auf ${name} ist wieder da` },
    faulty: { en: `The keep-alive call on ${name} is missing`, de: `Das Lebenszeichen auf ${name} fehlt` },
  }),
  call: (name) => ({
    well: { en: `Expected call ${name} was heard again`, de: `Erwarteter Ruf ${name} wurde wieder gehört` },
    faulty: { en: `Expected call ${name} is missing`, de: `Erwarteter Ruf ${name} fehlt` },
  }),
};

function spanText(seconds: number): string {
  if (seconds < 120) return `${seconds} s`;
  return seconds < 7200 ? `${Math.round(seconds / 60)} min` : `${Math.round(seconds / 3600)} h`;
}

/** Says so in front, where no limit cuts it off. After a boot the clock may hide any delay, so that always counts as late. */
export function markedIfLate(
  notice: Notice,
  lateMs: number,
  isFromEarlierBoot: boolean,
  settings: NotifierSettings,
): Notice {
  if (lateMs < LATE_MS && !isFromEarlierBoot) return notice;
  const { language, timeZone } = settings;
  const lateSeconds = Math.round(lateMs / 1000);
  const span = spanText(lateSeconds);
  const heard = dateTimeText(localTime(Date.parse(notice.time) || Date.now(), timeZone), language);
  const mark = isFromEarlierBoot
    ? {
        en: `At least ${span} late, from before a restart (${heard})`,
        de: `Mindestens ${span} verspätet, von vor einem Neustart (${heard})`,
      }
    : { en: `${span} late`, de: `${span} verspätet` };
  const text = `${mark[language]}: ${notice.text}`;
  return { ...notice, text, data: { ...notice.data, summary: text, late: true, lateSeconds } };
}

export function incidentNotice(
  incident: Incident,
  { kind, units }: Pick<Message, "kind" | "units">,
  settings: NotifierSettings,
): Notice {
  const { language } = settings;
  const mark = kind === "update" ? `${WORDS.update[language]}: ` : "";
  const isSound = kind === "announcement";
  return {
    kind,
    title: isSound ? WORDS.announcement[language] : mark + incident.title,
    text: isSound ? incident.title : mark + incident.summary,
    urgency: kind === "alarm" ? settings.urgency : kind === "report" ? "normal" : "quiet",
    time: incident.time,
    data: incident,
    incident,
    units,
  };
}

export function healthNotice(health: Health, { language, timeZone }: NotifierSettings): Notice {
  const { source, time } = health;
  const text = health.label?.[language] ?? health.text;
  const clock = clockText(localTime(Date.parse(time) || Date.now(), timeZone));
  const isWell = health.health === "ok";
  const title = (HEALTH_TITLES[health.subject ?? ""] ?? HEALTH_TITLES.receiver)(source)[isWell ? "well" : "faulty"][
    language
  ];
  const since = `${title}, ${{ en: `since ${clock}`, de: `seit ${clock} Uhr` }[language]}`;
  let summary = `${health.subject ? title : since}: ${text}`;
  if (isWell) summary = `${health.subject ? title : since}.`;
  return {
    kind: "health",
    title,
    text: summary,
    urgency: "normal",
    time,
    data: { ...health, id: `${source}/${time}`, summary },
    units: [],
  };
}
