// From a match to a person: what is an alarm, what is one incident, and who is due which message.

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  callFromDigits,
  Incidents,
  incidentOf,
  isRoutine,
  messagesDue,
  parseTemplates,
  RepeatFilter,
  RuleSet,
  withTold,
} from "../src/index.js";
import { mdcCall } from "../src/protocols/mdc1200/record.js";
import { vdewCall } from "../src/protocols/vdew/message.js";
import { OPTIONS, recordOf, sendings } from "./support/incidents.js";

const vdew = (bak) => vdewCall([callFromDigits("51123456"), callFromDigits(`${bak}A000001`)], true, "en");
const mdc = (code) => ({ ...mdcCall(`${code}A291`, "en"), offset: 0 });

test.each([
  ["68660110FF", "6866011013", false],
  ["68660110FF", "6866011001", false],
  ["68660110FF", "6866011031", true],
  ["68660110FF", "68660110F3", true],
  ["68660110FF", "68660110F1", true],
  ["xx159131", "1A159131", false],
  ["xx159131", "FA159131", false],
  ["xx159131", "3A159131", true],
  ["xx159131", "4A159131", true],
  ["4x159131", "4A159131", false],
  ["xx123456", vdew("8"), false],
  ["xx123456", vdew("1"), false],
  ["xx123456", vdew("B"), true],
  ["mdc1200:A291/emergency", mdc("0080"), false],
  ["mdc1200:A291/emergency", mdc("0081"), false],
  ["mdc1200:A291", mdc("3589"), false],
  ["mdc1200:A291", mdc("0180"), true],
  ["mdc1200:A291", mdc("2000"), true],
  ["23282", "23282", false],
  ["1234567", "1234567", false],
  [{ pattern: "68660110xx", treatAs: "alarm" }, "6866011031", false],
  [{ pattern: "23282", treatAs: "routine" }, "23282", true],
  [{ pattern: "4x159131", treatAs: "routine" }, "4A159131", true],
  [{ pattern: "68660110xx", treatAs: "routine" }, "6866011001", false],
  [{ pattern: "mdc1200:A291", treatAs: "routine" }, mdc("0080"), false],
])("under the rule %j, call %# is routine or not", (rule, heard, routine) => {
  const call = typeof heard === "string" ? callFromDigits(heard) : heard;
  const verdict = new RuleSet([rule.pattern ? rule : { pattern: rule }], expect.unreachable).match(call);
  expect(verdict.rules).toEqual([0]);
  const incident = incidentOf([{ ...call, id: "a", routine: verdict.routine?.get(0) }], OPTIONS);
  expect([isRoutine(incident), messagesDue(incident, { updates: "none" })[0].kind]).toEqual([
    routine,
    routine ? "report" : "alarm",
  ]);
});

