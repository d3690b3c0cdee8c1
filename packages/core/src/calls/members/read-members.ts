// A table of members, as people keep one. It needs its headings: a column taken for the wrong one would send alarms to strangers.

import { type Label, LabelledError } from "../../base/labels.js";
import { decodeText } from "../../base/text-file.js";
import { splitRows } from "../names/rows.js";
import { isZip, readWorkbook, refuseOldExcel, type Sheet } from "../names/workbook.js";
import { foldText, itemsOf } from "../rules/words.js";
import { joinGroups, MAX_MEMBERS, MEMBER_SERVICES, type Member, type MemberService } from "./member.js";

export interface MemberReading {
  members: Member[];
  /** None of them repeats what a cell for an address holds. */
  problems: { line: number; label: Label }[];
}

const SERVICES = Object.keys(MEMBER_SERVICES) as MemberService[];
/** A heading is the first of these that it fits. */
const HEADINGS = {
  ...(Object.fromEntries(SERVICES.map((each) => [each, MEMBER_SERVICES[each].headings])) as Record<
    MemberService,
    RegExp
  >),
  groups: /gruppe|group|^(einheit(en)?|units?|schleifen?|regeln?|rules?|zug|zuege)$/,
  firstName: /^(vorname|first ?name|given name)$/,
  name: /\b(nach|familien|mitglieds|sur|last|full)?name\b|^(mitglied(er)?|members?|person)$/,
};
type Column = keyof typeof HEADINGS;
type Columns = Partial<Record<Column, number>> & { count: number };
/** What people write for "has none". Several would pass for a topic. */
const NOTHING = /^([-–—_?*x.]+|#?n[/.]?[av]\.?|k\. ?a\.|null|no|nein|none|keine?s?|0)?$/i;

function columnsOf(cells: readonly string[]): Columns | undefined {
  const columns: Columns = { count: cells.length };
  for (const [at, cell] of cells.entries()) {
    const heading = foldText(cell)
      .replace(/[^a-z]+/g, " ")
      .trim();
    const column = (Object.keys(HEADINGS) as Column[]).find((each) => HEADINGS[each].test(heading));
    // A member's row may have such a word in it, but has digits too as a rule.
    if (column && cell.length < 40 && !/\d/.test(cell)) columns[column] ??= at;
  }
  const hasName = (columns.name ?? columns.firstName) !== undefined;
  return hasName && SERVICES.some((each) => each in columns) ? columns : undefined;
}

/** Groups that were parted by commas in a table that is too, with no quotes, have spilled into further cells. */
function withGroupsJoined(cells: readonly string[], { groups, count }: Columns): readonly string[] {
  const surplus = cells.length - count;
  if (groups === undefined || surplus <= 0 || !cells[groups + surplus] || !cells[groups + 1]) return cells;
  return cells.toSpliced(groups, surplus + 1, cells.slice(groups, groups + surplus + 1).join(","));
}

function memberOf(row: readonly string[], columns: Columns, tell: (problem: Label) => void): Member | undefined {
  const cells = withGroupsJoined(row, columns);
  const cellOf = (column: Column): string =>
    (cells[columns[column] ?? -1] ?? "").replace(/^'|^="(.*)"$/, "$1").replace(NOTHING, "");
  const name = `${cellOf("firstName")} ${cellOf("name")}`.trim().slice(0, MAX_MEMBERS.nameLength);
  if (/^(total|sum|summe|gesamt|anzahl):?$/i.test(name)) return undefined;
  const filled = SERVICES.filter(cellOf);
  if (name === "" || filled.length === 0) {
    if (filled.length > 0) tell({ en: "the name is missing", de: "der Name fehlt" });
    // A line with one cell is a note or a subheading.
    else if (name !== "" && row.length > 1)
      tell({
        en: `${name} has no address, and is not alarmed`,
        de: `${name} hat keine Adresse und wird nicht alarmiert`,
      });
    return undefined;
  }
  const groups = itemsOf(cellOf("groups"));
  const member: Member = { name, groups: groups.length > MAX_MEMBERS.groups ? [] : groups };
  for (const service of filled) {
    const { read, expected } = MEMBER_SERVICES[service];
    const address = read(cellOf(service));
    if (address) member[service] = address;
    else tell({ en: `${name}: ${expected.en}`, de: `${name}: ${expected.de}` });
  }
  return member;
}

/** Rows with one name are one member, unless their addresses differ: then the later is "Name (2)". */
export function joinMembers(rows: readonly Member[]): Member[] {
  const members = new Map<string, Member>();
  for (const row of rows) {
    const isOther = (known?: Member): boolean =>
      SERVICES.some((each) => known?.[each] && row[each] && known[each] !== row[each]);
    let name = row.name;
    for (let count = 2; isOther(members.get(name)); count++) name = `${row.name} (${count})`;
    const known = members.get(name);
    members.set(name, { ...known, ...row, name, groups: joinGroups(known?.groups ?? row.groups, row.groups) });
    const most = MAX_MEMBERS.count;
    if (members.size > most)
      throw new LabelledError(`it has more than ${most} members`, `sie hat mehr als ${most} Mitglieder`);
  }
  return [...members.values()];
}

async function sheetsOf(content: Uint8Array | string): Promise<Sheet[]> {
  const { bytes } = MAX_MEMBERS;
  if (content.length > bytes)
    throw new LabelledError(`it is larger than ${bytes} bytes`, `sie ist größer als ${bytes} Bytes`);
  refuseOldExcel(content);
  if (typeof content !== "string" && isZip(content)) return readWorkbook(content);
  const text = typeof content === "string" ? content : decodeText(content);
  try {
    return [{ rows: splitRows(text, (cells) => Object.keys(columnsOf(cells) ?? {}).length) }];
  } catch {
    // The parser's own words would repeat the line.
    throw new LabelledError(
      "a quotation mark in it is not closed",
      "ein Anführungszeichen darin ist nicht geschlossen",
    );
  }
}

/** CSV or .xlsx. Bad rows are left out and reported; a table with no member is an error. */
export async function readMembers(content: Uint8Array | string): Promise<MemberReading> {
  const problems: MemberReading["problems"] = [];
  const rows: Member[] = [];
  let hasHeadings = false;
  for (const sheet of await sheetsOf(content)) {
    let columns: Columns | undefined;
    for (const { line, cells } of sheet.rows) {
      const tell = (label: Label): void => void problems.push({ line, label });
      const headings = columnsOf(cells);
      // Under headings, only the same again are none of a member.
      if (headings && (!columns || "groups" in headings || JSON.stringify(headings) === JSON.stringify(columns))) {
        [columns, hasHeadings] = [headings, true];
        if (!("groups" in headings))
          tell({
            en: 'no column is headed "groups", so all get every alarm',
            de: "keine Spalte heißt „Gruppen“, also erhalten alle jeden Alarm",
          });
      } else if (columns) rows.push(...[memberOf(cells, columns, tell) ?? []].flat());
    }
  }
  if (!hasHeadings)
    throw new LabelledError(
      "it needs a row of headings: name, groups, and ntfy, telegram, pushover or email",
      "sie braucht eine Kopfzeile: Name, Gruppen und ntfy, Telegram, Pushover oder E-Mail",
    );
  if (rows.length === 0)
    throw new LabelledError("no row has a name and an address", "keine Zeile hat Name und Adresse");
  return { members: joinMembers(rows), problems };
}
