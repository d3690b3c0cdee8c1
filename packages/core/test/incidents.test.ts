import fc from "fast-check";
import { expect, test } from "vitest";
import { buildTemplate, detailsOf, parseTemplates } from "../src/index.js";
import { sendings } from "./support/incidents.js";

const outline = (calls) => sendings(calls).map(({ incident, news }) => `${incident} ${news}`);
const AWAITS = { expressPart: "address", expressWait: 15 };

test("addresses, second sending and siren are one incident, sent at once and again for what is new", () => {
  const [one, two] = [{ name: "Wache 1" }, { rule: "Wache 2" }];
  const all = sendings([
    [0, "23282", one],
    [1, "23282", one],
    [4, "23282/fire", one],
    [9, "23283", two],
    [10, "23282/fire", one],
  ]);
  expect(all.map(({ incident, revision, news, summary }) => [incident, revision, ...news, summary])).toEqual([
    ["c0", 1, "alarm", "Alarm für Wache 1 um 14:32 Uhr."],
    ["c0", 2, "note", "Alarm für Wache 1 um 14:32 Uhr: Sirene Feueralarm."],
    ["c0", 3, "unit", "Alarm für Wache 1 und Wache 2 um 14:32 Uhr: Sirene Feueralarm."],
  ]);
  expect(new Set(all.map(({ id }) => id)).size).toBe(3);
  expect(all[2]).toMatchObject({ address: "23282", siren: "fire", time: "2026-07-04T12:32:00.000Z" });
});

test.each([
  [
    "the same text",
    [
      [0, "1234567", { text: "Brand" }],
      [60, "1234568", { text: "Brand" }],
    ],
    ["c0 alarm", "c0 unit"],
  ],
  [
    "another text",
    [
      [0, "1234567", { text: "Brand Weg 1" }],
      [1, "1234567", { text: "Brand Weg 2" }],
    ],
    ["c0 alarm", "c1 alarm"],
  ],
  [
    "a whole copy of a damaged text",
    [
      [0, "1234567", { text: "Br\uFFFDnd", damaged: true }],
      [9, "1234567", { text: "Brand" }],
    ],
    ["c0 alarm", "c0 text"],
  ],
  [
    "a damaged copy",
    [
      [0, "1234567", { text: "Brand" }],
      [9, "1234567", { text: "Br\uFFFDnd", damaged: true }],
    ],
    ["c0 alarm"],
  ],
  [
    "a long gap",
    [
      [0, "23282"],
      [25, "23283"],
    ],
    ["c0 alarm", "c1 alarm"],
  ],
  [
    "another channel",
    [
      [0, "23282", { frequency: 1 }],
      [1, "23283", { frequency: 2 }],
    ],
    ["c0 alarm", "c1 alarm"],
  ],
  [
    "the end of the window",
    [
      [0, "1234567", { text: "Brand" }],
      [100, "1234567", { text: "Brand" }],
      [121, "1234567", { text: "Brand" }],
    ],
    ["c0 alarm", "c2 alarm"],
  ],
  [
    "a test",
    [
      [0, "23282", { test: true }],
      [1, "23282"],
    ],
    ["c0 alarm", "c1 alarm"],
  ],
  [
    "a known id and a repeated alarm",
    [
      [0, "23282"],
      [200, "23282", { id: "c0" }],
      [400, "23282", { alarmRepeat: 1 }],
    ],
    ["c0 alarm"],
  ],
  [
    "tones and a page to one rule",
    [
      [0, "23282", { rules: ["W"] }],
      [5, "1234567", { rules: ["W"], text: "B" }],
    ],
    ["c0 alarm", "c1 alarm"],
  ],
  [
    "tones and a page to two",
    [
      [0, "1234567", { rules: ["V"], text: "B" }],
      [5, "23282", { rules: ["W"] }],
    ],
    ["c0 alarm", "c1 alarm"],
  ],
  [
    "a vehicle's statuses",
    [
      [0, "6866011031"],
      [1, "6866011031"],
      [2, "6866011041"],
      [3, "6866011031"],
      [4, "23282"],
    ],
    ["c0 alarm", "c2 alarm", "c3 alarm", "c4 alarm"],
  ],
  [
    "two express alarms",
    [
      [0, "1234567", AWAITS],
      [1, "1234568", AWAITS],
      [2, "1234567", { text: "A" }],
      [2, "1234568", { text: "A" }],
      [3, "1234569", AWAITS],
      [4, "1234569", { text: "B" }],
    ].map(([at, digits, more]) => [at, digits, { ...more, rules: ["W"] }]),
    ["c0 alarm", "c0 unit", "c0 text", "c4 alarm", "c4 text"],
  ],
])("%s", (_, calls, expected) => expect(outline(calls)).toEqual(expected));