describe("incidents", () => {
  const outline = (calls, options) =>
    sendings(calls, options)
      .map(({ incident, news }) => `${incident} ${news}`)
      .join(", ");
  const alarms = (calls, options) => sendings(calls, options).filter(({ news }) => news[0] === "alarm").length;
  /** Pages two seconds apart; "#" is an unread letter, and "2:" in front another address. */
  const pages = (...texts) =>
    texts.map((typed, i) => {
      const [, unit = 1, text] = /^(?:(\d):)?(.*)$/s.exec(typed);
      return [
        2 * i,
        `100000${unit}`,
        { text: text.replaceAll("#", "\uFFFD"), ...(text.includes("#") && { damaged: true }) },
      ];
    });
  const tree = (end) => `Baum auf Straße, Haupt${end}`;
  const TEMPLATED = { templates: parseTemplates("{*} {keyword};{street};{place}") };

  test.each([
    [
      "a second sending that fades",
      pages(tree("str. 12"), tree("s###"), tree("str. 14"), tree("str. 98")),
      "c0 alarm, c2 alarm, c3 alarm",
    ],
    [
      "a first sending that fades",
      pages(tree("s###"), tree("str. 12"), tree("str. 14"), tree("str. 98")),
      "c0 alarm, c0 text, c2 alarm, c3 alarm",
    ],
    [
      "a page whose sendings both fade",
      pages(tree("str. 12"), tree("str. 12"), tree("s###"), tree("###"), tree("str. 98")),
      "c0 alarm, c2 alarm, c4 alarm",
    ],
    [
      "second sendings after other pages",
      pages(tree("str. 12"), tree("str. 14"), tree("###"), tree("###")),
      "c0 alarm, c1 alarm",
    ],
    [
      "a lost number to another unit",
      pages(tree("str. 12"), `2:${tree("str. ##")}`, `2:${tree("str. 14")}`),
      "c0 alarm, c1 alarm, c1 text",
    ],
    ["slight damage to another unit", pages(tree("str. 12"), `2:${tree("###. 12")}`), "c0 alarm, c0 unit"],
    [
      "another time of day",
      pages("14:32:07 B2;Weg 12", "2:14:32:09 B2;Weg 12", "14:32:11 B2;Weg 12"),
      "c0 alarm, c0 unit",
    ],
    ["tags", pages("[HLF20] B2 Weg 12", "2:DLK: B2 Weg 12", "3:B2 Weg 12 (RTW)"), "c0 alarm, c0 unit, c0 unit"],
    ["a house number in brackets", pages("B2 Stufe 1 (Weg 12)", "2:B2 Stufe 1 (Weg 14)"), "c0 alarm, c1 alarm"],
    ["a place in brackets", pages("Baum (Marktplatz)", "2:Baum (Kirchweg)"), "c0 alarm, c1 alarm"],
    [
      "parts of two alarms",
      pages("B2 Weg 1 (Teil 1/2)", "Hof (Teil 2/2)", "B2 Weg 2 (Teil 1/2)", "Hof (Teil 2/2)"),
      "c0 alarm, c0 text, c2 alarm, c2 text",
    ],
    [
      "a part that two alarms lack",
      pages("B2 Weg 1 (1/2)", "B2 Weg 2 (1/2)", "Hof (2/2)"),
      "c0 alarm, c1 alarm, c2 alarm",
    ],
    [
      "a siren long after its address",
      [
        [0, "23282"],
        [100, "23282/fire"],
      ],
      "c0 alarm, c1 alarm",
    ],
    [
      "a siren as late as one can be",
      [
        [0, "23282"],
        [8.3, "23282/fire"],
      ],
      "c0 alarm, c0 note",
    ],
    [
      "another function a minute later",
      [
        [0, "1000001/a"],
        [60, "1000001/d"],
      ],
      "c0 alarm, c1 alarm",
    ],
    [
      "a call and then an emergency",
      [
        [0, "1A159131"],
        [1, "FA159131"],
        [2, "FA159132"],
        [3, "FA159132"],
      ],
      "c0 alarm, c1 alarm, c2 alarm",
    ],
    ["a call with no text after one page", [...pages("Brand"), [1, "1000002"]], "c0 alarm, c0 unit"],
    ["a call with no text after two", [...pages("Brand", "Baum"), [3, "1000002"]], "c0 alarm, c1 alarm, c2 alarm"],
  ])("%s", (_, calls, expected) => expect(outline(calls)).toBe(expected));

  test("a unit's own name is a tag", () => {
    const calls = [1, 2].map((n) => [n, `100000${n}`, { rule: `Zug ${n}`, text: `Zug ${n} B2 Weg 12` }]);
    expect(outline(calls)).toBe("c0 alarm, c0 unit");
  });

  test("the same keyword and street are one incident, and another number or place is not", () => {
    expect(alarms(pages("LZ1 B2;Weg 12;Aue", "2:14:32 B2;Weg 12;Aue"), TEMPLATED)).toBe(1);
    expect(alarms(pages("A B2;Weg 12;Aue", "B B2;Weg 14;Aue", "C B2;Weg 12;Orb"), TEMPLATED)).toBe(3);
    expect(alarms(pages("B2;Weg;12", "B2;Weg;14"), { templates: parseTemplates("{keyword};{street};{*}") })).toBe(2);
  });

  test("numbered parts are one alarm, and an update with the whole text", () => {
    const calls = pages(
      "B2;Weg 12;Zufahrt (Part 1 of 2)",
      "ueber den Hof (Part 2 of 2)",
      "B2;Weg 12;Zufahrt (Part 1 of 2)",
      "ueber den Hof (Part 2 of 2)",
    );
    expect(sendings(calls, { templates: parseTemplates("{keyword};{street};{*}") })).toMatchObject([
      { news: ["alarm"], keyword: "B2" },
      { news: ["text"], keyword: "B2", text: "B2;Weg 12;Zufahrt ueber den Hof" },
    ]);
  });

  test("an address that is toned again is a new alarm: after a pause, or after somebody has spoken", () => {
    expect(alarms(Array.from({ length: 20 }, (_, i) => [30 * i, "23282"]))).toBe(20);
    expect(
      alarms(
        [
          [0, "23282"],
          [5, "23282"],
        ],
        { wasSpokenBetween: () => true },
      ),
    ).toBe(2);
  });

  test("two functions of one address are two units", () => {
    const [, { units }] = sendings([
      [0, "1000001/b", { text: "B2" }],
      [1, "1000001/c", { text: "B2" }],
    ]);
    expect(units.map(({ functionLabel }) => functionLabel)).toEqual(["b", "c"]);
  });

  test("each rule gets its own sending of the alarm, the text and the announcement", () => {
    const incidents = new Incidents(OPTIONS);
    const both = { id: "c0", rules: ["A", "B"] };
    const all = sendings(
      [
        [0, "1000001", { ...both, rule: "A" }],
        [0, "1000001", { ...both, rule: "B" }],
        [1, "1000002", { rule: "C" }],
        [2, "1000001", { rule: "A", text: "Brand" }],
        [2, "1000002", { rule: "C", text: "Brand" }],
        [3, "1000002", { rule: "C", text: "Brand" }],
      ],
      {},
      incidents,
    );
    all.push(...incidents.attachToAll(["c0", "c2"], { file: "a.mp3", hasSpeech: true }, 0));
    expect(all.map(({ rule, news }) => `${rule} ${news}`).join(", ")).toBe(
      "A alarm, B unit, C unit, A text, C text, A recording, B recording, C recording",
    );
  });

  test("in any storm of pages that are sent twice, each rings, with or without a repeat filter", () => {
    const fade = fc.option(fc.nat(30), { freq: 2 });
    const page = fc.record({ unit: fc.nat(2), fades: fc.tuple(fade, fade), hasTone: fc.boolean() });
    const property = fc.property(fc.array(page, { maxLength: 25 }), fc.boolean(), (storm, isFiltered) => {
      const calls = storm.flatMap(({ unit, fades, hasTone }, n) => {
        const text = tree(`${n % 3 ? "str." : "weg"} ${n + 10}`);
        const copies = fades.map((at, copy) => [
          11 * n + copy,
          `100000${unit}`,
          {
            rule: "W",
            page: n,
            ...(at === null ? { text } : { text: `${text.slice(0, at % text.length)}\uFFFD`, damaged: true }),
          },
        ]);
        return [...copies, ...(hasTone ? [[11 * n + 2, `2328${unit}`, { rule: "W", page: `tone ${n}` }]] : [])];
      });
      const filter = new RepeatFilter(30_000);
      const isPassed = (call, i) => !isFiltered || !call[2].text || !filter.isRepeat(recordOf(call, i), 0);
      const rung = sendings(calls.filter(isPassed))
        .filter(({ news }) => news[0] === "alarm")
        .map(({ calls }) => calls[0].page);
      expect(new Set(rung)).toEqual(new Set(calls.map(([, , { page }]) => page)));
      if (!isFiltered) expect(rung).toHaveLength(new Set(rung).size);
    });
    fc.assert(property, { seed: 1, numRuns: 400 });
  });
});

