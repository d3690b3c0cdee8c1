// Who is woken. Every node that rings, shows or sends an incident asks this one function.

import { createHash } from "node:crypto";
import { isRoutine } from "../routine.js";
import { foldText } from "../rules/words.js";
import { announcementsOf, type Incident, vehicleStatusOf } from "./incident.js";
import { type Unit, unitKey } from "./units.js";

/** Whoever can be woken, and what they take. */
export interface Recipient {
  /** The names of the rules that call them. None means all. */
  groups?: readonly string[];
  /** It calls out each unit by itself, and so is woken for each. With "address", the functions of one address are one. */
  wakesEach?: "unit" | "address";
  /** It keeps vehicles' statuses. */
  takesStatuses?: boolean;
  /** It has no use for routine calls. */
  takesAlarmsOnly?: boolean;
  updates: "important" | "all" | "none";
  /** As a message with the sound, or as an update that names the file. */
  announcements?: "sound" | "update";
}

/** What a recipient has been told of one incident. Texts are digests, so that it can be stored with nobody's data. */
export interface Told {
  /** By `unitKey`. Empty until the first alarm or report. */
  units: string[];
  text?: string;
  summary?: string;
  revision?: number;
  /** It was no alarm yet. */
  wasRoutine?: boolean;
  hasStatus?: boolean;
  /** Their places in the incident's list. */
  announcements?: number[];
}

export interface DueMessage {
  /** Only an alarm is loud. A report tells of a routine call, and a status is one for a program. */
  kind: "alarm" | "report" | "status" | "update" | "announcement";
  /** Of an alarm: the units that it wakes. Else the recipient's units. */
  units: Unit[];
  /** The place of an announcement in the incident's list. */
  announcement?: number;
  /** What the recipient knows once it has arrived; see `withTold`. */
  tells: Told;
}

/** So that a table's "zug 1" is the rule "Zug 1". */
export const groupKey = (name: string): string => foldText(name).replace(/\s+/g, "");

const digest = (text = ""): string => createHash("sha256").update(text).digest("base64url").slice(0, 12);
const addressKey = ({ protocol, address }: Unit): string => unitKey({ protocol, address });

function unitsFor({ units, memberGroups = [] }: Incident, { groups = [] }: Recipient, isTold: boolean): Unit[] {
  const own = new Set(groups.map(groupKey));
  const isOwn = (names: readonly string[] = []): boolean => names.some((name) => own.has(groupKey(name)));
  const called = own.size === 0 ? units : units.filter(({ rules }) => isOwn(rules));
  // A flow may call a group that has no unit in the incident. All of it is then theirs.
  return called.length === 0 && (isTold || isOwn(memberGroups)) ? units : called;
}

/** The messages that a recipient is still due, the loud one first. */
export function messagesDue(incident: Incident, recipient: Recipient, told: Told = { units: [] }): DueMessage[] {
  const { wakesEach, updates } = recipient;
  const routine = isRoutine(incident);
  const isTold = told.units.length > 0 && (routine || !told.wasRoutine);
  const units = unitsFor(incident, recipient, isTold && !wakesEach);
  if (units.length === 0) return [];

  const isNew = (unit: Unit): boolean =>
    !isTold || ![unitKey(unit), addressKey(unit)].some((key) => told.units.includes(key));
  const unheard = announcementsOf(incident).flatMap(({ units: keys }, at) =>
    units.some((unit) => keys.includes(unitKey(unit))) && !told.announcements?.includes(at) ? at : [],
  );
  const tells: Told = {
    units: (wakesEach ? units : incident.units).map(wakesEach === "address" ? addressKey : unitKey),
    text: digest(incident.text),
    summary: digest(incident.summary),
    revision: incident.revision,
    wasRoutine: routine,
    announcements: recipient.announcements === "update" ? unheard : [],
  };
  const hasNews =
    (!wakesEach && incident.units.some(isNew)) ||
    (incident.text !== undefined && tells.text !== told.text) ||
    (recipient.announcements === "update" && unheard.length > 0) ||
    (updates === "all" && tells.summary !== told.summary);
  const isStale = incident.revision < (told.revision ?? 0);

  const due: DueMessage[] = [];
  if (routine) {
    if (!isTold && !recipient.takesAlarmsOnly) due.push({ kind: "report", units, tells });
  } else if (wakesEach ? units.some(isNew) : !isTold) due.push({ kind: "alarm", units: units.filter(isNew), tells });
  if (isTold && due.length === 0 && updates !== "none" && hasNews && !isStale)
    due.push({ kind: "update", units, tells });
  if (recipient.takesStatuses && vehicleStatusOf(incident) && !told.hasStatus)
    due.push({ kind: "status", units, tells: { units: [], hasStatus: true } });
  if (isTold && updates !== "none" && recipient.announcements === "sound")
    for (const at of unheard)
      due.push({ kind: "announcement", units, announcement: at, tells: { units: [], announcements: [at] } });
  return due;
}

/** Messages may arrive in any order, and nothing that was told is forgotten. */
export function withTold(told: Told | undefined, tells: Told): Told {
  if (!told) return tells;
  const [older, newer] = (tells.revision ?? 0) < (told.revision ?? 0) ? [tells, told] : [told, tells];
  return {
    ...older,
    ...newer,
    units: [...new Set([...told.units, ...tells.units])],
    announcements: [...new Set([...(told.announcements ?? []), ...(tells.announcements ?? [])])],
    wasRoutine: [told, tells].every(({ units, wasRoutine }) => wasRoutine || units.length === 0),
  };
}
