import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { readMembers } from "../src/index.js";

const BOTH = [
  { name: "Jörg Weiß", groups: ["Zug 1", "Führung"], ntfy: "jw-8f3a", telegram: "123456789" },
  { name: "Eva Ost", groups: [], ntfy: "eo-77c1" },
];

/** As a spreadsheet saves it, with the chat id as a number. */
function workbook(rows) {
  const cell = (value, at, row) =>
    `<c r="${"ABCDE"[at]}${row}"${typeof value === "number" ? `><v>${value}</v>` : ` t="inlineStr"><is><t>${value}</t></is>`}</c>`;
  const sheet = rows.map(
    (cells, i) => `<row r="${i + 1}">${cells.map((value, at) => cell(value, at, i + 1)).join("")}</row>`,
  );
  const kind = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  const files = {
    "xl/workbook.xml": `<workbook xmlns:r="${kind}"><sheets><sheet name="A" sheetId="1" r:id="r1"/></sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="r1" Type="${kind}/worksheet" Target="worksheets/sheet1.xml"/></Relationships>`,
    "xl/worksheets/sheet1.xml": `<worksheet><sheetData>${sheet.join("")}</sheetData></worksheet>`,
  };
  return zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)])));
}

test.each([
  ["plain", 'name,groups,ntfy,telegram\nJörg Weiß,"Zug 1, Führung",jw-8f3a,123456789\nEva Ost,,eo-77c1,'],
  [
    "with commas and no quotes",
    "name,groups,ntfy,telegram\nJörg Weiß,Zug 1, Führung,jw-8f3a,123456789\nEva Ost,,eo-77c1",
  ],
  [
    "pasted from a spreadsheet",
    "ntfy\tName\tGruppe\tTelegram\njw-8f3a\tJörg Weiß\tZug 1,Führung\t123456789\neo-77c1\tEva Ost\n",
  ],
  [
    "from a German Excel",
    Buffer.from(
      "Mitglieder, Stand 2026;;;;;\r\n;;;;;\r\nNr.;Nachname;Vorname;Gruppen;ntfy-Thema;Telegram Chat-ID\r\n1;Weiß;Jörg;Zug 1, Führung;https://ntfy.sh/jw-8f3a;123.456.789\r\n2;Ost;Eva;-;eo-77c1 ;-\r\n;;;;;\r\n",
      "latin1",
    ),
  ],
  [
    "a row for each group",
    "name;groups;ntfy;telegram\nJörg Weiß;Zug 1;jw-8f3a;\nEva Ost;;eo-77c1;n/a\nJörg Weiß;Führung;;123456789",
  ],
  [
    "a workbook",
    workbook([
      ["Liste"],
      ["Name", "Gruppen", "ntfy", "Telegram"],
      ["Jörg Weiß", "Zug 1, Führung", "jw-8f3a", 123456789],
      ["Eva Ost", "", "eo-77c1"],
    ]),
  ],
])("a table that is %s", async (_, content) =>
  expect(await readMembers(content)).toEqual({ members: BOTH, problems: [] }),
);

test("a bad cell costs that address alone, and is named but not shown", async () => {
  const { members, problems } = await readMembers(
    "name;groups;ntfy;telegram\nA;;geheim wort;5\nB;;b;1,23457E+11\n;;geheim\nC;Zug 1;;\nA;;;6",
  );
  expect(members).toEqual([
    { name: "A", groups: [], telegram: "5" },
    { name: "B", groups: [], ntfy: "b" },
    { name: "A (2)", groups: [], telegram: "6" },
  ]);
  expect(problems.map(({ line }) => line)).toEqual([2, 3, 4, 5]);
  expect(JSON.stringify(problems)).not.toMatch(/geheim|23457/);
});

test.each([
  ["Eva;Zug 1;geheim", "row of headings"],
  ["name;groups;ntfy\n", "no row"],
  ['name;groups;ntfy\nEva;"Zug 1;geheim', "quotation mark"],
  [`name;groups;ntfy\n${Array.from({ length: 1001 }, (_, n) => `M${n};;t${n}`).join("\n")}`, "more than 1000"],
])("table %# is refused", (content, reason) => expect(readMembers(content)).rejects.toThrow(reason));
