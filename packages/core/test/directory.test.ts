import { readFileSync } from "node:fs";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { callFromDigits, parseDirectory, readDirectory, withJoinedNames } from "../src/index.js";

const namesIn = (content, ...calls) =>
  calls.map((digits) => parseDirectory(content).directory.nameOf(callFromDigits(digits)));
const EXCEL = 'Melderliste 2026;\r\n;\r\nRIC;Beschreibung\r\n273040;"Löschzug Süd; 5 €"\r\n\r\n';

test("BOSWatch's lists are read with their comments and functions", () => {
  const list =
    'ric,description\n# a "comment\nsome words, too\n1234567,"Wache, Nord"\n1234567B,Probe\nzvei,description\n23282,Sirene\nfms,description\n6866011a,HLF\n';
  expect(namesIn(list, "1234567/a", "1234567/b", "23282", "0023282", "6866011A31")).toEqual([
    "Wache, Nord",
    "Probe",
    "Sirene",
    undefined,
    "HLF",
  ]);
  expect(parseDirectory(list).problems).toEqual([]);
  expect([...parseDirectory(list).directory.vehicles]).toEqual([["6866011A", "HLF"]]);
});

test.each([
  ["UTF-8 with a BOM", Buffer.from(`\uFEFF${EXCEL}`)],
  ["Windows-1252", Buffer.from(EXCEL.replace("€", "\x80"), "latin1")],
  ["UTF-8 with a stray byte", Buffer.concat([Buffer.of(0xa0), Buffer.from(EXCEL)])],
  ["UTF-16", Buffer.from(`\uFEFF${EXCEL}`, "utf16le")],
  ["UTF-16 big-endian with no BOM", Buffer.from(EXCEL, "utf16le").swap16()],
])("what German Excel saves in %s is read, lost zero and all", (_, bytes) => {
  expect(namesIn(bytes, "0273040")).toEqual(["Löschzug Süd; 5 €"]);
});

test("rows need no heading, and may name their protocol", () => {
  expect(namesIn("68660110\tHLF\nzvei:159131\tBus\n1234\tWache", "6866011031", "1A159131", "01234")).toEqual([
    "HLF",
    "Bus",
    "Wache",
  ]);
});

test("bad rows are reported by line, and the good ones kept", () => {
  const { directory, problems } = parseDirectory(
    "fms;name\n68660110;HLF\n6,87E+07;TLF\n6866O111;DLK\n68660112;\n68660110;MTW\n#NV;RW\n;ELW\n",
  );
  expect(directory.entries).toHaveLength(1);
  expect(problems.map(({ line }) => line)).toEqual([3, 4, 5, 6, 7, 8]);
  expect(problems[0].message).toContain("spreadsheet");
});

test.each([
  ["", "no row"],
  ['23282;"never closed\n23283;b', "Quote Not Closed"],
  ["PK\u0003\u0004", "Excel workbook"],
])("a broken list %# is an error", (content, reason) => expect(() => parseDirectory(content)).toThrow(reason));

test.each([
  ["Nr;Kennung;Funkrufname\n1;68660110;Florian 1/44\n2;68660111;Florian 1/23", "6866011131", "Florian 1/23"],
  ["Einheit;RIC;Bemerkung\nWache Nord;1234567;neu seit Mai", "1234567", "Wache Nord"],
  ["RIC;Sub;Einheit\n1234567;A;Zug 1\n1234567;b;Zug 2", "1234567/b", "Zug 2"],
  ["RIC;Funktion;Einheit\n1234567;1;Zug 1\n1234567;4;Zug 2", "1234567/d", "Zug 2"],
  ["RIC;Funktion;Einheit\n1234567;0;Zug 1\n1234567;1;Zug 2", "1234567/b", "Zug 2"],
  ["RIC;Name;Funktion\n1234567;Melder 7;Gruppenführer", "1234567/b", "Melder 7"],
  ["1234567;A;Zug 1\n1234567;B;Zug 2", "1234567/b", "Zug 2"],
  ["1;Wache Nord;23282\n2;Wache Süd;23283", "23283", "Wache Süd"],
  ["Wache;Adresse;PLZ;Schleife\nNord;Hauptstraße 1;74226;23282", "23282", "Nord"],
  ["Einheit;Melder-RIC;Schleife\nNord;1234567;23282\nSüd;;23283", "23283", "Süd"],
  ["Eins;Zwei;Drei\n7;Bus 131;159131", "1A159131", "Bus 131"],
  ["68660110;1/44/1", "6866011031", "1/44/1"],
  ["23282;Wache\n;23283;eingerückt", "23283", "eingerückt"],
])("the columns of %j are found", (list, call, name) => {
  expect([namesIn(list, call), parseDirectory(list).problems]).toEqual([[name], []]);
});

