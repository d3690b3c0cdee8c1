// Installs outside the checkout, from the registry's real dependencies.

import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { EXAMPLES, runExamples } from "../support/library-examples.js";
import { Mosquitto } from "../support/mosquitto.js";
import { needing } from "../support/needs.js";
import { config, DECODERS, decoders, NodeRed, node } from "../support/node-red.js";
import { ROOT, recording, run, scratch } from "../support/tools.js";

const TIMEOUT_MS = 400_000;
const TSC = join(ROOT, "node_modules/.bin/tsc");
// The settings that npm and pnpm hand to scripts would tie the install to this checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([key]) => !/^npm_(package|lifecycle|config_(local_)?prefix)/.test(key)),
);

function install(...what) {
  const folder = scratch();
  writeFileSync(join(folder, "package.json"), '{ "private": true }');
  run("npm", ["install", "--no-audit", "--no-fund", "--prefer-offline", ...what], { cwd: folder, env });
  return folder;
}

function pack(folder) {
  const target = scratch();
  run("npm", ["pack", "--pack-destination", target], { cwd: folder, env });
  return join(target, readdirSync(target)[0]);
}

/** The files that git knows, as they are now, in a repository of their own. */
function snapshot() {
  const folder = scratch();
  const files = run("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], { cwd: ROOT })
    .toString()
    .split("\0");
  for (const file of files.filter((name) => name && existsSync(join(ROOT, name))))
    cpSync(join(ROOT, file), join(folder, file));
  for (const args of [
    ["init"],
    ["add", "."],
    ["-c", "user.name=test", "-c", "user.email=test@example.invalid", "commit", "-m", "test"],
  ])
    run("git", args, { cwd: folder });
  return folder;
}

/** With no types of Node's at hand, and with those of the package checked too. */
function expectTypes(cwd) {
  const program = `import { type CallRecord, decodeFile, isOfProtocol } from "selcall";
    export async function first(path: string): Promise<string | CallRecord | undefined> {
      // @ts-expect-error: there is no such protocol
      decodeFile(path, { protocols: ["pocsac"] });
      for await (const call of decodeFile(path, { protocols: ["fms"] })) return isOfProtocol(call, "fms") ? call.statusLabel : call;
    }`;
  for (const name of ["use.mts", "use.cts"]) writeFileSync(join(cwd, name), program);
  const flags = ["--strict", "--noEmit", "--module", "nodenext"];
  expect(String(spawnSync(TSC, [...flags, "use.mts", "use.cts"], { cwd }).stdout)).toBe("");
}

describe("installed elsewhere", () => {
  const hosts = { 4: {} };
  beforeAll(() => {
    const modules = join(install("node-red@5.0.7", "node@22"), "node_modules");
    hosts[5] = { script: join(modules, "node-red/red.js"), node: join(modules, "node/bin/node") };
  }, TIMEOUT_MS);

  const ORIGINS = {
    "the tarball": () => pack(snapshot()),
    "a git URL": () => `git+file://${snapshot()}`,
  };
  for (const [origin, locate] of Object.entries(ORIGINS)) {
    needing("git", "mosquitto", "pocsag-512.flac")(
      `from ${origin}, the command, its stand-in and the library run, and Node-RED 4 and 5 decode a recording to MQTT`,
      async () => {
        const userDir = install(locate());
        const file = recording("pocsag-512.flac");
        expect(run(join(userDir, "node_modules/.bin/selcall"), ["decode", file]).toString()).toContain("512 B SIDE");
        const standIn = join(scratch(), "multimon-ng");
        symlinkSync(join(userDir, "node_modules/.bin/selcall"), standIn);
        expect(String(run(standIn, ["-q", "-a", "POCSAG512", "-t", "flac", file]))).toMatch(/^POCSAG512: .*512 B SIDE/);
        expect(readdirSync(join(userDir, "node_modules/.bin"))).not.toContain("multimon-ng");
        expect(runExamples(userDir)).toEqual(EXAMPLES.map(({ output }) => output));
        expectTypes(userDir);
        for (const [version, host] of Object.entries(hosts)) {
          writeFileSync(join(userDir, "flows.json"), "[]");
          const [broker, red] = [
            await Mosquitto.start(),
            await NodeRed.start({ ...host, userDir, settings: { nodesDir: [] } }),
          ];
          try {
            const { wait } = await broker.subscribe("selcall/#");
            await red.deploy(
              node("source", "audio-source", { file }, DECODERS),
              decoders("out"),
              config("broker", "mqtt-broker", { url: broker.url }),
              node("board", "board", { credentials: { key: "k" } }),
              node("out", "mqtt-publisher", { broker: "broker" }),
            );
            expect(red.log).toContain(`Node-RED version: v${version}.`);
            expect((await wait(/./))[0].payload.text).toBe("512 B SIDE ZZZZZZ");
            expect((await red.api("GET", "/selcall-board/calls.json?key=k")).body[0]).toMatchObject({
              address: "0273040",
            });
            expect((await red.api("GET", "/library/examples/flows/")).body.join()).toContain("selcall");
          } finally {
            await red.stop();
            await broker.stop();
          }
        }
      },
      TIMEOUT_MS,
    );
  }

  test("@selcall/core installs alone, as a typed library", { timeout: TIMEOUT_MS }, () => {
    const cwd = install(pack(join(ROOT, "packages/core")), "@types/node@20");
    const program = `import { type Call, encodeCalls, parseOutgoing, Receiver } from "@selcall/core";
      const receiver = new Receiver(22050, { call: (call: Call) => console.log(call.digits), reject: () => {} });
      receiver.push(encodeCalls([parseOutgoing("fms:6866011031")]));
      // @ts-expect-error: the types are real
      if (process.argv[9]) receiver.push("text");`;
    writeFileSync(join(cwd, "use.mts"), program);
    run(TSC, ["--strict", "--module", "nodenext", "--types", "node", "use.mts"], {
      cwd,
    });
    expect(run(process.execPath, ["use.mjs"], { cwd }).toString()).toBe("6866011031\n");
  });
});
