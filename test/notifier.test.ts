import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { inlet, NodeRed, node, running } from "./support/node-red.js";
import { calls } from "./support/publishing.js";
import { SECRETS, StandIn } from "./support/services.js";
import { clearScratch, sleep, until } from "./support/tools.js";

const started = running(afterEach);
let red;
beforeAll(async () => {
  red = await NodeRed.start();
});
afterAll(() => red.stop().then(clearScratch));

const page = (text, more = {}) => ({ protocol: "pocsag", address: "1234567", name: "Zug 2", text, ...more });
const TEMPLATE = "{keyword}/{street}/{place}/{coordinates}/{*}";
let serial = 0;

/** Each deploy has nodes of its own, so that no test finds what another has stored. */
async function setUp(services, settings = {}) {
  const standIns = await Promise.all(services.map((service) => started(StandIn.start(service))));
  const ids = services.map((service) => `${service}${++serial}`);
  await red.deploy(
    inlet("in", `incident${serial}`),
    inlet("direct", ids),
    node(`incident${serial}`, "incident", { templates: TEMPLATE }, ids),
    standIns.map((standIn, i) => node(ids[i], "notifier", { ...standIn.settings, ...settings })),
  );
  return standIns;
}

test("each service takes an alarm with markup and too much text, and rings once when a siren follows", async () => {
  const all = await setUp(Object.keys(SECRETS), { urgency: "emergency" });
  const text = `B3 Wohnungsbrand mit Menschenleben in Gefahr/Am Markt 1/Aue/50.5,12.7/<b>*_[x](y) ${"ü😀".repeat(1500)}`;
  await red.send("in", ...calls(page(text), "23282", "23282/fire", page("last")));
  const [ntfy, telegram, pushover, divera, fe2, , webhook] = await Promise.all(all.map((standIn) => standIn.wait(3)));
  for (const { requests } of all) {
    expect(requests).toHaveLength(3);
    expect(requests[0].bytes.toString()).toContain("<b>*_[x](y) ü😀");
    expect(requests[0].bytes.toString()).not.toMatch(/\\ud83d/);
    expect(requests[2].bytes.toString()).toContain("last");
  }
  expect(ntfy[0].json).toMatchObject({ priority: 5, click: expect.stringContaining("mlat=50.5&mlon=12.7") });
  expect(telegram[1].atMs - telegram[0].atMs).toBeGreaterThan(990);
  expect(pushover[1].json).toMatchObject({ title: "Alarm for 23282", priority: 2 });
  expect(divera[0].json).toMatchObject({
    title: "B3 Wohnungsbrand mit Menschen…",
    address: "Am Markt 1, Aue",
    lat: 50.5,
    ric: "1234567",
  });
  expect(fe2[0].json.data).toMatchObject({
    units: [{ address: "1234567" }],
    location: { city: "Aue", coordinate: [12.7, 50.5] },
  });
  expect(webhook[0]).toMatchObject({
    path: "/secret7",
    headers: { authorization: "Bearer secret8" },
    json: { id: expect.any(String), text },
  });
  expect(red.tapped("errors")).toEqual([]);
});

test("an update is quiet, and calls out only the units that are new", async () => {
  const [ntfy, divera] = await setUp(["ntfy", "divera"], { language: "de" });
  await red.send("in", ...calls("23282"));
  await Promise.all([ntfy.wait(1), divera.wait(1)]);
  await red.send("in", ...calls("23282/fire", "23283"));
  expect((await ntfy.wait(2))[1].json).toMatchObject({ priority: 2, title: "Nachtrag: Alarm for 23282 and 23283" });
  expect((await divera.wait(2))[1].json).toMatchObject({ ric: "23283", number: divera.taken[0].json.number });
});

test("DIVERA and FE2 call out each unit once, with no updates and through a 429, and a text that follows names none", async () => {
  const [divera, fe2] = await setUp(["divera", "fe2"], { updates: "none", functionLetters: true });
  for (const { script } of [divera, fe2]) script.push(undefined, [429, {}]);
  for (const code of [1, 2]) {
    await red.send("in", ...calls(page("B2", { function: code }), page("B2", { function: code })));
    await Promise.all([divera.wait(code), fe2.wait(code)]);
  }
  expect(divera.taken.map(({ json }) => json.ric)).toEqual(["1234567B", "1234567C"]);
  expect(fe2.taken.map(({ json }) => json.data.units)).toEqual([[{ address: "1234567B" }], [{ address: "1234567C" }]]);

  const [updated] = await setUp(["divera"]);
  await red.send("in", ...calls(page(undefined, { function: 1 })));
  await updated.wait(1);
  await red.send("in", ...calls(page(`B2/${"Weg ".repeat(60)}/Aue//`, { function: 1 })));
  const [first, second] = (await updated.wait(2)).map(({ json }) => json);
  expect([first.ric, second.ric, second.priority, second.title, second.number]).toEqual([
    "1234567",
    undefined,
    false,
    "B2",
    first.number,
  ]);
});

