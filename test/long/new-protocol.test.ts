// "A new protocol is a folder and a line", tried on a copy of the source.

import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { PROTOCOLS } from "../../packages/core/src/index.js";
import { command, startNodeRed } from "../releases/observe.js";
import { Mosquitto } from "../support/mosquitto.js";
import { needing } from "../support/needs.js";
import { config, inlet, node } from "../support/node-red.js";
import { ROOT, run, scratch } from "../support/tools.js";

const PACKAGES = ["packages/core", "packages/node-red-nodes"];
let copy;

beforeAll(() => {
  copy = scratch();
  const filter = (path) => !["node_modules", "dist", "test"].includes(basename(path));
  for (const path of [...PACKAGES, "examples", "package.json", "tsconfig.base.json"]) {
    cpSync(join(ROOT, path), join(copy, path), { recursive: true, filter });
  }
  for (const path of [".", ...PACKAGES])
    symlinkSync(join(ROOT, path, "node_modules"), join(copy, path, "node_modules"));

  cpSync(join(ROOT, "test/support/toy"), join(copy, "packages/core/src/protocols/toy"), { recursive: true });
  const list = join(copy, "packages/core/src/protocols/list.ts");
  writeFileSync(
    list,
    `import { toy } from "./toy/protocol.js";\n${readFileSync(list, "utf8").replace("] as const", ", toy] as const")}`,
  );
  for (const path of PACKAGES)
    run(process.execPath, ["--import", "tsx", "scripts/build.ts"], { cwd: join(copy, path) });
}, 120_000);

test("the toy compiles, and its record gets a type of its own and a place in the flat one", () => {
  const source = `import type { Call, RecordOf } from "./index.js";
    export const moods = (flat: Call, own: RecordOf<"toy">): [string | undefined, string] => [flat.mood, own.mood];`;
  writeFileSync(join(copy, "packages/core/src/use.ts"), source);
  const tsc = join(ROOT, "node_modules/typescript/bin/tsc");
  const { stdout, status } = spawnSync(process.execPath, [tsc, "--noEmit"], { cwd: join(copy, "packages/core") });
  expect([stdout.toString(), status]).toEqual(["", 0]);
});

test("the command encodes, decodes, matches, names and describes it, and leaves it off by default", () => {
  const selcall = (line) => command(copy, line.split(" "), copy).stdout.toString();
  writeFileSync(join(copy, "names.csv"), "toy;name\n123;Teddy\n");
  selcall("encode toy:1231 toy:1232 toy:4561 fms:6866011031 -o calls.wav");
  expect(selcall("decode calls.wav --protocols toy --mood sulky --match toy:12x/sulky --names names.csv")).toMatch(
    /^ *[\d.]+ s {2}toy +1231 +Teddy {2}feels sulky {2}\[ok, [\d.]+ dB\]\n$/,
  );
  expect(selcall("decode calls.wav")).toMatch(/^[^\n]* fms [^\n]*\n$/);
  expect(selcall("decode --help") + selcall("encode --help")).toMatch(/--mood WORD.*toy:1231/s);
});

needing("mosquitto")("a station encodes, decodes, filters, matches, names and publishes it", async () => {
  const [red, broker] = await Promise.all([startNodeRed(copy), Mosquitto.start()]);
  try {
    const { wait } = await broker.subscribe();
    await red.deploy(
      inlet("in", "encoder"),
      node("encoder", "encoder", {}, "decoder"),
      node("decoder", "decoder", { toy: true, oddMood: "sulky" }, "filter"),
      node("filter", "repeat-filter", {}, "match"),
      node(
        "match",
        "qre-matcher",
        { rules: [{ name: "Bear", pattern: "toy:123/sulky" }], directory: "names" },
        "out",
        "out",
      ),
      node("out", "mqtt-publisher", { broker: "broker", discovery: true }),
      config("names", "directory", { entries: "toy:123;Teddy" }),
      config("broker", "mqtt-broker", { url: broker.url }),
    );
    await red.send("in", { payload: ["toy:1231", "toy:1231", "toy:1232"] });
    expect(await wait(/^selcall\//, 2)).toMatchObject([
      { topic: "selcall/radio/toy/123", payload: { mood: "sulky", name: "Teddy", rule: "Bear" } },
      { topic: "selcall/radio/toy/123", payload: { mood: "calm" } },
    ]);
    expect((await wait(/^homeassistant\/device/))[0].payload.components.call.event_types).toContain("toy");
    expect((await red.api("GET", "/selcall/monitor")).body.log.calls.at(-1)).toMatchObject({
      protocol: "toy",
      name: "Teddy",
    });
    expect(readFileSync(join(copy, "packages/node-red-nodes/dist/selcall.html"), "utf8")).toContain(
      'id="node-input-oddMood"',
    );
  } finally {
    await Promise.all([red.stop(), broker.stop()]);
  }
});

/** By their nature: the exports, QRE pagers, frame profiles, BOSWatch's payload, DIVERA's paths, the lines of multimon-ng and pagermon, and the nodes that are one step of one protocol. */
const MAY_NAME =
  /^(index|portable)\.ts$|^(protocols|qre)\/|^cli\/(learn|qre)\.ts$|^cli\/multimon\/|(boswatch|divera|pagermon)\.ts$|qre-matcher\/editor\.ts$|^nodes\/(decoder\/definition\.ts|(frame-profile|telegram-parser|vdew-concatenator|fms-interpreter|tone-decoder|pocsag-decoder)\/)|^nodes\/encoder\/runtime\.ts$/;

test("no other source file names a protocol", () => {
  const naming = PACKAGES.flatMap((folder) =>
    readdirSync(join(ROOT, folder, "src"), { recursive: true })
      .filter((path) => path.endsWith(".ts") && !MAY_NAME.test(path))
      .filter((path) =>
        new RegExp(`["'\`/](${PROTOCOLS.join("|")})["'\`/:]`).test(
          readFileSync(join(ROOT, folder, "src", path), "utf8"),
        ),
      ),
  );
  expect(naming).toEqual([]);
});
