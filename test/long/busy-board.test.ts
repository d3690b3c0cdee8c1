// The board in a busy hour.

import { afterAll, beforeAll, expect, test } from "vitest";
import { encodeCalls, encodePcm, parseOutgoing } from "../../packages/core/src/index.js";
import { join } from "../../packages/core/test/support/signals.js";
import { openEditor } from "../support/editor.js";
import { needing } from "../support/needs.js";
import { config, inlet, NodeRed, node } from "../support/node-red.js";
import { freePort } from "../support/ports.js";
import { calls } from "../support/publishing.js";
import { samplesOf } from "../support/real-sound.js";
import { sendUdp } from "../support/senders.js";
import { sleep, until } from "../support/tools.js";

let red;
beforeAll(async () => {
  red = await NodeRed.start();
});
afterAll(() => red.stop());

const flow = (path, ...more) => [
  inlet("in", `incident${path}`),
  node(`incident${path}`, "incident", { templates: "{keyword};{street};{*}" }),
  node("board", "board", { path: `/${path}`, credentials: { key: "k" } }),
  ...more,
];
const page = (address, text, more = {}) => ({ protocol: "pocsag", address, text, ...more });

test("search finds what a row shows, and a name that came later", async () => {
  await red.deploy(flow("search"));
  await red.send(
    "in",
    ...calls("23282/fire", page("1234567", "RD2 für HLF 20;-3 Grad", { function: 3 }), page("7654321", "R D 2")),
  );
  await sleep(200);
  await red.deploy(flow("search", config("names", "directory", { entries: "7654321;Drehleiter Nord" })));
  const search = async (words) =>
    (await red.api("GET", `/search/calls.json?key=k&q=${words}`)).body.map(({ address }) => address).join();
  const words = ["Feueralarm", "1234567d", "RD", "HLF20", "drehleiter", "nord POCSAG", "nord HLF"];
  expect(await Promise.all(words.map(search))).toEqual([
    "23282",
    "1234567",
    "1234567",
    "1234567",
    "7654321",
    "7654321",
    "",
  ]);
  expect((await red.api("GET", "/search/calls.csv?key=k")).body).toContain('"RD2 für HLF 20;-3 Grad"');
});

needing("chromium")("every alarm can be read on a phone, a test displaces none, and each gongs once", async () => {
  await red.deploy(flow("busy"));
  const editor = await openEditor(red.url, "en");
  try {
    const tab = await editor.browser.newPage({ viewport: { width: 360, height: 740 } });
    await tab.addInitScript(() => {
      window.gongs = 0;
      const make = AudioContext.prototype.createOscillator;
      AudioContext.prototype.createOscillator = function () {
        window.gongs += 1 / 6;
        return make.call(this);
      };
    });
    await tab.goto(`${red.url}/busy?key=k`);
    await tab.click("#sound");
    await tab.waitForSelector("text=Sound on");
    const gongs = async () => Math.round(await tab.evaluate("gongs"));
    const shows = (text) => until(async () => (await tab.innerText("#message")).includes(text), text);

    const long = "Gefahrstoffaustrittsgroßschadenslagenerkundungseinsatz";
    const pages = [long, ...Array.from({ length: 24 }, (_, n) => `B${n}`)];
    await red.send(
      "in",
      ...calls(...pages.map((word, n) => page(`12345${10 + n}`, `${word};Am Markt ${n};${n}a;b;c`))),
    );
    await until(async () => (await tab.locator("#earlier button").count()) === 24);
    await tab.click(`#earlier >> text=${long}`);
    await shows("Am Markt 0");
    expect(await tab.getAttribute("#message a", "href")).toContain("search?query=Am+Markt+0");
    const layout = await tab.evaluate(() => ({
      width: document.documentElement.scrollWidth,
      smallest: Math.min(
        ...[...document.body.querySelectorAll("*")].map((each) => Number.parseFloat(getComputedStyle(each).fontSize)),
      ),
    }));
    expect(layout).toEqual({ width: 360, smallest: 16 });

    const before = await gongs();
    await red.send("in", ...calls(page("2222222", "Probe;Weg 1;x", { test: true })));
    await tab.waitForSelector("#earlier >> text=/^Test/");
    await tab.evaluate(() =>
      new MutationObserver(() => (window.hasBlinked = true)).observe(document.getElementById("alarm"), {
        attributeFilter: ["hidden"],
      }),
    );
    await red.deploy(flow("busy"));
    await tab.focus("#words");
    await sleep(2500);
    await shows("Am Markt 0");
    expect([await gongs(), await tab.evaluate("window.hasBlinked")]).toEqual([before, undefined]);

    await red.send(
      "in",
      ...calls(page("3333333", "Spät;Weg 2;x", { time: new Date(Date.now() - 180_000).toISOString() })),
    );
    await shows("Spät");
    expect([await gongs(), await tab.evaluate("scrollY")]).toEqual([before + 1, 0]);

    await red.deploy(flow("busy", node("off", "audio-source", { d: true })));
    await tab.waitForSelector("text=every receiver is disabled");
    expect((await red.api("GET", "/busy/health?key=k")).status).toBe(503);
  } finally {
    await editor.close();
  }
});

const SPEECH = "/usr/share/asterisk/sounds/en_US_f_Allison/demo-instruct.wav";

needing("sox", SPEECH)("an announcement that a restart cuts off is offered, and no tile goes back for it", async () => {
  const port = await freePort();
  await red.deploy(
    node("source", "audio-source", { kind: "udp", squelch: true, port, rate: "22050" }, "decoder"),
    node("decoder", "decoder", {}, "rules"),
    node("rules", "qre-matcher", { rules: [{ pattern: "686601103x", treatAs: "alarm" }] }, "incident"),
    node("incident", "incident", {}, ["recorder", "board"]),
    node("recorder", "recorder", { quietSeconds: 20 }),
    node("board", "board", { path: "/cut", credentials: { key: "k" } }),
  );
  const state = async () => (await red.api("GET", "/cut/state.json?key=k")).body;
  const status = (digit) => encodeCalls([parseOutgoing(`fms:68660110${digit}1`)], { rateHz: 22_050 });
  const play = (...parts) => sendUdp(port, encodePcm([join(...parts)], "s16le"), { size: 8192 });
  await sleep(300);
  await play(status(3));
  await red.status("recorder", "recording");
  await play(samplesOf(SPEECH, "trim", 0, 3));
  await sleep(200);
  await play(status(4));
  await until(async () => (await state()).vehicles[0].status === "4");
  expect((await state()).alarms).toMatchObject([{ hasAnnouncement: false }]);
  await red.stop();
  await red.boot();
  await until(async () => (await state()).alarms[0]?.hasAnnouncement);
  expect(await state()).toMatchObject({ alarms: [{ rings: 1 }], vehicles: [{ status: "4" }] });
});
