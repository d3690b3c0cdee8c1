// An incident is the record of its first call with more fields, so whatever takes a call takes an incident too.

import { type Label, LabelledError, type Language } from "../../base/labels.js";
import { clockText, localTime } from "../../base/local-time.js";
import { protocolNamed } from "../protocols.js";
import { type CallRecord, checkFields, isCall } from "../record.js";
import { isRoutine } from "../routine.js";
import { type Details, detailsOf, type Template } from "./template.js";
import { textOf } from "./texts.js";
import { notesOf, type Unit, unitKey, unitsOf } from "./units.js";

export interface Recording {
  file: string;
  seconds: number;
  hasSpeech: boolean;
}

/** A recording with speech in it. */
export interface Announcement extends Recording {
  /** The `unitKey` of each unit that it is for. */
  units: string[];
}

export type News = "alarm" | "unit" | "note" | "text" | "recording";

export type Incident = CallRecord &
  Details & {
    /** The same in each sending, while `id` is new. */
    incident: string;
    revision: number;
    /** What this sending adds. */
    news: News[];
    updated: string;
    title: string;
    summary: string;
    units: Unit[];
    calls: CallRecord[];
    /** The latest. */
    recording?: Recording;
    announcements?: Announcement[];
  };

/** Pushover takes a link of 512 characters, and an umlaut becomes six. */
const MAX_QUERY_LENGTH = 75;

export interface Wording {
  language: Language;
  /** Empty for the machine's. */
  timeZone: string;
  templates?: readonly Template[];
}

const MAX_UNITS_NAMED = 6;
const WORDS = {
  and: { en: "and", de: "und" },
  alarm: { en: "Alarm for", de: "Alarm für" },
  test: { en: "Test", de: "Test" },
  damaged: { en: "text damaged", de: "Text beschädigt" },
} satisfies Record<string, Label>;

export const vehicleStatusOf = (call: CallRecord): { status: string; statusLabel?: string } | undefined =>
  call.test || call.alarmRepeat ? undefined : protocolNamed(call.protocol)?.record.vehicleStatus?.(call);

/** `recording` has the last word: release 1.0 has only that, and a flow may change it or take it away. */
export function announcementsOf(incident: Pick<Incident, "announcements" | "recording" | "units">): Announcement[] {
  const { announcements, recording, units } = incident;
  if (!recording?.hasSpeech) return [];
  return announcements?.at(-1)?.file === recording.file ? announcements : [{ ...recording, units: units.map(unitKey) }];
}

/** The call that has caused this sending, with the rule that passed it on. A recording is caused by none. */
export function callBehind({ id, calls, rule, news }: Incident): CallRecord | undefined {
  if (news.includes("recording")) return undefined;
  const call = calls.findLast((each) => id.startsWith(`${each.id}/`)) ?? calls[calls.length - 1];
  return rule === undefined ? call : { ...call, rule };
}

export function listInWords(items: readonly string[], language: Language): string {
  const all = [...new Set(items)];
  const more = all.length - MAX_UNITS_NAMED + 1;
  const shown =
    more > 1 ? [...all.slice(0, MAX_UNITS_NAMED - 1), { en: `${more} more`, de: `${more} weitere` }[language]] : all;
  return [shown.slice(0, -1).join(", "), shown.at(-1)].filter(Boolean).join(` ${WORDS.and[language]} `);
}

