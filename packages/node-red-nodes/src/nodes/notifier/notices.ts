import { clockText, type Incident, isReport, type Label, localTime, protocolNamed, type Unit } from "@selcall/core";
import type { Health } from "../../framework/hub.js";
import type { NotifierSettings } from "./definition.js";
import type { Notice } from "./service.js";

const LATE_MS = 30_000;

const WORDS = {
  update: { en: "Update", de: "Nachtrag" },
  announcement: { en: "Announcement", de: "Durchsage" },
} satisfies Record<string, Label>;

/** Says so in front, where no limit cuts it off. */
export function markedIfLate(notice: Notice, lateMs: number, { language }: NotifierSettings): Notice {
  if (lateMs < LATE_MS) return notice;
  const lateSeconds = Math.round(lateMs / 1000);
  const span =
    lateSeconds < 120
      ? `${lateSeconds} s`
      : lateSeconds < 7200
        ? `${Math.round(lateSeconds / 60)} min`
        : `${Math.round(lateSeconds / 3600)} h`;
  const text = `${{ en: `${span} late`, de: `${span} verspätet` }[language]}: ${notice.text}`;
  return { ...notice, text, data: { ...notice.data, summary: text, late: true, lateSeconds } };
}

/** `units` are the ones that are new to the service; undefined in the first notice. */
export function incidentNotice(incident: Incident, settings: NotifierSettings, units?: Unit[]): Notice {
  const mark = units ? `${WORDS.update[settings.language]}: ` : "";
  return {
    title: mark + incident.title,
    text: mark + incident.summary,
    // The phone has rung for this alarm already.
    urgency: units ? "quiet" : isReport(incident) ? "normal" : settings.urgency,
    time: incident.time,
    data: incident,
    incident,
    units: units?.length ? units : incident.units,
    vehicleStatus: protocolNamed(incident.protocol)?.record.vehicleStatus?.(incident)?.status,
  };
}

export function soundNotice(incident: Incident, settings: NotifierSettings): Notice {
  return {
    ...incidentNotice(incident, settings, []),
    title: WORDS.announcement[settings.language],
    text: incident.title,
  };
}

export function healthNotice(health: Health, { language, timeZone }: NotifierSettings): Notice {
  const { source, time } = health;
  const text = health.label?.[language] ?? health.text;
  const clock = clockText(localTime(Date.parse(time) || Date.now(), timeZone));
  const isWell = health.health === "ok";
  const title = isWell
    ? { en: `Receiver ${source} hears again`, de: `Empfänger ${source} hört wieder` }[language]
    : { en: `Receiver ${source} is deaf`, de: `Empfänger ${source} ist ausgefallen` }[language];
  const summary = `${title}, ${{ en: `since ${clock}`, de: `seit ${clock} Uhr` }[language]}${isWell ? "." : `: ${text}`}`;
  return {
    title,
    text: summary,
    urgency: "normal",
    time,
    data: { ...health, id: `${source}/${time}`, summary },
    units: [],
  };
}
