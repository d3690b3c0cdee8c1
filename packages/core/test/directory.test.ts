import { expect, test } from "vitest";
import { callFromDigits, parseDirectory } from "../src/index.js";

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