/** What these calls come to. The first gives the incident its id and its time. */
export function incidentOf(calls: readonly CallRecord[], { language, timeZone, templates = [] }: Wording): Incident {
  const [first] = calls;
  const units = unitsOf(calls, language);
  const { text, damaged, incomplete, otherText } = textOf(calls);
  const details = text === undefined ? undefined : detailsOf(templates, text);
  const rules = [...new Set(calls.flatMap((call) => call.rules ?? call.rule ?? []))];

  const who = listInWords(
    units.map(({ label }) => label),
    language,
  );
  const notes = [...notesOf(calls, language), ...(damaged || incomplete ? [WORDS.damaged[language]] : [])].join(", ");
  const clock = clockText(localTime(Date.parse(first.time) || Date.now(), timeZone));
  const routine = calls.every(isRoutine);
  const subject = routine ? who : `${WORDS.alarm[language]} ${who}`;
  const said = text?.replace(/\s+/g, " ").trim();
  const ending = said ? `${notes && ` (${notes})`}: ${said}` : notes ? `: ${notes}.` : ".";
  const mark = first.test ? `${WORDS.test[language]}: ` : "";

  return {
    ...Object.assign({}, ...calls.filter((call) => unitKey(call) === unitKey(first)).reverse()),
    text,
    damaged,
    incomplete,
    otherText,
    routine,
    memberGroups: undefined,
    ...(rules.length > 0 && { rules }),
    ...details,
    incident: first.id,
    revision: 1,
    news: ["alarm"],
    updated: calls[calls.length - 1].time,
    title: mark + (details?.keyword ? `${details.keyword}: ${who}` : subject),
    summary: `${mark}${subject} ${{ en: `at ${clock}`, de: `um ${clock} Uhr` }[language]}${ending}`,
    units,
    calls: [...calls],
  };
}

/** What `now` tells that `before` did not. */
export function newsOf(before: Pick<Incident, "units" | "text" | "recording">, now: Incident): News[] {
  const known = new Map(before.units.map((unit) => [unitKey(unit), unit]));
  const hasNewRule = (unit: Unit): boolean =>
    !!unit.rules?.some((rule) => !known.get(unitKey(unit))?.rules?.includes(rule));
  const found: Record<Exclude<News, "alarm">, boolean> = {
    unit: now.units.some((unit) => !known.has(unitKey(unit)) || hasNewRule(unit)),
    note: now.units.some((unit) => known.has(unitKey(unit)) && known.get(unitKey(unit))?.note !== unit.note),
    text: now.text !== before.text,
    recording: now.recording?.file !== before.recording?.file,
  };
  return (Object.keys(found) as (keyof typeof found)[]).filter((kind) => found[kind]);
}

/** Throws for a record that claims to be an incident and is none. */
export function isIncident(call: CallRecord): call is Incident {
  if (!("incident" in call)) return false;
  const { incident, revision, title, summary, updated, units, calls, news, recording, keyword, street, place } =
    call as Incident;
  const { announcements = [] } = call as Incident;
  const areTexts = (values: unknown): boolean =>
    Array.isArray(values) && values.every((value) => typeof value === "string");
  const isWhole =
    areTexts([incident, title, summary, updated, keyword ?? "", street ?? "", place ?? "", recording?.file ?? ""]) &&
    Number.isInteger(revision) &&
    [units, calls, news].every((list) => Array.isArray(list) && list.length > 0) &&
    units.every((unit) => isCall(unit) && areTexts([unit.label]) && areTexts(unit.rules ?? [])) &&
    Array.isArray(announcements) &&
    announcements.every((each) => areTexts([each?.file]) && areTexts(each.units)) &&
    calls.every(isCall);
  if (!isWhole)
    throw new LabelledError(
      "this is no whole incident, as the incident node sends it",
      "das ist kein vollständiger Einsatz, wie ihn der Einsatz-Node sendet",
    );
  for (const each of calls) checkFields(each);
  return true;
}

/** To the position, or else to a search for the street. */
export function mapLinkOf({ latitude, longitude, street, place }: Details): string | undefined {
  if (Number.isFinite(latitude) && Number.isFinite(longitude))
    return `https://www.openstreetmap.org/?mlat=${latitude}&mlon=${longitude}&zoom=17`;
  const query = [street, place].filter(Boolean).join(", ").slice(0, MAX_QUERY_LENGTH);
  return street ? `https://www.openstreetmap.org/search?${new URLSearchParams({ query })}` : undefined;
}
