// A station says what is wired or set wrongly, and shares what is set once.

import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { checkWiring } from "../../packages/node-red-nodes/src/monitor/wiring.js";
import { openEditor } from "../support/editor.js";
import { needing } from "../support/needs.js";
import { config, example, inlet, NodeRed, node, running, tap } from "../support/node-red.js";
import { freePort } from "../support/ports.js";
import { calls } from "../support/publishing.js";
import { pcm, sendUdp } from "../support/senders.js";
import { SECRETS, StandIn } from "../support/services.js";
import { ROOT, scratch, sleep, until } from "../support/tools.js";

const started = running(afterEach);
let red;
beforeAll(async () => {
  red = await NodeRed.start({ env: { TZ: "UTC" } });
});
afterAll(() => red.stop());

const RULES = [1, 2].map((n) => ({ name: `Zug ${n}`, pattern: `2328${n}` }));
const station = (changes = {}) =>
  [
    node("source", "audio-source", {}, "decoder"),
    node("decoder", "decoder", {}, "rules"),
    node("rules", "qre-matcher", { rules: RULES }, "incident", "incident"),
    node("incident", "incident", {}, "phone"),
    node("phone", "notifier"),
  ].map((each) => ({ ...each, ...changes[each.id] }));
const found = (nodes) => checkWiring(nodes).map(({ id, text }) => `${id}: ${text.en}`);

test.each([
  ["a rule with no wire", { rules: { wires: [["incident"], []] } }, [/^rules: .*alarm nobody: Zug 2\./]],
  [
    "no match wired to an alarm",
    { rules: { wires: [["incident"], ["incident"], ["incident"]] } },
    [/^rules: .*No match/],
  ],
  [
    "the decoder's second output",
    { decoder: { wires: [[], ["rules"]] } },
    [/^decoder: .*nowhere/, /^decoder: .*upper/],
  ],
  ["an incident node with no wire", { incident: { wires: [] } }, [/^incident: .*nowhere/, /^phone: Nothing is wired/]],
  ["audio into the rules", { source: { wires: [["decoder", "rules"]] } }, [/^source: .*put a decoder/]],
  ["health into the notifier", { source: { wires: [["decoder"], ["phone"]] } }, []],
  ["one output for all rules", { rules: { oneOutput: true, wires: [["incident"], []] } }, []],
])("the wiring check: %s", (_name, changes, wanted) =>
  expect(found(station(changes))).toEqual(wanted.map((pattern) => expect.stringMatching(pattern))),
);

test("wires are followed through links and junctions, also in a circle", () => {
  const flow = (end) => [
    ...station({ incident: { wires: [["out"]] } }),
    { id: "out", type: "link out", links: ["in"] },
    { id: "in", type: "link in", wires: [["knot"]] },
    { id: "knot", type: "junction", wires: [[end]] },
  ];
  expect(found(flow("phone"))).toEqual([]);
  expect(found(flow("out"))[0]).toMatch(/^incident: .*nowhere/);
});

test.each(["English", "Deutsch"])("no example in %s has a finding", (folder) => {
  const names = readdirSync(join(ROOT, "examples", folder)).map((name) => name.slice(0, -5));
  expect(names.flatMap((name) => found(example(name, folder)).map((text) => `${name}: ${text}`))).toEqual([]);
});

test("a loose rule shows on its node and in the monitor, and a call names what has stopped it", async () => {
  const muted = { name: "Brand", pattern: "23283", conditions: [{ kind: "has", words: "Feuer" }] };
  const flow = (...outputs) => [
    inlet("in", "rules"),
    node("rules", "qre-matcher", { rules: [...RULES, muted] }, ...outputs),
    tap("out"),
  ];
  await red.deploy(flow("out", [], "out"));
  await red.status("rules", "rule has no wire");
  await red.send("in", ...calls("23282", "23283"));
  await red.status("rules", "Zug 2");
  const { findings, log } = (await red.api("GET", "/selcall/monitor")).body;
  expect(findings).toMatchObject([{ id: "rules", text: { de: expect.stringContaining("Zug 2") } }]);
  expect(log.calls.map(({ fates }) => fates[0].why.en)).toEqual([
    "its output has no wire",
    "Brand needs “text has Feuer”",
  ]);
  await until(() => red.tapped("statuses").at(-1).status.text === "rule has no wire");
  await red.deploy(flow("out", "out", "out"));
  expect((await red.api("GET", "/selcall/findings")).body).toEqual([]);
});