test("a telegram that a rule passes on is an alarm everywhere, and a switch on the rule gets each rule's alarm", async () => {
  const [ntfy, divera] = await Promise.all(["ntfy", "divera"].map((name) => started(StandIn.start(name))));
  const rules = [
    { name: "HLF", pattern: "68660110FF" },
    { name: "Zug 1", pattern: "23282" },
    { name: "Zug 2", pattern: "23283" },
  ];
  await red.deploy(
    inlet("in", "rules"),
    node("rules", "qre-matcher", { rules }, "by-rule", "by-rule", "by-rule"),
    node("by-rule", "incident", {}, ["switch", "everything"]),
    node("switch", "core:switch", { property: "payload.rule", rules: [{ t: "neq", v: "Zug 1", vt: "str" }] }, "others"),
    node("others", "notifier", ntfy.settings),
    node("everything", "notifier", divera.settings),
    node("board", "board", { credentials: { key: "k" } }),
  );
  await red.send("in", ...calls("6866011013", "6866011001", "23282", "23283", "6866011031"));
  expect((await ntfy.wait(4)).map(({ json }) => [json.priority, json.title])).toEqual([
    [5, "Alarm for HLF"],
    [5, "Alarm for HLF"],
    [5, "Alarm for Zug 1 and Zug 2"],
    [3, "HLF"],
  ]);
  const sent = (field) => divera.taken.flatMap(({ json }) => json[field]?.split(",") ?? []);
  await until(() => sent("status_id").length === 2);
  expect([sent("ric"), sent("status_id")]).toEqual([
    ["68660110", "68660110", "23282", "23283"],
    ["0", "3"],
  ]);
  const { alarms } = (await red.api("GET", "/selcall-board/state.json?key=k")).body;
  expect(alarms.map(({ rings }) => rings).sort()).toEqual([1, 1, 2]);
});