describe("messages", () => {
  /** What a recipient gets when every message arrives at once. */
  function received(all, recipient) {
    let told;
    return all.flatMap((incident) => {
      const messages = [];
      const next = () => messagesDue(incident, recipient, told)[0];
      for (let due = next(); due; due = next()) {
        told = withTold(told, due.tells);
        messages.push(due);
      }
      return messages;
    });
  }
  const kinds = (all, recipient) =>
    received(all, { updates: "important", ...recipient }).map(({ kind, announcement = "" }) => kind + announcement);

  test("the same text to another address is loud for its people, and each announcement goes to its units", () => {
    const incidents = new Incidents(OPTIONS);
    const page = (second, n) => incidents.add(recordOf([second, `100000${n}`, { rule: `Zug ${n}`, text: "B2" }], n), 0);
    const speech = (n) => incidents.attach(`c${n}`, { file: `${n}.mp3`, hasSpeech: true }, 0);
    const all = [page(0, 1), speech(1), page(100, 2), speech(2)];
    const sound = { announcements: "sound" };
    expect(kinds(all, { ...sound, groups: ["zug 1"] })).toEqual(["alarm", "announcement0", "update"]);
    expect(kinds(all, { ...sound, groups: ["Zug 2"] })).toEqual(["alarm", "announcement1"]);
    expect(kinds(all, sound)).toEqual(["alarm", "announcement0", "update", "announcement1"]);
    expect(kinds(all, { ...sound, groups: ["Zug 3"] })).toEqual([]);
    expect(kinds([...all, { ...all[0], memberGroups: ["Zug 3"] }, all[3]], { groups: ["Zug 3"] })).toEqual([
      "alarm",
      "update",
    ]);
  });

  test("whatever the order of the sendings, each person rings once and each unit is called out once", () => {
    const call = fc.record({ unit: fc.nat(3), letter: fc.constantFrom("a", "b"), group: fc.nat(3) });
    const recipient = fc.record({
      groups: fc.subarray(["0", "1", "2", "3"]),
      updates: fc.constantFrom("none", "important", "all"),
      wakesEach: fc.constantFrom(undefined, "unit", "address"),
    });
    const order = fc.array(fc.nat(), { maxLength: 12 });
    const property = fc.property(
      fc.array(call, { minLength: 1, maxLength: 8 }),
      recipient,
      order,
      (calls, who, picks) => {
        const all = sendings(
          calls.map(({ unit, letter, group }, i) => [i, `100000${unit}/${letter}`, { text: "B2", rule: `${group}` }]),
        );
        const loud = received([...picks.map((at) => all[at % all.length]), ...all], who).filter(
          ({ kind }) => kind === "alarm",
        );
        const own = calls.filter(({ group }) => who.groups.length === 0 || who.groups.includes(`${group}`));
        const codeOf = (address, letter) => ({ unit: address + letter, address })[who.wakesEach] ?? "the person";
        const woken = loud.flatMap(({ units }) => [
          ...new Set(units.map((unit) => codeOf(unit.address, unit.functionLabel))),
        ]);
        expect(woken.sort()).toEqual(
          [...new Set(own.map(({ unit, letter }) => codeOf(`100000${unit}`, letter)))].sort(),
        );
      },
    );
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});
