import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test } from "vitest";
import { DEFINITIONS } from "../../packages/node-red-nodes/src/definitions.js";
import { openEditor } from "../support/editor.js";
import { needing } from "../support/needs.js";
import { config, DECODERS, decoders, inlet, NodeRed, node, tap } from "../support/node-red.js";
import { freePort } from "../support/ports.js";
import { SECRETS, StandIn } from "../support/services.js";
import { selcall, until } from "../support/tools.js";

const inBrowser = needing("chromium");
let red;
let editor;
afterEach(async () => {
  await editor?.close();
  await red?.stop();
  const problems = editor?.problems ?? [];
  editor = undefined;
  expect(problems).toEqual([]);
});

async function open(flow, locale = "en-US") {
  red = await NodeRed.start();
  await red.deploy(flow);
  editor = await openEditor(red.url, locale);
  return editor.page;
}

const stored = async (id) => (await red.api("GET", "/flows")).body.find((each) => each.id === id);

for (const [locale, language] of [
  ["en-US", "en"],
  ["de", "de"],
]) {
  inBrowser(`every dialog opens and saves, with its texts, icon and help in ${locale}`, async () => {
    const page = await open(
      DEFINITIONS.map(({ type, ports }) => (ports ? node : config)(type, type.slice(8))),
      locale,
    );
    for (const { type, fields, ports } of DEFINITIONS) {
      await editor.edit(type);
      const text = await page.locator(".selcall-form").textContent();
      for (const { label } of Object.values(fields)) expect(text).toContain(label[language]);
      await editor.done();
      expect(await page.evaluate((name) => RED.nodes.getNodeHelp(name), type)).toMatch(
        language === "de" ? / (und|für) / : / (and|the) /,
      );
      if (ports)
        expect((await red.api("GET", `/icons/@selcall/node-red/selcall-${ports.icon}.svg`)).body).toContain(
          `<title>${ports.icon}`,
        );
    }
  });
}

inBrowser("every example imports valid and deploys, and every node is in one", async () => {
  const page = await open([]);
  // The examples name the usual ports of a broker and a stick, which a test must leave alone.
  const port = await freePort();
  const harmless = (each) => ({
    ...each,
    ...(each.type === "selcall-mqtt-broker" && { url: `mqtt://127.0.0.1:${port}` }),
    ...(each.type === "mqtt-broker" && { port }),
    ...(each.kind?.startsWith("rtl") && { device: "no-such-serial" }),
  });
  const types = new Set();
  for (const folder of ["English", "Deutsch"]) {
    const path = `/library/examples/flows/@selcall/node-red/${folder}`;
    for (const { fn } of (await red.api("GET", path)).body) {
      const flow = (await red.api("GET", `${path}/${encodeURIComponent(fn)}`)).body.map(harmless);
      for (const { type } of flow) types.add(type);
      await page.evaluate((nodes) => void RED.view.importNodes(nodes, { touchImport: true }), flow);
      expect(
        await page.evaluate((nodes) => nodes.filter(({ id }) => RED.nodes.node(id)?.valid === false), flow),
      ).toEqual([]);
    }
  }
  expect(await editor.deploy()).toBe(200);
  await until(() => red.log.split("Started flows").length > 3);
  expect(DEFINITIONS.map(({ type }) => type).filter((type) => !types.has(type))).toEqual([]);
  expect(
    red.log
      .split("\n")
      .filter(
        (line) =>
          line.includes("[error]") && !/no device found|not installed|(Topic|Thema|To|An): m|another board/.test(line),
      ),
  ).toEqual([]);
});

