// A brigade: members in groups, and who is coming.

import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { openEditor } from "./support/editor.js";
import { Mosquitto } from "./support/mosquitto.js";
import { needing } from "./support/needs.js";
import { config, example, inlet, NodeRed, node, running, tap } from "./support/node-red.js";
import { calls } from "./support/publishing.js";
import { StandIn } from "./support/services.js";
import { clearScratch, scratch, until } from "./support/tools.js";

const started = running(afterEach);
let red;
beforeAll(async () => {
  red = await NodeRed.start();
});
afterAll(() => red.stop().then(clearScratch));

const TABLE = `Name;Gruppen;ntfy;Telegram
Anna;Zug 1;secret-anna;7001
Ben;zug 2;secret-ben;7002
Cem;Zug 1, Zug 2;secret-cem;7003
Dana;Reserve;secret-dana;7004
Gerätehaus;;secret-house;-7005`;
const RULES = [1, 2].map((n) => ({ name: `Zug ${n}`, pattern: `2328${n}` }));

const brigade = (name, standIn, members, ...more) => [
  ...inlet("in", "rules"),
  node("rules", "qre-matcher", { rules: RULES, outputs: 3 }, `${name}-incident`, `${name}-incident`),
  node(`${name}-incident`, "incident", {}, name),
  config(`${name}-members`, "members", members),
  node(name, "notifier", { ...standIn.settings, members: `${name}-members` }, ["replies", ...more]),
  node("board", "board", { path: `/${name}`, credentials: { key: "k" } }),
  tap("replies"),
];
const loudAt = ({ taken }) => taken.filter(({ json }) => json.priority === 5).map(({ json }) => json.topic.slice(7));

test("each member rings once, a bad address costs nobody else, and no topic is given away", async () => {
  const ntfy = await started(StandIn.start("ntfy"));
  const file = join(scratch(), "members.csv");
  writeFileSync(file, `${TABLE}\nEmil;Zug 1;;7006`);
  await red.deploy(brigade("file", ntfy, { file }));
  ntfy.intercept = ({ json }) =>
    json.topic === "secret-anna" ? [403, { error: "secret-anna is reserved" }] : undefined;
  await red.send("in", ...calls("23281"));
  await ntfy.wait(2);
  await red.send("in", ...calls("23282"));
  await ntfy.wait(5);
  expect(loudAt(ntfy).sort()).toEqual(["ben", "cem", "house"]);
  expect((await red.errors(1))[0]).toBe(
    "call 23281 was not sent to Anna: ntfy refuses the key (HTTP 403): *** is reserved",
  );
  expect(red.log).toContain('no rule is named "Reserve", so that group is never called: Dana');
  expect(red.log).toContain("no notifier has a service that reaches Emil");

  // The file goes bad, and stays so over a restart.
  writeFileSync(file, "secret-anna;secret-ben");
  await red.stop();
  await red.boot();
  await red.send(
    "in",
    ...calls({ protocol: "tone", address: "23282", time: new Date(Date.now() + 9000).toISOString() }),
  );
  await until(() => loudAt(ntfy).length === 6);
  expect(red.log).toContain("the last good list stays in use");
  await red.deploy([]);
  const history = readdirSync(join(red.userDir, "selcall")).filter((name) => /\.sqlite(-wal)?$/.test(name));
  const kept = history.map((name) => readFileSync(join(red.userDir, "selcall", name), "latin1"));
  expect([red.log, JSON.stringify(red.messages), ...kept].join()).not.toContain("secret-");
});

