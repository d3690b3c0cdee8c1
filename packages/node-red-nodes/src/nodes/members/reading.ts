import {
  about,
  causeLabel,
  groupKey,
  joinMembers,
  type Label,
  listInWords,
  MAX_MEMBERS,
  type Member,
  readMembers,
} from "@selcall/core";
import { readUserFile } from "../../framework/user-file.js";

const MAX_PROBLEMS_SHOWN = 20;
const TABLE: Label = { en: "Table", de: "Tabelle" };

export interface Reading {
  /** Undefined where the table is of no use as a whole. */
  members?: Member[];
  problems: Label[];
}

export async function readTable(where: Label, content: () => Uint8Array | string): Promise<Reading> {
  try {
    const { members, problems } = await readMembers(content());
    const shown = problems
      .slice(0, MAX_PROBLEMS_SHOWN)
      .map(({ line, label }) => about({ en: `${where.en}, line ${line}`, de: `${where.de}, Zeile ${line}` }, label));
    const { length } = problems;
    if (length > shown.length)
      shown.push(about(where, { en: `${length} bad rows in all`, de: `insgesamt ${length} fehlerhafte Zeilen` }));
    return { members, problems: shown.map(causeLabel) };
  } catch (error) {
    return { problems: [about(where, error).label] };
  }
}

/** The file's members and the typed ones. `lastGood` stands in for a file that is of no use. */
export async function readBoth(
  path: string,
  typed: string,
  lastGood: Member[] = [],
): Promise<Required<Reading> & { inFile?: Member[] }> {
  const nothing: Reading = { members: [], problems: [] };
  const file = path ? await readTable({ en: path, de: path }, () => readUserFile(path, MAX_MEMBERS.bytes)) : nothing;
  const own = typed.trim() ? await readTable(TABLE, () => typed) : nothing;
  const problems = [...file.problems, ...own.problems];
  if (!file.members && lastGood.length > 0)
    problems.push({ en: "the last good list stays in use", de: "Die letzte gute Liste bleibt in Gebrauch" });
  const listed = file.members ?? lastGood;
  try {
    return { members: joinMembers([...listed, ...(own.members ?? [])]), problems, inFile: file.members };
  } catch (error) {
    return { members: listed, problems: [...problems, about(TABLE, error).label], inFile: file.members };
  }
}

/** Such a group is never called, so its members may sleep through their alarm. */
export function groupsWithoutRule(members: readonly Member[], ruleNames: readonly string[]): Label[] {
  const known = new Set(ruleNames.map(groupKey));
  const unknown = new Set(members.flatMap(({ groups }) => groups).filter((group) => !known.has(groupKey(group))));
  return [...unknown].slice(0, MAX_PROBLEMS_SHOWN).map((group) => {
    const names = members.filter(({ groups }) => groups.includes(group)).map(({ name }) => name);
    return {
      en: `no rule is named "${group}", so that group is never called: ${listInWords(names, "en")}`,
      de: `Keine Regel heißt „${group}“, diese Gruppe wird also nie gerufen: ${listInWords(names, "de")}`,
    };
  });
}

/** `services` are those of the notifiers that use the list. */
export function outOfReach(members: readonly Member[], services: readonly string[]): Label[] {
  const names = members.filter((member) => !services.some((service) => service in member)).map(({ name }) => name);
  if (services.length === 0 || names.length === 0) return [];
  return [
    {
      en: `no notifier has a service that reaches ${listInWords(names, "en")}`,
      de: `Kein „Alarm senden“ hat einen Dienst, der ${listInWords(names, "de")} erreicht`,
    },
  ];
}
