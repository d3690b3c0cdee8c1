import fc from "fast-check";
import { expect, test } from "vitest";
import { buildTemplate, detailsOf, learnTemplates, parseTemplates } from "../src/index.js";

const marked = (page, parts) => ({
  page,
  marks: Object.entries(parts).map(([field, part]) => ({
    field,
    from: page.indexOf(part),
    to: page.indexOf(part) + part.length,
  })),
});
const read = (templates, page) => detailsOf(parseTemplates([templates].flat().join("\n")), page);
const FIRST = { keyword: "F2", place: "Musterstadt", street: "Hauptstraße 12" };
const NEXT = { keyword: "H1", place: "Aue", street: "Am Markt 3b" };

test.each([
  ["24.12.26 14:32 F2 Musterstadt Hauptstraße 12 Rauch aus Fenster", "1.1.27 9:05 H1 Aue Am Markt 3b Baum, 2 m"],
  ["24.12.26 14:32 F2 Musterstadt Hauptstraße 12 Rauch", "1.1.27 9:05 H1 Aue Am Markt 3b"],
  ["F2;Musterstadt;;Hauptstraße 12;Rauch", "H1;Aue;Nord;Am Markt 3b;"],
  ["F2;Rauch (2. OG), stark;Musterstadt;Hauptstraße 12", "H1;Baum;Aue;Am Markt 3b"],
  ["14:32: F2 / Musterstadt / Hauptstraße 12", "9:05: H1 / Aue / Am Markt 3b"],
  ["Alarm 7\nF2\r\nMusterstadt\nHauptstraße 12\nRauch", "Nachalarm zu 8\nH1\nAue\nAm Markt 3b\nBaum"],
])("a template from %j reads the next page too", (first, next) => {
  const { page, marks } = marked(first, FIRST);
  for (const language of ["en", "de"]) {
    const template = buildTemplate(page, marks, language);
    expect(
      [first, next].map((each) => read(template, each)),
      template,
    ).toEqual([FIRST, NEXT]);
  }
});

test("a second page that the first one's template misreads is learned", () => {
  const parts = [FIRST, { keyword: "H1", place: "Bad Orb", street: "Am Markt 3b" }];
  const pages = ["F2, Musterstadt, Hauptstraße 12", "H1, Nr. 7, Bad Orb, Am Markt 3b"];
  const templates = learnTemplates(
    pages.map((page, at) => marked(page, parts[at])),
    "en",
  );
  expect(pages.map((page) => read(templates, page))).toEqual(parts);
  expect(learnTemplates([marked(pages[0], FIRST), marked("H1, Aue, Am Markt 3b", NEXT)], "en")).toHaveLength(1);
});

test("whatever is marked in whatever page, the template gives back exactly that", () => {
  const units = [..."abÄ12  /:;,.-()|{}\n\tİ", "Ort:", "14:32", " - "];
  const text = fc.string({ unit: fc.constantFrom(...units), maxLength: 8 });
  const fields = fc.shuffledSubarray(["keyword", "street", "place"], { minLength: 1 });
  const property = fc.property(fields, fc.array(text, { minLength: 7, maxLength: 7 }), (chosen, pieces) => {
    let page = pieces[0];
    const marks = chosen.map((field, at) => {
      const [from, part] = [page.length, pieces[2 * at + 1].trim() ? pieces[2 * at + 1] : "x"];
      page += part + pieces[2 * at + 2];
      return { field, from, to: from + part.length };
    });
    const wanted = marks.map(({ field, from, to }) => [field, page.slice(from, to).replace(/\s+/g, " ").trim()]);
    expect(read(buildTemplate(page, marks, "en"), page)).toEqual(Object.fromEntries(wanted));
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});