test("time zone, language and name list are set once, also by a partial deploy, and a node's own setting wins", async () => {
  const ntfy = await started(StandIn.start("ntfy"));
  const flow = (timeZone, own = "") => [
    inlet("in", "rules"),
    config("names", "directory", { entries: "23281;Löschzug" }),
    node("rules", "qre-matcher", { rules: [{ pattern: "2328x" }], oneOutput: true, timeZone }, "incident"),
    node("incident", "incident", { language: "station", timeZone: own, trainSeconds: 0.1 }, "phone"),
    node("phone", "notifier", { ...ntfy.settings, language: "de", directory: "names" }),
  ];
  const summaryOf = async (address, minute) => {
    const count = ntfy.taken.length;
    await red.send("in", ...calls({ protocol: "tone", address, time: `2031-07-01T10:${minute}:00Z` }));
    return (await ntfy.wait(count + 1)).at(-1).json.message;
  };
  await red.deploy(flow("Europe/Berlin"));
  expect(await summaryOf("23281", 10)).toBe("Alarm für Löschzug um 12:10 Uhr.");
  await red.deployAs("nodes", flow("Europe/London"));
  expect(await summaryOf("23282", 20)).toContain("11:20");
  await red.deploy(flow("Europe/London", "Asia/Tokyo"));
  expect(await summaryOf("23283", 30)).toContain("19:30");
});

test.each([44_100, 22_050])("bursts behind a squelch at %i Hz, taken as 48000, are reported", async (rateHz) => {
  const port = await freePort();
  await red.deploy(
    node("source", "audio-source", { kind: "udp", squelch: true, port }, "decoder"),
    node("decoder", "decoder", {}, "calls"),
    tap("calls"),
  );
  const bytes = pcm("tone:23282", { rateHz, pauseMs: 500 });
  // On a busy machine this sender's own timing may spoil a burst.
  await until(async () => {
    for (let [at, startMs] = [0, performance.now()]; at < bytes.length; at += 2048) {
      await sleep(Math.max(0, startMs + (500 * at) / rateHz - performance.now()));
      await sendUdp(port, bytes.subarray(at, at + 2048), { size: 2048 });
    }
    await sleep(800);
    return red.log.includes(`Audio arrives at ${rateHz} Hz, but the sample rate is set to 48000 Hz`);
  });
  await red.status("source", `wrong rate: ${rateHz}`);
});

needing("chromium")("in the phone example, a second rule and an uploaded list need no wiring", async () => {
  const ntfy = await started(StandIn.start("ntfy"));
  const flow = example("00 - An alarm on my phone");
  const of = (type) => flow.find((each) => each.type === `selcall-${type}`);
  Object.assign(of("audio-source"), { kind: "udp", squelch: true, port: await freePort() });
  Object.assign(of("notifier"), { ntfyUrl: ntfy.url, credentials: SECRETS.ntfy });
  await red.deploy(flow);
  const editor = await openEditor(red.url, "en");
  const { page } = editor;
  try {
    await editor.edit(of("qre-matcher").id);
    await page.click("#selcall-rules .red-ui-editableList-addButton >> nth=-1");
    await page.locator(".selcall-rule-pattern").last().fill("4711x");
    await page.click("#node-input-btn-directory-add");
    const file = join(scratch(), "names.csv");
    writeFileSync(file, Buffer.from("Schleife;Name\r\n47111;Löschzug Süd\r\n4711G;Tippfehler\r\n", "latin1"));
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), page.getByText("Upload a list").click()]);
    await chooser.setFiles(file);
    await page.waitForSelector("#selcall-panel-selcall-directory >> text=Löschzug Süd");
    expect(await page.textContent("#selcall-panel-selcall-directory")).toMatch(/1 name.*line 3/);
    await page.click("#node-config-dialog-ok");
    await page.waitForSelector("#node-config-dialog-ok", { state: "detached" });
    await editor.done();
    await editor.deploy();
    await page.click("#selcall-header-button a");
    await page.selectOption(".selcall-monitor > select", { label: "Rule 4711x" });
    await page.getByText("Send test call").click();
    expect((await ntfy.wait(1))[0].json.message).toContain("Löschzug Süd");
    await page.waitForSelector(".selcall-fate-delivered");

    // Each rule gets an output of its own and back, and keeps its wire.
    for (const [isOne, outputs] of [
      [false, 2],
      [true, 1],
    ]) {
      await editor.edit(of("qre-matcher").id);
      await page.setChecked("#node-input-oneOutput", isOne);
      await editor.done();
      await editor.deploy();
      const { wires } = (await red.api("GET", "/flows")).body.find(({ id }) => id === of("qre-matcher").id);
      expect(wires).toEqual([...Array(outputs).fill([of("incident").id]), []]);
    }
    expect(editor.problems).toEqual([]);
  } finally {
    await editor.close();
  }
});