needing("mosquitto")(
  "Telegram's replies reach the output, the board, the history and MQTT, and the last one counts",
  async () => {
    const [telegram, broker] = await Promise.all([started(StandIn.start("telegram")), started(Mosquitto.start())]);
    const { wait } = await broker.subscribe();
    await red.deploy(
      brigade("bot", telegram, { credentials: { table: TABLE } }, "mqtt"),
      // It shares the bot, of which only one may fetch the presses.
      node("same-bot", "notifier", { ...telegram.settings, replies: "always" }),
      config("broker", "mqtt-broker", { url: broker.url }),
      node("mqtt", "mqtt-publisher", { broker: "broker" }),
    );
    expect(JSON.stringify((await red.api("GET", "/flows")).body)).not.toMatch(/secret-|700\d/);
    await red.send("in", ...calls("23281"));
    const sent = await telegram.wait(3);
    const press = (chat, button, id, name = "X") => {
      const [buttons] = sent.find(({ json }) => json.chat_id === chat).json.reply_markup.inline_keyboard;
      telegram.press(buttons.find(({ text }) => text === button).callback_data, { id, first_name: name });
    };
    press("7001", "Coming", 7003);
    telegram.press(sent[0].json.reply_markup.inline_keyboard[0][0].callback_data.replace(".0.", ".2."), {
      id: Number(sent[0].json.chat_id),
    });
    press("7001", "Later", 7001);
    press("-7005", "Coming", 7002);
    press("-7005", "Not coming", 9999, "Anna");
    const [{ incident }] = (await red.api("GET", "/bot/state.json?key=k")).body.alarms;
    const stranger = expect.stringMatching(/^Anna \(Telegram .{4}\)$/);
    expect(await red.payloads("replies", 3)).toEqual([
      { incident, member: "Anna", reply: "later" },
      { incident, member: "Ben", reply: "coming" },
      { incident, member: stranger, reply: "not-coming" },
    ]);
    expect((await wait(/^selcall-reply/, 3))[0]).toMatchObject({
      topic: `selcall-reply/${incident}/Anna`,
      payload: { reply: "later" },
    });
    expect(red.log).not.toContain("Conflict");

    expect((await red.api("GET", "/bot/calls.json?key=k")).body).toMatchObject([{ replies: { later: ["Anna"] } }]);
    await red.stop("SIGKILL");
    press("7001", "Coming", 7001);
    await red.boot();
    expect(await red.payloads("replies", 1)).toEqual([{ incident, member: "Anna", reply: "coming" }]);
    const replies = { coming: ["Ben", "Anna"], later: [], "not-coming": [stranger] };
    expect(red.tapped("replies")[0].replies).toEqual(replies);
    expect((await red.api("GET", "/bot/calls.csv?key=k")).body).toContain("Coming (2): Ben, Anna");
    expect((await red.api("GET", "/bot/state.json?key=k")).body.alarms).toMatchObject([{ replies }]);
  },
);

test("the example alarms the reserve only when too few are coming", async () => {
  const telegram = await started(StandIn.start("telegram"));
  const changes = {
    "selcall-audio-source": { kind: "messages" },
    "selcall-members": { credentials: { table: TABLE } },
    "selcall-notifier": telegram.settings,
    delay: { timeout: "2", timeoutUnits: "seconds" },
  };
  const flow = example("14 - A brigade with groups").map((each) => ({
    ...each,
    ...changes[each.type],
    func: each.func?.replace("= 6", "= 1"),
  }));
  const { id, z } = flow.find(({ type }) => type === "selcall-qre-matcher");
  await red.deploy(
    flow,
    inlet("in", id).map((each) => ({ ...each, z })),
  );
  await red.send("in", ...calls("23282"));
  const { json } = (await telegram.wait(3)).find((each) => each.json.chat_id === "7001");
  telegram.press(json.reply_markup.inline_keyboard[0][0].callback_data, { id: 7001 });
  await red.send(
    "in",
    ...calls({ protocol: "tone", address: "23283", time: new Date(Date.now() + 9000).toISOString() }),
  );
  const toReserve = await until(() => telegram.taken.find((each) => each.json.chat_id === "7004"));
  expect(toReserve.json).toMatchObject({
    text: expect.stringMatching(/^Alarm for Zug 2/),
    disable_notification: false,
  });
  expect(telegram.taken.filter((each) => each.json.chat_id)).toHaveLength(7);
});

needing("chromium")(
  "in the dialogs a table is uploaded and checked, and one member is tested with no deploy",
  async () => {
    const ntfy = await started(StandIn.start("ntfy"));
    await red.deploy(brigade("dialog", ntfy, {}));
    const editor = await openEditor(red.url, "de");
    await started({ stop: editor.close });
    const { page } = editor;
    await editor.edit("dialog-members");
    const chooser = page.waitForEvent("filechooser");
    await page.getByText("CSV oder .xlsx hochladen").click();
    await (await chooser).setFiles({ name: "liste.csv", mimeType: "text/csv", buffer: Buffer.from(TABLE, "latin1") });
    await page.locator(".selcall-panel", { hasText: "5 Mitglieder" }).waitFor();
    expect(await page.textContent(".selcall-panel")).toMatch(
      /Keine Regel heißt „Reserve“.*Gerätehausallentfy, telegram/,
    );
    await editor.done();
    await editor.edit("dialog");
    await page.selectOption("#selcall-trial-member", "Cem");
    await page.getByText("Test senden").click();
    expect(await ntfy.wait(1)).toMatchObject([{ json: { topic: "secret-cem", title: "Test: selcall" } }]);
    await editor.done();
    await editor.deploy();
    await until(() => red.log.includes("„Reserve“"));
    await red.send("in", ...calls("23282"));
    await until(() => loudAt(ntfy).length === 4);
    expect(editor.problems).toEqual([]);
    await red.api("POST", "/selcall/language", { language: "en" });
  },
);
