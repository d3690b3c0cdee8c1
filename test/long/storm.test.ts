import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { afterEach, expect, test } from "vitest";
import { modulateCall, parseOutgoing, toWav } from "../../packages/core/src/index.js";
import { Random } from "../../packages/core/test/support/signals.js";
import { config, NodeRed, node, running, tap } from "../support/node-red.js";
import { StandIn } from "../support/services.js";
import { scratch, until } from "../support/tools.js";

const started = running(afterEach);
const RATE = 22050;
const STREETS = ["Hauptstr.", "Bergstr.", "Am Bach", "Kirchweg"];

/** Ten minutes, with a tone alarm in every ten seconds and the pages between them. */
function storm(random) {
  const samples = new Float32Array(602 * RATE).map(() => 0.02 * random.gaussian());
  let at = 0;
  const send = (text, fades = false) => {
    const sound = modulateCall(parseOutgoing(text), { rateHz: RATE });
    // The address and the first letters are through before it fades.
    const end = fades ? Math.round((576 + 32 * (5 + random.below(9))) * (RATE / 1200)) : sound.length;
    for (let n = 0; n < sound.length; n++) samples[at + n] += n < end ? 0.4 * sound[n] : 0.4 * random.gaussian();
    at += sound.length + Math.round(0.1 * RATE);
  };
  const pages = Array.from({ length: 200 }, (_, n) => `Baum auf Straße, ${STREETS[n % 4]} ${10 + (n >> 2)}`);
  for (let slot = 0; slot < 60; slot++) {
    at = Math.max(at, (10 * slot + 1) * RATE);
    const address = `2328${1 + random.below(3)}`;
    send(`tone:${address}`);
    at += RATE / 2;
    send(`tone:${address}`);
    for (const text of pages.slice(Math.floor((slot * 10) / 3), Math.floor(((slot + 1) * 10) / 3))) {
      const page = `pocsag:${1_000_000 + 8 * random.below(3)}:${text}`;
      for (const _ of [1, 2]) send(page, random.below(10) === 0);
    }
  }
  return { pages, wav: toWav(samples, RATE) };
}

test("in a storm of 200 pages and 60 tone alarms under one rule, every one rings, and rings once", async () => {
  const [red, ntfy] = await Promise.all([started(NodeRed.start()), started(StandIn.start("ntfy"))]);
  const [{ pages, wav }, file] = [storm(new Random(1)), resolve(scratch(), "storm.wav")];
  writeFileSync(file, wav);
  await red.deploy(
    node("source", "audio-source", { file, realTime: false }, "decoder"),
    node("decoder", "decoder", {}, ["rules", "heard"]),
    node("rules", "qre-matcher", { rules: [{ name: "Wache", pattern: "2328x, 10000xx" }] }, "incident"),
    node("incident", "incident", {}, "phones"),
    config("members", "members", { credentials: { table: "name;groups;ntfy\nAnna;Wache;anna" } }),
    node("phones", "notifier", { ...ntfy.settings, members: "members" }),
    tap("heard"),
  );
  const heard = await red.payloads("heard", 520);
  const loud = () => ntfy.taken.filter(({ json }) => json.priority === 5).map(({ json }) => json.message);
  await until(
    () =>
      loud().length >= 260 &&
      red.tapped("statuses").findLast(({ status }) => status.source.id === "phones").status.text === "ready",
    () => `260 of ${loud().length}`,
  );
  expect(heard.filter(({ damaged }) => damaged).length).toBeGreaterThan(30);
  expect([loud().length, loud().filter((text) => !text.includes("Baum") && /\d\.$/.test(text)).length]).toEqual([
    260, 60,
  ]);
  const readable = pages.filter((text) => heard.some((call) => call.text === text));
  expect(readable.filter((text) => !ntfy.taken.some(({ json }) => json.message.endsWith(text)))).toEqual([]);
  console.log(
    `${heard.filter(({ damaged }) => damaged).length} copies faded, and ${200 - readable.length} pages in both`,
  );
});
