// The board's history with a million calls, through a real Node-RED.

import { randomUUID } from "node:crypto";
import { statSync } from "node:fs";
import { join } from "node:path";
import { Random } from "../../packages/core/src/dsp/random.js";
import { Store } from "../../packages/node-red-nodes/src/nodes/board/history/store.js";
import { NodeRed, node } from "../support/node-red.js";
import { table } from "./report.js";

const CALLS = 1_000_000;
const SPAN_MS = 80 * 86_400_000;
const KEYWORDS = [
  "B2 Wohnungsbrand",
  "THL Baum auf Straße",
  "RD1 Notfall",
  "B1 Mülleimer",
  "BMA ausgelöst",
  "Probealarm",
];
const STREETS = ["Haupt", "Bahnhof", "Schul", "Garten", "Kirch", "Berg", "Linden", "Mühlen"];

function fill(path) {
  const [store, random, startMs] = [new Store(path), new Random(1), Date.now() - SPAN_MS];
  const pick = (list) => list[random.below(list.length)];
  const change = (n) => {
    const unit = n === 0 ? 99_999 : random.below(2000);
    const text = n === 0 ? "Gefahrgut Xylol" : `${pick(KEYWORDS)} ${pick(STREETS)}straße ${random.below(200)} Nr ${n}`;
    const time = new Date(startMs + (n * SPAN_MS) / CALLS).toISOString();
    const call = {
      protocol: "pocsag",
      address: `${1_200_000 + unit}`,
      function: 0,
      functionLabel: "a",
      baud: 1200,
      kind: "text",
      text,
      check: "ok",
      snr: 20,
      offset: n,
      id: randomUUID(),
      time,
      source: "radio",
      name: n === 0 ? "Werkfeuerwehr" : `Löschzug ${unit}`,
    };
    return { call, isHeard: true, fates: [{ kind: "no-match", by: "0123456789abcdef" }] };
  };
  for (let from = 0; from < CALLS; from += 5000) store.write(Array.from({ length: 5000 }, (_, i) => change(from + i)));
  store.close();
}

export async function history() {
  const red = await NodeRed.start();
  const path = join(red.userDir, "selcall/history-selcall-board.sqlite");
  fill(path);
  await red.deploy(node("board", "board", { credentials: { key: "k" } }));
  const day = (back) => new Date(Date.now() - back * 86_400_000).toISOString();
  const searches = {
    "the latest, as the first request": "",
    "an address that only the oldest call has": "q=1299999",
    "a common address": "q=1200123",
    "a name that only the oldest has": "q=werkfeuerwehr",
    "part of a common word": "q=brand",
    "a rare word": "q=xylol",
    "two common words that never meet": "q=probealarm+wohnungsbrand",
    "a word in every call, and one in none": "q=löschzug+nirgends",
    "a day": `from=${day(70)}&to=${day(69)}`,
    "a common word on one day": `q=brand&from=${day(79)}&to=${day(78)}`,
  };
  const rows = [];
  for (const [name, query] of Object.entries(searches)) {
    const startMs = performance.now();
    const { body } = await red.api("GET", `/selcall-board/calls.json?key=k&${query}`);
    rows.push([name, body.length, `${Math.round(performance.now() - startMs)} ms`]);
  }
  await red.stop();
  table(
    `History of ${CALLS} calls, ${Math.round(statSync(path).size / 1e6)} MB`,
    ["", "calls in the answer", "time"],
    rows,
  );
}