inBrowser(
  "the monitor shows calls as text, advises, makes a rule, sends a test call, and is silent while closed",
  async () => {
    const page = await open([
      inlet("in", "source"),
      node("source", "audio-source", { kind: "messages", realTime: true }, DECODERS),
      decoders("match"),
      config("names", "directory", { entries: "1234567;<b>Zug</b>" }),
      node("match", "qre-matcher", { directory: "names", rules: [], outputs: 1 }, "calls"),
      tap("calls"),
    ]);
    let polls = 0;
    page.on("request", (request) => request.url().includes("selcall/monitor") && polls++);
    await page.waitForTimeout(600);
    expect(polls).toBe(0);

    await editor.showMonitor();
    const markup = "<img src=x onerror=console.error(1)>";
    await red.send("in", {
      payload: selcall(["encode", "--tones", "dzvei", `pocsag:1234567:${markup}`, "tone:2328B"]).stdout,
    });
    const call = page.locator(".selcall-calls .selcall-call").first();
    await call.waitFor();
    expect(await call.textContent()).toMatch(
      new RegExp(`<b>Zug</b>.*${markup.replace(/[()]/g, "\\$&")}.*S/N \\d+ dB · ok`),
    );
    await page.locator(".selcall-stream canvas").waitFor();
    expect(await call.textContent()).toContain("no rule");
    expect(await page.locator(".selcall-advice").textContent()).toMatch(/DZVEI.* and not ZVEI1/);
    expect(await page.locator(".selcall-rejections").textContent()).toContain("not those of the standard");

    await call.getByRole("button", { name: "Rule" }).click();
    await page.locator(".selcall-new-rule select").first().selectOption({ label: "only function d" });
    await page.getByText("Add the rule").click();
    await editor.deploy();
    expect(await stored("match")).toMatchObject({
      rules: [{ name: "<b>Zug</b>", pattern: "1234567/d" }],
      wires: [["calls"], []],
    });
    await until(() => red.log.split("Started flows").length > 3);
    await call.getByText("Test", { exact: true }).click();
    expect((await red.payloads("calls", 1))[0]).toMatchObject({ text: markup, test: true, rule: "<b>Zug</b>" });

    await page.evaluate(() => RED.sidebar.show("info"));
    await page.waitForTimeout(600);
    polls = 0;
    await page.waitForTimeout(600);
    expect(polls).toBe(0);
  },
);

inBrowser("the matcher's dialog explains, tries, imports and exports, and wires follow their rules", async () => {
  const rules = [
    { name: "gone", pattern: "11111" },
    { name: "kept", pattern: "4x159131" },
  ];
  const page = await open([
    node("match", "qre-matcher", { rules, outputs: 3 }, "a", "b", "c"),
    ["a", "b", "c"].map(tap),
  ]);
  await editor.edit("match");
  const rule = page.locator(".selcall-rule").first();
  await rule.locator(".selcall-rule-pattern").fill("1111G");
  expect(await rule.textContent()).toContain('"G" is no digit');
  await page.getByText("Image", { exact: true }).click();
  await page.locator(".red-ui-notification", { hasText: "no digit" }).waitFor();
  await page.locator(".red-ui-editableList-item-remove").first().click();
  await until(async () => (await page.locator(".selcall-rule").count()) === 1);
  expect(await rule.textContent()).toContain("BAK 4 (acknowledgement)");
  await page.fill("#selcall-sample", "4A15913F");
  expect(await page.locator(".selcall-try").textContent()).toContain("matches 1, as a group call");

  const image = selcall(["qre", "export", "4F159131", "4E238121", "--binary", "--repeat", 5]).stdout;
  image[0x10] = 0x42;
  writeFileSync(join(red.userDir, "qre.bin"), image);
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    page.locator("#selcall-qreMemory").getByText("Import").click(),
  ]);
  await chooser.setFiles(join(red.userDir, "qre.bin"));
  await page.locator(".red-ui-notification", { hasText: "2 patterns" }).waitFor();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByText("Image", { exact: true }).click(),
  ]);
  expect(readFileSync(await download.path())).toEqual(image);

  await page.locator("#selcall-selectivePattern input").last().check();
  await editor.done();
  await editor.deploy();
  expect(await stored("match")).toMatchObject({
    rules: [rules[1], { pattern: "4E238121" }],
    selectivePattern: "EF",
    repeatSeconds: "5",
    outputs: 3,
    wires: [["b"], [], ["c"]],
  });
});