test("the summary is one sentence in the user's language, and a pattern is no name", () => {
  const summary = (digits, fields) => sendings([[0, digits, fields]], { language: "en", timeZone: "UTC" })[0].summary;
  expect(summary("1234567", { rule: "123456x", text: "Fire\nMill Lane", test: true })).toBe(
    "Test: Alarm for 1234567 at 12:32: Fire Mill Lane",
  );
  expect(summary("6866011031", { name: "HLF 20" })).toBe("HLF 20 at 12:32: status 3 job accepted.");
});

test.each([
  [
    "{keyword} / {street}, {place} / {*}",
    "B3 Wohnung/Am Markt 1-3 ,Bad Orb/Keller/Rauch",
    { keyword: "B3 Wohnung", street: "Am Markt 1-3", place: "Bad Orb" },
  ],
  [
    "{Stichwort} - {Ort} - {Strasse}",
    "F2 - Neu-Ulm - Karl-Marx-Str. 4",
    { keyword: "F2", place: "Neu-Ulm", street: "Karl-Marx-Str. 4" },
  ],
  [
    "{keyword} {street} {coordinates}",
    "B2 Weg 12 49,10312 9.12345",
    { keyword: "B2", street: "Weg 12", latitude: 49.10312, longitude: 9.12345 },
  ],
  [
    "#K01;{coordinates};{keyword}",
    "#K01;N5174950E0857350;THL",
    { keyword: "THL", latitude: 51.7495, longitude: 8.5735 },
  ],
  ["{*}lat={latitude} lon={longitude}", "x LAT=33.9S LON=-18.4", { latitude: -33.9, longitude: -18.4 }],
  ["{keyword};{street};{street};{place}", "B;Weg;12;", { keyword: "B", street: "Weg 12" }],
  ["{keyword}|{place}\n{keyword}:{street}", "B:Weg", { keyword: "B", street: "Weg" }],
  ["{keyword} {coordinates}", "B 99.5 8.1", undefined],
  ["{keyword}/{street}", "Probealarm", undefined],
])("the template %j reads %j", (templates, text, details) =>
  expect(detailsOf(parseTemplates(templates), text)).toEqual(details),
);

test.each([
  ["{what}", "none of"],
  ["no field {*}", "no field"],
  ["{street}{place}", "sign between"],
  ["{keyword} ".repeat(41), "at most"],
])("the template %# is refused", (text, reason) => expect(() => parseTemplates(text)).toThrow(reason));

test("a template that is built from one page reads the next", () => {
  const page = "14:02 Nr. 4711/a | SW: B3 Brand | Ort: Bad Orb, Am Markt 1 (Rauch, 2 Pers.) 50.22781,9.34812";
  const mark = (field, part) => ({ field, from: page.indexOf(part), to: page.indexOf(part) + part.length });
  const marks = [mark("street", "Am Markt 1 "), mark("keyword", "B3 Brand"), mark("place", "Bad Orb")];
  const template = buildTemplate(page, marks, "de");
  expect(template).toBe("{*} | SW: {Stichwort} | Ort: {Ort}, {Straße} ({*}");
  expect(detailsOf(parseTemplates(template), "9:15 Nr. 12/b | SW: THL | Ort: Aue, Lange Gasse 7b (Baum)")).toEqual({
    keyword: "THL",
    place: "Aue",
    street: "Lange Gasse 7b",
  });
});

