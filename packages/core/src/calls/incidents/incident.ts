// An incident is the record of its first call with more fields, so whatever takes a call takes an incident too.

import { type Label, LabelledError, type Language } from "../../base/labels.js";
import { clockText, localTime } from "../../base/local-time.js";
import { DAMAGE_MARK } from "../../coding/characters.js";
import { best } from "../../dsp/statistics.js";
import { inLanguage } from "../describe.js";
import { type Protocol, protocolNamed } from "../protocols.js";
import { type CallRecord, checkFields, isCall } from "../record.js";
import { compileRule } from "../rules/rule-set.js";
import { type Details, detailsOf, type Template } from "./template.js";

/** An address that was called. */
export interface Unit {
  protocol: Protocol;
  address: string;
  /** Its name, or else that of its rule, or else its address. */
  label: string;
  /** Such as its siren. */
  note?: string;
}

export interface Recording {
  file: string;
  seconds: number;
  hasSpeech: boolean;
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
    recording?: Recording;
  };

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

export const unitKey = ({ protocol, address }: Pick<Unit, "protocol" | "address">): string =>
  `${protocolNamed(protocol)?.basis?.name ?? protocol}:${address}`;

/** A telegram with no text, such as a vehicle's status, tells of something and calls nobody out. */
export const isReport = ({ digits, text }: Partial<CallRecord>): boolean => digits !== undefined && text === undefined;

/** An acknowledgement, or the routine traffic of a unit that reports statuses: no alarm, whatever rule it matches. */
export function isChatter(call: CallRecord): boolean {
  return protocolNamed(call.protocol)?.record.vehicleStatus ? isReport(call) : call.acknowledgement === true;
}

export const vehicleStatusOf = (call: CallRecord): { status: string; statusLabel?: string } | undefined =>
  call.test || call.alarmRepeat ? undefined : protocolNamed(call.protocol)?.record.vehicleStatus?.(call);

/** A rule with no name goes by its pattern, which is no name for a person. */
function nameOfRule(rule = ""): string | undefined {
  try {
    compileRule({ name: "", pattern: rule });
    return undefined;
  } catch {
    return rule || undefined;
  }
}

/** What these calls say beside their texts, each thing once. */
export function notesOf(calls: readonly CallRecord[], language: Language): string[] {
  const notes = calls.flatMap(
    (call) => protocolNamed(call.protocol)?.record.inWords?.(inLanguage(call, language), language)?.split(", ") ?? [],
  );
  return [...new Set(notes.filter(Boolean))];
}

function unitsOf(calls: readonly CallRecord[], language: Language): Unit[] {
  const keys = [...new Set(calls.map(unitKey))];
  return keys.map((key) => {
    const own = calls.filter((call) => unitKey(call) === key);
    const [{ protocol, address, rule }] = own;
    const note = notesOf(own, language).join(", ");
    const label = own.find(({ name }) => name)?.name ?? nameOfRule(rule) ?? address;
    return { protocol, address, label, ...(note && { note }) };
  });
}

export function listInWords(items: readonly string[], language: Language): string {
  const all = [...new Set(items)];
  const more = all.length - MAX_UNITS_NAMED + 1;
  const shown =
    more > 1 ? [...all.slice(0, MAX_UNITS_NAMED - 1), { en: `${more} more`, de: `${more} weitere` }[language]] : all;
  return [shown.slice(0, -1).join(", "), shown.at(-1)].filter(Boolean).join(` ${WORDS.and[language]} `);
}

/** The call with the most text that can be read. */
function withBestText(calls: readonly CallRecord[]): CallRecord | undefined {
  const withText = calls.filter(({ text }) => text !== undefined);
  return best(withText, ({ text = "", damaged }) => text.replaceAll(DAMAGE_MARK, "").length - (damaged ? 0.5 : 0));
}

/** What these calls come to. The first gives the incident its id and its time. */
export function incidentOf(calls: readonly CallRecord[], { language, timeZone, templates = [] }: Wording): Incident {
  const [first] = calls;
  const units = unitsOf(calls, language);
  const { text, damaged, incomplete, otherText } = withBestText(calls) ?? first;
  const details = text === undefined ? undefined : detailsOf(templates, text);
  const rules = [...new Set(calls.flatMap((call) => call.rules ?? call.rule ?? []))];

  const who = listInWords(
    units.map(({ label }) => label),
    language,
  );
  const notes = [...notesOf(calls, language), ...(damaged || incomplete ? [WORDS.damaged[language]] : [])].join(", ");
  const clock = clockText(localTime(Date.parse(first.time) || Date.now(), timeZone));
  const subject = isReport({ ...first, text }) ? who : `${WORDS.alarm[language]} ${who}`;
  const said = text?.replace(/\s+/g, " ").trim();
  const ending = said ? `${notes && ` (${notes})`}: ${said}` : notes ? `: ${notes}.` : ".";
  const mark = first.test ? `${WORDS.test[language]}: ` : "";

  return {
    ...Object.assign({}, ...calls.filter((call) => unitKey(call) === unitKey(first)).reverse()),
    text,
    damaged,
    incomplete,
    otherText,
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
  const found: Record<Exclude<News, "alarm">, boolean> = {
    unit: now.units.some((unit) => !known.has(unitKey(unit))),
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
  const areTexts = (values: unknown[]): boolean => values.every((value) => typeof value === "string");
  const isWhole =
    areTexts([incident, title, summary, updated, keyword ?? "", street ?? "", place ?? "", recording?.file ?? ""]) &&
    Number.isInteger(revision) &&
    [units, calls, news].every((list) => Array.isArray(list) && list.length > 0) &&
    units.every((unit) => isCall(unit) && areTexts([unit.label])) &&
    calls.every(isCall);
  if (!isWhole)
    throw new LabelledError(
      "this is no whole incident, as the incident node sends it",
      "das ist kein vollständiger Einsatz, wie ihn der Einsatz-Node sendet",
    );
  for (const each of calls) checkFields(each);
  return true;
}