test("a function is only named for itself, and numbers that may count from 0 or 1 are reported", () => {
  expect(namesIn("RIC;Sub;Einheit\n1234567;A;Zug 1", "1234567/a", "1234567/c")).toEqual(["Zug 1", undefined]);
  expect(parseDirectory("RIC;Sub;Einheit\n1234567;1;Zug 1").problems).toMatchObject([{ message: /1 is taken as A/ }]);
});

test("names of address and function can be joined, as in BOSWatch", () => {
  const joined = withJoinedNames(parseDirectory("1234567,Wache Nord\n1234567B,Vollalarm\n7654321A,Allein").directory);
  expect(["1234567/b", "1234567/a", "7654321/a"].map((call) => joined.nameOf(callFromDigits(call)))).toEqual([
    "Wache Nord Vollalarm",
    "Wache Nord",
    "Allein",
  ]);
});

test("pagermon's list is read with its wildcards, of which the most exact wins", () => {
  const list =
    'id,address,alias,agency,icon,color,ignore,pluginconf\n1,02%,Land,FW,fire,red,0,"{""a"":1}"\n2,0200___,Kreis,FW,fire,red,0,{}\n3,0200208,Nordheim,FW,,,0,{}';
  expect(namesIn(list, "0200208", "0200999", "0299999", "0300000", "02001")).toEqual([
    "Nordheim",
    "Kreis",
    "Land",
    undefined,
    undefined,
  ]);
  expect(namesIn("686601xx;Wache 1\n2328?;Amt", "6866011031", "23289", "23299")).toEqual(["Wache 1", "Amt", undefined]);
  expect([...parseDirectory("fms;name\n686601xx;Wache 1").directory.vehicles]).toEqual([]);
});

test("PDW's filters are read, and those that name no pager are passed over in silence", () => {
  const list = [
    "[Filter]\r\n\r\nFilterCount=6\r\n",
    '2,"0200208","FW Nordheim","",0,0,1,0,0',
    '2,"0200208","Nur Probe","PROBE",0,0,1,0,0',
    '2,"0200209-2","FW Süd, Zug 2","",0,0,1,0,0',
    '2,"02003??","Kreis","",0,0,1,0,0',
    '1,"001234567","Flex","",0,0,1,0,0',
    '3,"","Brand","brand",0,0,1,0,0',
  ].join("\r\n");
  expect(namesIn(list, "0200208", "0200209/b", "0200209/a", "0200377")).toEqual([
    "FW Nordheim",
    "FW Süd, Zug 2",
    undefined,
    "Kreis",
  ]);
  expect(parseDirectory(list).problems).toEqual([]);
});

// Both workbooks were written by openpyxl.
const workbook = (name) => readFileSync(new URL(`files/${name}.xlsx`, import.meta.url));

test("every sheet of a workbook is read", async () => {
  const { directory, problems } = await readDirectory(workbook("names"));
  expect(
    ["0273040/a", "0273040/d", "1234567", "6866011031"].map((call) => directory.nameOf(callFromDigits(call))),
  ).toEqual(["Löschzug Süd", "Probe", "Wache Nord", "Florian 1/44"]);
  expect(problems).toMatchObject([{ line: 7, message: '"12345O7" is no pocsag address (sheet Melder)' }]);
});

test.each([
  ["one that is cut off", () => workbook("names").subarray(0, 3000), "cannot be read as an .xlsx"],
  ["one with a cell far out", () => workbook("far-cell"), "too large"],
  [
    "one that unpacks to too much",
    () => zipSync({ "xl/a.xml": new Uint8Array(100_000_001) }, { level: 1 }),
    "too large",
  ],
  ["an old .xls", () => Buffer.from("d0cf11e0a1b11ae1", "hex"), "old .xls"],
])("of workbooks, %s is refused", (_, bytes, reason) => expect(readDirectory(bytes())).rejects.toThrow(reason));