test("the editor's routes respect Node-RED's permissions", async () => {
  const auth = `adminAuth: { type: "credentials", users: [], tokens: async (token) => ({ reader: { username: "r", permissions: "read" }, admin: { username: "a", permissions: "*" } })[token] ?? null }`;
  red = await NodeRed.start({ rawSettings: auth });
  const statuses = (method, path) =>
    Promise.all(
      ["nobody", "reader", "admin"].map(
        async (token) =>
          (
            await red.api(method, `/selcall/${path}`, method === "POST" ? { call: "23282" } : undefined, {
              authorization: `Bearer ${token}`,
            })
          ).status,
      ),
    );
  for (const path of ["monitor", "profiles/x", "directories/x", "machine", "pages"])
    expect(await statuses("GET", path)).toEqual([401, 200, 200]);
  expect(await statuses("POST", "sources/x/test")).toEqual([401, 401, 404]);
  expect(await statuses("POST", "notifiers/x/test")).toEqual([401, 401, 400]);
  expect(await statuses("POST", "language")).toEqual([401, 401, 200]);
  expect((await statuses("GET", "devices/cards"))[0]).toBe(401);
  expect(await statuses("DELETE", "profiles/x")).toEqual([401, 401, 404]);
});

inBrowser(
  "a matcher that was wired first serves its first rule, asks what is meant, and takes conditions",
  async () => {
    const page = await open(
      [inlet("in", "match"), node("match", "qre-matcher", { rules: [], outputs: 1 }, "calls"), tap("calls")],
      "de",
    );
    await editor.edit("match");
    await page.locator(".red-ui-editableList-addButton").click();
    const rule = page.locator(".selcall-rule").first();
    await rule.locator(".selcall-rule-pattern").fill("23280-23289, 1234567");
    await rule.getByRole("button", { name: "Fünfton" }).click();
    await rule.locator(".selcall-add-condition").selectOption("lacks");
    await rule.locator("[name=words]").fill("Probe");
    await rule.locator(".selcall-add-condition").selectOption("outside");
    await rule.getByTitle("So").click();
    await rule.locator(".selcall-remove").last().click();

    await page.locator(".red-ui-editableList-addButton").click();
    const second = page.locator(".selcall-rule").nth(1);
    await second.locator(".selcall-rule-pattern").fill("686601103x");
    await second.getByRole("button", { name: "Fahrzeug an Leitstelle" }).click();
    await page.fill("#selcall-sample", "6866011033");
    expect(await page.locator(".selcall-try").textContent()).toContain("0 Treffer");
    await editor.done();
    await editor.deploy();
    expect(await stored("match")).toMatchObject({
      rules: [
        { pattern: "tone:23280-23289, 1234567", conditions: [{ kind: "lacks", words: "Probe" }] },
        { conditions: [{ field: "fms.direction", choices: ["to-centre"] }] },
      ],
      wires: [["calls"], [], []],
    });
    await until(() => red.log.split("Started flows").length > 3);
    await red.send("in", { payload: "11111" }, { payload: "23285" });
    expect(await red.payloads("calls", 1)).toMatchObject([{ address: "23285" }]);
  },
);

inBrowser(
  "a template is built by marking a page, and the notifier's button sends a test before any deploy",
  async () => {
    const page = await open([node("incident", "incident"), node("phone", "notifier")]);
    await editor.edit("incident");
    await page.fill("#selcall-page", "17 / B3 <i>Brand<b > / Am Markt 1 / Rauch");
    for (const [field, from, to] of [
      ["keyword", 5, 20],
      ["street", 23, 33],
    ]) {
      await page.locator("#selcall-page").evaluate((input, range) => input.setSelectionRange(...range), [from, to]);
      await page.getByRole("button", { name: field }).click();
    }
    expect(await page.inputValue("#node-input-templates")).toBe("{*} / {keyword} / {street} / {*}");
    expect(await page.textContent("#selcall-panel-selcall-incident")).toContain(
      "keyword: B3 <i>Brand<b >street: Am Markt 1",
    );
    await editor.done();

    const ntfy = await StandIn.start("ntfy");
    await editor.edit("phone");
    for (const [key, value] of Object.entries({ ntfyUrl: ntfy.url, ...SECRETS.ntfy }))
      await page.fill(`#node-input-${key}`, value);
    await page.getByText("Send a test").click();
    await page
      .getByText("The service has taken it.")
      .waitFor()
      .finally(() => ntfy.stop());
    expect(ntfy.taken).toHaveLength(1);
  },
);