test("a template that would make a regular expression run for ages gives its answer", () => {
  const templates = parseTemplates(`${"{*} ".repeat(38)}{keyword} {latitude}!`);
  expect(detailsOf(templates, "1 ".repeat(2000))).toBeUndefined();
});

test("whatever is marked in whatever page, what is found is part of the page", () => {
  const page = fc.string({ unit: fc.constantFrom(..."ab1 /:,-{}İ"), minLength: 3, maxLength: 30 });
  const property = fc.property(page, fc.nat(29), fc.nat(29), (text, from, length) => {
    fc.pre(text.slice(from, from + length).trim() !== "");
    const marks = [{ field: "street", from, to: Math.min(text.length, from + length) }];
    let templates;
    try {
      templates = parseTemplates(buildTemplate(text, marks, "en"));
    } catch (error) {
      expect(error.message).toContain("sign between");
      return;
    }
    expect(text.replace(/\s+/g, " ")).toContain(detailsOf(templates, text)?.street ?? "");
  });
  fc.assert(property, { seed: 1 });
});

const place = (template, text) => detailsOf(parseTemplates(template), text);

// The degrees are those of PROJ 9.1's cs2cs, from EPSG 31466 to 31469, 25832 and 25833.
test.each([
  ["4412345 5312345", 47.94327, 10.82525],
  ["5538000/3477000", 49.97791, 8.6783],
  ["R2567000.00 H5645000.00", 50.93637, 6.95253],
  ["32612345 5312345", 47.95456, 10.50475],
  ["33U 391000 5820000", 52.5192, 13.39354],
])("the grid position %j is found to 10 m", (written, latitude, longitude) =>
  expect(place("{keyword};{coordinates}", `B2;${written}`)).toEqual({
    keyword: "B2",
    latitude: expect.closeTo(latitude, 3.7),
    longitude: expect.closeTo(longitude, 3.7),
  }),
);

test.each([
  ["48°07.5'N 11°30'E", 48.125, 11.5],
  [`N 48° 7' 30" O 11° 30' 0"`, 48.125, 11.5],
  ["N48 07.500 E011 30.000", 48.125, 11.5],
  ["E11.5 N48.125", 48.125, 11.5],
  ["4812500 1150000", 48.125, 11.5],
])("the degrees %j are read", (written, latitude, longitude) =>
  expect(place("{keyword};{coordinates};{street}", `B2;${written};Weg 1`)).toEqual({
    keyword: "B2",
    street: "Weg 1",
    latitude,
    longitude,
  }),
);

test.each([
  ["zeros", "N0000000E0000000"],
  ["zeros with a point", "0.0, 0.0"],
  ["an empty field", ""],
  ["words", "unbekannt"],
  ["one number", "48.125"],
  ["UTM with no zone", "612345 5312345"],
  ["a grid that can be read in either order", "5411000 5657000"],
  ["NMEA's minutes", "4807.500N 01130.000E"],
  ["a latitude past the pole", "99.5 8.1"],
])("%s give no position, and keyword and street stay", (_, written) =>
  expect(place("#K01;{coordinates};{keyword};{street}", `#K01;${written};B2;Weg 1`)).toEqual({
    keyword: "B2",
    street: "Weg 1",
  }),
);

test("a template says which number of a grid is which, and half a position is none", () => {
  const template = "{keyword};{street};{longitude};{latitude}";
  expect(place(template, "B2;Weg 1;5411000;5657000").latitude).toBeCloseTo(51.04, 1);
  expect(place(template, "B2;Weg 1;4412345;5312345").longitude).toBeCloseTo(10.82, 1);
  for (const rest of ["11.5;", ";48.1", ";"])
    expect(place(template, `B2;Weg 1;${rest}`)).toEqual({ keyword: "B2", street: "Weg 1" });
});