test("a webhook has its own method, headers and body, and Telegram follows a group that has moved", async () => {
  const webhookBody = '{"text": "{{summary}}", "loud": {{loud}}, "unit": {{units.0.label}}}';
  const [webhook, telegram] = await Promise.all(["webhook", "telegram"].map((name) => started(StandIn.start(name))));
  const credentials = { webhookHeaders: "X-Key: secret9" };
  await red.deploy(
    inlet("in", ["hook", "moved"]),
    node("hook", "notifier", {
      service: "webhook",
      webhookUrl: `${webhook.url}/a?k={{text}}`,
      webhookMethod: "PUT",
      webhookBody,
      credentials,
    }),
    node("moved", "notifier", telegram.settings),
  );
  telegram.intercept = ({ json }) =>
    json.chat_id === "-10077" ? [400, { ok: false, parameters: { migrate_to_chat_id: -1001 } }] : undefined;
  webhook.script.push([401, { error: "no secret9" }]);
  await red.send("in", ...calls(page("one"), page('a"&b')));
  expect(await webhook.wait(1)).toMatchObject([
    {
      method: "PUT",
      query: { k: 'a"&b' },
      headers: { "x-key": "secret9" },
      json: { text: expect.stringMatching(/: a"&b$/), loud: true, unit: "Zug 2" },
    },
  ]);
  expect(await red.errors(1)).toEqual([expect.stringMatching(/no \*\*\*$/)]);
  await telegram.wait(2);
  expect(telegram.requests.map(({ json }) => json.chat_id)).toEqual(["-10077", "-1001", "-1001"]);
});

test("after a boot, an alarm that has waited says that it is late, whatever the clock says", async () => {
  const [divera] = await setUp(["divera"]);
  await divera.stop();
  await red.send("in", ...calls("23282"));
  await red.status(`divera${serial}`, "1 wait");
  await red.stop();
  const outbox = join(red.userDir, `selcall/outbox-divera${serial}.jsonl`);
  writeFileSync(outbox, readFileSync(outbox, "utf8").replace(/"epoch":"\w+"/, '"epoch":"earlier"'));
  await divera.up();
  await red.boot();
  expect((await divera.wait(1))[0].json.text).toMatch(/^At least \d+ s late, from before a restart/);
});

test("a brigade gets no test, no health, no repeat and no status as an alarm, unless tests are allowed", async () => {
  const [divera, fe2] = await setUp(["divera", "fe2"]);
  const health = { health: "down", source: "radio", text: "gone", time: new Date().toISOString() };
  const known = page("real", { id: "same" });
  await red.send(
    "direct",
    ...calls(
      page("test", { test: true }),
      health,
      "6866011031",
      "68660110F3",
      "6866011063",
      known,
      known,
      { ...known, alarmRepeat: 1 },
      page("last"),
    ),
  );
  const alarms = ["go ahead, speak.", "real", "last"].map((end) => expect.stringMatching(`${end}$`));
  const taken = await divera.wait(4);
  expect(taken.filter(({ path }) => path === "/api/fms").map(({ query }) => query.status_id)).toEqual(["3"]);
  expect(taken.flatMap(({ json }) => json.text ?? [])).toEqual(alarms);
  expect((await fe2.wait(3)).map(({ json }) => json.data.message[0])).toEqual(alarms);

  const [allowed] = await setUp(["divera"], { sendTests: true });
  await red.send("direct", ...calls(page("x", { test: true })));
  expect((await allowed.wait(1))[0].json.title).toBe("Test: Alarm for Zug 2");
});

test("a refusal, also inside a 200, goes to Catch nodes with no secret, and the next alarm goes on", async () => {
  const [divera, fe2, telegram] = await setUp(["divera", "fe2", "telegram"]);
  divera.script.push(
    [200, { success: false, message: "key secret5+/= or secret5%2B%2F%3D is void" }],
    [302, {}, { location: "/elsewhere" }],
  );
  fe2.script.push(
    [200, { status: "NOT_OK", error: "no unit" }],
    [200, "<html>Log in</html>", { "content-type": "text/html" }],
  );
  telegram.script.push("reset", [404, { ok: false, description: "no /bot123456:secret2/sendMessage" }]);
  await red.send("direct", ...calls(page("one"), page("two"), page("three")));
  await Promise.all([divera.wait(1), fe2.wait(1), telegram.wait(2)]);
  expect((await red.errors(5)).map((text) => text.replace("call 1234567 was not sent: ", "")).sort()).toEqual([
    "Alamos FE2 has not confirmed it (HTTP 200)",
    "Alamos FE2 has not confirmed it (HTTP 200): no unit",
    "DIVERA 24/7 has moved: correct its address (HTTP 302)",
    "DIVERA 24/7 has not confirmed it (HTTP 200): key *** or *** is void",
    "Telegram refuses it (HTTP 404): no /bot***/sendMessage",
  ]);
  expect(red.log + JSON.stringify(red.messages) + readFileSync(join(red.userDir, "flows.json"))).not.toMatch(
    /secret\d/,
  );
});

test("the time that a service asks for is kept, however many alarms come meanwhile", async () => {
  const [telegram, ntfy] = await setUp(["telegram", "ntfy"]);
  telegram.script.push([429, { ok: false, parameters: { retry_after: 2 } }]);
  ntfy.script.push([429, { error: "limit reached" }, { "retry-after": "2" }]);
  await red.send("direct", ...calls(page("one"), page("two")));
  await sleep(300);
  await red.send("direct", ...calls(page("three")));
  for (const standIn of [telegram, ntfy]) {
    expect((await standIn.wait(3)).map(({ json }) => (json.text ?? json.message).split(": ")[1])).toEqual([
      "one",
      "two",
      "three",
    ]);
    expect(standIn.requests[1].atMs - standIn.requests[0].atMs).toBeGreaterThan(1990);
  }
});

test("an alarm outlives an outage and a kill, comes once with all that is known by then, and says that it is late", async () => {
  const [webhook] = await setUp(["webhook"]);
  await webhook.stop();
  const time = new Date(Date.now() - 180_000).toISOString();
  await red.send(
    "in",
    ...calls(...[{}, { siren: "fire" }].map((more) => ({ protocol: "tone", address: "23282", time, ...more }))),
  );
  await red.status(`webhook${serial}`, "2 wait");
  await red.stop("SIGKILL");
  await red.boot();
  await webhook.up();
  await webhook.wait(1);
  await red.send("in", ...calls(page("last")));
  expect((await webhook.wait(2)).map(({ json }) => [json.late, json.summary])).toEqual([
    [true, expect.stringMatching(/^3 min late: Alarm for 23282 at \d\d:\d\d: fire siren\.$/)],
    [undefined, expect.stringContaining("last")],
  ]);
});

test("a receiver that goes deaf is told of once, and so is its return", async () => {
  const ntfy = await started(StandIn.start("ntfy"));
  const notifier = node("deaf", "notifier", { ...ntfy.settings, tellDeaf: true, deafSeconds: 0.5 });
  const source = (command) => [
    node("source", "audio-source", { name: "north", kind: "command", command }, "decoder"),
    node("decoder", "decoder"),
  ];
  await red.deploy(notifier, source("no-such-receiver"));
  await ntfy.wait(1);
  await red.deploy(notifier, source("no-such-receiver"));
  await red.status("source", "not installed");
  await red.deploy(
    notifier,
    source(
      `"${process.execPath}" -e "setInterval(() => process.stdout.write(crypto.getRandomValues(new Uint8Array(2000)).map((v) => v & 15)), 50)"`,
    ),
  );
  expect((await ntfy.wait(2)).map(({ json }) => json.message)).toEqual([
    expect.stringMatching(/^Receiver north is deaf, since \d\d:\d\d: not installed/),
    expect.stringMatching(/^Receiver north hears again/),
  ]);
});

test("the dialog's test uses the stored secret, tells what is wrong, and calls no brigade out unasked", async () => {
  const [divera] = await setUp(["divera"]);
  const trial = (settings, credentials) =>
    red.api("POST", `/selcall/notifiers/divera${serial}/test`, {
      settings: { ...divera.settings, ...settings },
      credentials,
    });
  expect((await trial({})).body.message).toContain("would call the brigade out");
  expect(divera.requests).toEqual([]);
  expect((await trial({ sendTests: true }, { diveraKey: "mistyped" })).body.message).toBe(
    "DIVERA 24/7 refuses the key (HTTP 403): no such key: ***",
  );
  expect((await trial({ sendTests: true })).status).toBe(200);
  expect((await until(() => divera.taken[0])).json).not.toHaveProperty("ric");
});

test("FE2's test names a unit, since with none FE2 would alarm its default ones", async () => {
  const [fe2] = await setUp(["fe2"]);
  const trial = (testUnit) =>
    red.api("POST", `/selcall/notifiers/fe2${serial}/test`, {
      settings: { ...fe2.settings, sendTests: true, testUnit },
    });
  expect((await trial("")).body.message).toContain("default units");
  await trial("admin");
  expect(fe2.requests.map(({ json }) => json.data.units)).toEqual([[{ address: "admin" }]]);
});

test("pagermon gets each address once, as its own reader writes it, and only a fault of its own is tried again", async () => {
  const [pagermon] = await setUp(["pagermon"], { pagermonFunction: true });
  const html = { "content-type": "text/html" };
  pagermon.script.push([500, { message: "database is locked" }], [200, "Ignoring duplicate", html]);
  const heard = { time: new Date().toISOString(), source: "roof" };
  const member = (address) => ({
    protocol: "flex",
    address,
    text: "A1 Rit",
    groupAddress: "2029568",
    frame: 1,
    ...heard,
  });
  await red.send("in", ...calls(member("1420033"), member("1420999")));
  await until(() => pagermon.requests.length === 3);
  const alert = {
    protocol: "same",
    address: "TOR",
    eventClass: "warning",
    eventLabel: "Tornado warning",
    sender: "KOAX/NWS",
    originator: "WXR",
  };
  await red.send(
    "direct",
    ...calls(page(undefined, { function: 1 }), page("Br\uFFFDnd", { function: 3, damaged: true }), alert),
  );
  await until(() => pagermon.requests.length === 6);
  expect(pagermon.requests[1].json).toEqual({
    address: "001420033",
    message: "A1 Rit",
    datetime: Math.floor(Date.parse(heard.time) / 1000),
    source: "roof",
  });
  expect(
    pagermon.requests
      .slice(2)
      .map(({ json }) => [json.address, json.message])
      .sort(),
  ).toEqual([
    ["001420999", "A1 Rit"],
    ["12345671", "(tone only)"],
    ["12345673", "Br\uFFFDnd [damaged]"],
    ["KOAX-WXR-W", "Tornado warning"],
  ]);

  pagermon.script.push([500, { message: "Error - address or message missing" }], [200, "<html>Log in</html>", html]);
  await red.send("direct", ...calls(page("One"), page("Two")));
  await until(() => red.tapped("errors").length === 2);
  expect(pagermon.requests).toHaveLength(8);
});
