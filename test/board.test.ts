import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { config, inlet, NodeRed, node, running, tap } from "./support/node-red.js";
import { calls } from "./support/publishing.js";
import { StandIn } from "./support/services.js";
import { clearScratch, selcall, until } from "./support/tools.js";

const started = running(afterEach);
let red;
beforeAll(async () => {
  red = await NodeRed.start();
});
afterAll(() => red.stop().then(clearScratch));

const board = (settings = {}) => node("board", "board", { credentials: { key: "k3y" }, ...settings });
const get = async (route, path = "/selcall-board") =>
  (await red.api("GET", `${path}/${route}${route.includes("?") ? "&" : "?"}key=k3y`)).body;
const ROUTES = [
  "",
  "/",
  "/events",
  "/state.json",
  "/calls.json",
  "/calls.csv",
  "/hours.json",
  "/announcement.mp3",
  "/other",
];

test("every route needs the key, none takes a change, and with no node there is no page", async () => {
  const statuses = async (query, method = "GET") => [
    ...new Set(
      await Promise.all(ROUTES.map(async (route) => (await red.api(method, `/selcall-board${route}${query}`)).status)),
    ),
  ];
  expect(await statuses("?key=k3y")).toEqual([404]);
  await red.deploy(board({ credentials: { key: "" } }));
  expect([await statuses(""), await statuses("?key=")]).toEqual([[403], [403]]);
  await red.deploy(board());
  expect([
    await statuses(""),
    await statuses("?key=k3"),
    await statuses("?key[]=k3y"),
    await statuses("?key=k3y", "POST"),
  ]).toEqual([[401], [403], [401], [405]]);
  expect(await get("")).toMatch(/default-src 'none'/);
  expect(await get("calls.json?from=never")).toBe('"from" cannot be read');
  expect(await get("announcement.mp3?incident=../flows.json")).toBe("There is no such thing.");
  await red.deploy([]);
  expect(await statuses("?key=k3y")).toEqual([404]);
});

test("the history holds what became of each call, outlives a kill, and gives a table with no formula", async () => {
  const ntfy = await started(StandIn.start("ntfy"));
  await red.deploy(
    inlet("in", "decoder"),
    node("decoder", "decoder", {}, "filter"),
    node("filter", "repeat-filter", {}, "rules"),
    config("names", "directory", { entries: "1234567;Zug 2\n68660110;HLF 20" }),
    node("rules", "qre-matcher", { rules: [{ name: "Wache", pattern: "23282, 1234567" }] }, "incident"),
    node("incident", "incident", {}, "phone"),
    node("phone", "notifier", ntfy.settings),
    board(),
  );
  ntfy.script.push([400, { error: "bad" }]);
  await red.send("in", {
    payload: selcall(["encode", "pocsag:1234567:=cmd|calc;+1", "23282", "23282", "6866011031"]).stdout,
  });
  await ntfy.wait(1);
  const outcomes = async () =>
    (await get("calls.json")).map(({ address, fates }) => [address, ...fates.map(({ kind }) => kind)].join(" "));
  const expected = [
    "68660110 no-match",
    "23282 repeat",
    "23282 rule incident delivered",
    "1234567 rule incident failed",
  ];
  await until(async () => (await outcomes()).join().includes("delivered"));
  await red.stop("SIGKILL");
  await red.boot();
  expect(await outcomes()).toEqual(expected);
  expect(await get("state.json")).toMatchObject({
    alarms: [{ units: [{ address: "23282" }] }, { units: [{ address: "1234567" }] }],
    vehicles: [{ name: "HLF 20", status: "3", label: { de: "Auftrag übernommen" } }],
  });

  const [{ time }] = await get("calls.json?q=zug");
  const [date, clock] = new Date(time)
    .toLocaleString("de-DE", { timeZone: "Asia/Tokyo", dateStyle: "medium", timeStyle: "medium" })
    .split(", ");
  const csv = Buffer.from(
    await (await fetch(`${red.url}/selcall-board/calls.csv?key=k3y&lang=de&zone=Asia/Tokyo&q=zug`)).arrayBuffer(),
  ).toString();
  expect(csv.replace(/;[\d,]+;"Regel/, ';"Regel').split("\r\n")).toEqual([
    '\uFEFFZeit;Quelle;MHz;Verfahren;Adresse;Name;Text;Angaben;"S/N, dB";Ergebnis',
    `${date} ${clock};radio;;POCSAG;1234567;Zug 2;"'=cmdöcalc;'+1";Unteradresse d;"Regel Wache, neuer Einsatz, fehlgeschlagen an ntfy: ntfy lehnt ab (HTTP 400): bad"`,
    "",
  ]);
});

test("a damaged history is set aside, and holds up neither the alarm nor its calls", async () => {
  const file = join(red.userDir, "selcall/history-damaged.sqlite");
  writeFileSync(file, "no database ".repeat(1000));
  await red.deploy(inlet("in", ["board", "calls"]), board({ path: "/damaged" }), tap("calls"));
  await red.send("in", ...calls("23282"));
  expect((await get("state.json", "/damaged")).alarms).toHaveLength(1);
  expect((await red.errors(1))[0]).toContain("set aside");
  expect(await until(async () => (await get("calls.json", "/damaged"))[0]?.address)).toBe("23282");
  expect(existsSync(`${file}.unreadable`)).toBe(true);
});

test("a wrong wire gets one message that names the missing node, in the editor's language", async () => {
  const targets = ["qre-matcher", "telegram-parser", "tuner"];
  const flow = [
    inlet("in", "source"),
    node("source", "audio-source", { kind: "messages" }, [...targets, "tone"]),
    targets.map((type) => node(type, type, { channels: "173M" })),
    node("tone", "tone-decoder", {}, "decoder", "decoder"),
    node("decoder", "decoder"),
  ];
  const errorsOf = async (finished) => {
    await red.deploy(flow);
    await red.send("in", { payload: selcall(["encode", "23282", "23283", "--pause", 5000]).stdout });
    await red.errors(4);
    await red.status("source", finished);
    return (await red.errors(4)).sort();
  };
  expect(await errorsOf("finished")).toEqual([
    expect.stringMatching(/^.*these are calls: this node belongs further to the front/),
    expect.stringContaining("this is audio, not I/Q"),
    expect.stringContaining("put a decoder before"),
    expect.stringContaining("put an FFSK demod before"),
  ]);
  await red.api("POST", "/selcall/language", { language: "de" });
  expect((await errorsOf("fertig")).join()).toContain("Vor diesem Node fehlt ein Decoder");
  await red.api("POST", "/selcall/language", { language: "en" });
});

test("the monitor tells of a protocol that no decoder takes, and hands out the live audio", async () => {
  await red.deploy(
    inlet("in", "source"),
    node("source", "audio-source", { kind: "messages" }, "tone"),
    node("tone", "tone-decoder"),
  );
  const { body } = await red.api("POST", "/selcall/sources/source/test", { call: "6866011031" });
  expect(body.message).toContain("No decoder takes FMS");
  await red.api("GET", "/selcall/monitor");
  await red.send("in", { payload: selcall(["encode", "pocsag:1234567:Brand"]).stdout });
  await red.status("source", "finished");
  const { advice, streams } = (await red.api("GET", "/selcall/monitor?listen=radio")).body;
  expect(advice[0].text.en).toContain("No decoder takes POCSAG");
  expect(selcall(["decode", "-", "--rate", 9600], Buffer.from(streams[0].audio, "base64")).text).toContain("Brand");
});
