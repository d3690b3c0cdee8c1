import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { config, example, inlet, NodeRed, node, STEPPING_CLOCK, tap } from "./support/node-red.js";
import { pcm } from "./support/senders.js";
import { selcall, until } from "./support/tools.js";

let red;
beforeAll(async () => {
  red = await NodeRed.start({ flags: STEPPING_CLOCK });
});
afterAll(() => red.stop());

const texts = (...payloads) => payloads.map((payload) => ({ payload }));
const restart = async (signal) => {
  await red.stop(signal);
  await red.boot();
};
const BREAKS = {
  "a deploy": (flow) => red.deploy(flow),
  "a restart": () => restart("SIGTERM"),
  "a kill": () => restart("SIGKILL"),
};
const WACHE = { name: "Wache", pattern: "23282" };
const alarming = (settings, rules = [WACHE]) => [
  ...inlet("in", "match"),
  node(
    "match",
    "qre-matcher",
    { rules, play: true, ...settings },
    ...rules.map((rule) => (rule === WACHE ? "calls" : "other")),
    [],
    "lamp",
  ),
  ...["calls", "lamp", "other"].map(tap),
];

test.each(Object.keys(BREAKS))(
  "after %s the lamp goes dark, and the alarm goes on until it is acknowledged",
  async (name) => {
    await red.deploy();
    const flow = alarming({ slotMs: 2000, selectivePattern: "FF", repeatSeconds: 2 });
    await red.deploy(flow);
    await red.send("in", ...texts("23282"));
    const [{ id }] = await red.payloads("calls", 1);
    expect(await red.payloads("lamp", 1)).toEqual([true]);
    await BREAKS[name](flow);
    expect((await red.payloads("lamp", 1))[0]).toBe(false);
    expect((await red.payloads("calls", 1))[0]).toMatchObject({ id, alarmRepeat: 1 });
    await red.send("in", { acknowledge: true });
    await until(() => red.tapped("lamp").at(-1).payload === false);
    expect(existsSync(join(red.userDir, "selcall", "alarms-match.json"))).toBe(false);
  },
);

test("an alarm stays with its rule when a deploy moves that, and a test call does not displace it", async () => {
  await red.deploy();
  await red.deploy(alarming({ slotMs: 10, repeatSeconds: 1 }));
  await red.send("in", { payload: "23282" }, { payload: "23282", test: true });
  const [real, tried] = await red.payloads("calls", 2);
  await red.deploy(alarming({ slotMs: 10, repeatSeconds: 1 }, [{ name: "new", pattern: "11111" }, WACHE]));
  expect([tried.test, (await red.payloads("calls", 1))[0].id]).toEqual([true, real.id]);
  expect(red.tapped("other")).toEqual([]);
});

test("a record that holds a function still lights the lamp", async () => {
  await red.deploy();
  const func = 'msg.payload = { protocol: "tone", address: "23282", test: true, own() {} }; return msg;';
  await red.deploy(alarming({ slotMs: 10 }), inlet("odd", "make"), node("make", "core:function", { func }, "match"));
  await red.send("odd", {});
  expect(await red.payloads("lamp", 4)).toEqual([true, false, true, false]);
  expect(red.tapped("lamp").every((message) => message.test)).toBe(true);
});

test.each(["a deploy", "a restart"])("a held call and a waiting chain come out after %s", async (name) => {
  const flow = [
    ...inlet("audio", "decoder"),
    ...inlet("digits", "vdew"),
    node("decoder", "decoder", {}, "calls"),
    node("vdew", "vdew-concatenator", { timeoutMs: 10_000 }, "calls"),
    tap("calls"),
  ];
  await red.deploy(flow);
  await red.send("audio", { payload: pcm("tone:23282"), rate: 48_000, stream: "live" });
  await red.send("digits", ...texts("51123456"));
  expect(red.tapped("calls")).toEqual([]);
  await BREAKS[name](flow);
  expect((await red.payloads("calls", 2)).map(({ address }) => address).sort()).toEqual(["123456", "23282"]);
});

test("the repeat filter passes news, across a step of the clock, and never a known id, across a deploy", async () => {
  const flow = [inlet("in", "filter"), node("filter", "repeat-filter", {}, "calls"), tap("calls")];
  await red.deploy(...flow);
  await red.send("in", ...texts("6866011031", "6866011041", "6866011031", "23282"));
  const passed = await red.payloads("calls", 4);
  await red.stepClock(3 * 86_400_000);
  await red.send("in", ...texts("23282", "11111"));
  expect((await red.payloads("calls", 5)).map(({ digits, address }) => digits ?? address).slice(2)).toEqual([
    "6866011031",
    "23282",
    "11111",
  ]);
  await red.stepClock(-3 * 86_400_000);
  await red.deploy(...flow);
  await red.send("in", ...texts(passed[3], "22222"));
  expect(await red.payloads("calls", 1)).toMatchObject([{ address: "22222" }]);
});

test("a name list at its limit is waited for, and one of line breaks or empty rows is refused", async () => {
  const path = join(red.userDir, "names.csv");
  writeFileSync(path, Array.from({ length: 100_000 }, (_, n) => `${1_000_000 + n};Einheit ${n}\n`).join(""));
  await red.deploy(
    inlet("in", "named"),
    config("names", "directory", { file: path }),
    node("named", "qre-matcher", { directory: "names" }, "calls"),
    tap("calls"),
  );
  await red.send("in", ...texts("1099999"));
  expect(await red.payloads("calls", 1)).toMatchObject([{ name: "Einheit 99999" }]);
  writeFileSync(path, "\n".repeat(9e6));
  await until(() => /no row has an address.*last good list/.test(red.log));
  writeFileSync(path, ";\n".repeat(4e6));
  await until(() => /more than 300000 rows.*last good list/.test(red.log));
});

test("the call log has no formula whichever delimiter it is opened with", async () => {
  writeFileSync(join(red.userDir, "page.wav"), selcall(["encode", "pocsag:1234567:Brand,=1+1;@x, -2"]).stdout);
  await red.deploy(
    example("09 - A call log").map((each) => (each.kind ? { ...each, kind: "file", file: "page.wav" } : each)),
  );
  const log = join(red.userDir, `calls-${new Date().toISOString().slice(0, 7)}.csv`);
  expect(await until(() => readFileSync(log, { encoding: "utf8", flag: "a+" }))).toContain(`"Brand,'=1+1;'@x,' -2"`);
});
