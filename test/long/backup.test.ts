import { createHash } from "node:crypto";
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { create } from "tar";
import { afterAll, afterEach, expect, test } from "vitest";
import { config, inlet, NodeRed, node, running } from "../support/node-red.js";
import { calls } from "../support/publishing.js";
import { StandIn } from "../support/services.js";
import { clearScratch, scratch, selcall, sleep, until } from "../support/tools.js";

const started = running(afterEach);
afterAll(clearScratch);

test("a running station moves to a fresh Node-RED, with its phone, lists, link and history, and no old alarm", async () => {
  // Node-RED then makes a key of its own, in a hidden file.
  const options = { settings: { credentialSecret: undefined } };
  const [old, ntfy] = [await started(NodeRed.start(options)), await started(StandIn.start("ntfy"))];
  const [list, file] = [join(scratch(), "Namen.csv"), join(scratch(), "station.tar.gz")];
  writeFileSync(list, "Adresse;Name\n23282;Löschzug\n");
  await old.deploy(
    inlet("in", "rules"),
    config("names", "directory", { file: list }),
    node("rules", "qre-matcher", { rules: [], directory: "names" }, "incident"),
    node("incident", "incident", {}, "phone"),
    node("phone", "notifier", ntfy.settings),
    node("board", "board", { credentials: { key: "same" } }),
  );
  const history = async (red) =>
    (await red.api("GET", "/selcall-board/calls.json?key=same")).body.map(({ address }) => address);
  await old.send("in", ...calls("11111"));
  await ntfy.wait(1);
  ntfy.intercept = () => [503, {}];
  await old.send("in", ...calls({ protocol: "pocsag", address: "1234567", text: "Wartet" }));
  await until(async () => ntfy.requests.length > 1 && (await history(old)).length === 2);
  expect(selcall(["backup", old.userDir, "-o", file])).toMatchObject({
    status: 0,
    text: expect.stringContaining("It holds secrets"),
  });
  expect(statSync(file).mode & 0o777).toBe(0o600);
  await old.stop("SIGKILL");
  for (const path of [list, old.userDir]) rmSync(path, { recursive: true });
  ntfy.intercept = () => undefined;

  const fresh = await started(NodeRed.start(options));
  await fresh.deploy(node("other", "core:comment"));
  await fresh.stop();
  const before = readFileSync(join(fresh.userDir, "flows.json"), "utf8");
  expect(selcall(["restore", file, fresh.userDir])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/flows\.json.*Nothing was written; --force/),
  });
  expect(selcall(["restore", file, fresh.userDir, "--force"]).status).toBe(0);
  const aside = readdirSync(fresh.userDir).find((name) => name.startsWith("before-restore-"));
  expect(readFileSync(join(fresh.userDir, aside, "flows.json"), "utf8")).toBe(before);
  await fresh.boot();
  expect(await history(fresh)).toEqual(["1234567", "11111"]);
  await sleep(1000);
  await fresh.send("in", ...calls("23282"));
  expect((await ntfy.wait(2)).map(({ json }) => json.title)).toEqual([
    expect.stringContaining("11111"),
    expect.stringContaining("Löschzug"),
  ]);
  expect(fresh.log).not.toMatch(/\[error\]/);
});

/** An archive of these files, whose manifest may be told to lie. */
function archiveOf(files, { links = [], ...changes } = {}) {
  const [cwd, file] = [join(scratch(), "in"), join(scratch(), "made.tar.gz")];
  const summary = (text) => ({ bytes: text.length, sha256: createHash("sha256").update(text).digest("hex") });
  const listed = Object.fromEntries(Object.entries(files).map(([name, text]) => [name, summary(text)]));
  const manifest = { version: 1, time: "2026-01-01T00:00:00Z", host: "old", lists: {}, files: listed, ...changes };
  const all = { "selcall-backup.json": JSON.stringify(manifest), ...files };
  mkdirSync(cwd);
  for (const [name, text] of Object.entries(all))
    (links.includes(name) ? (path) => symlinkSync("..", path) : writeFileSync)(join(cwd, name), text);
  create({ cwd, file, gzip: true, sync: true, preservePaths: true }, Object.keys(all));
  return file;
}

const changed = (change) => () => {
  const file = archiveOf({ "flows.json": JSON.stringify([...Array(3000).keys()]) });
  writeFileSync(file, change(readFileSync(file)));
  return file;
};

test.each([
  ["cut short", changed((bytes) => bytes.subarray(0, -5)), "damaged"],
  ["with a flipped bit", changed((bytes) => bytes.with(bytes.length >> 1, bytes[bytes.length >> 1] ^ 1)), "damaged"],
  ["that is empty", changed(() => ""), "damaged"],
  ["that is no archive", changed(() => "[]"), "no backup of selcall"],
  ["with a path that leaves the folder", () => archiveOf({ "../out": "x" }), "outside the folder"],
  ["with a link", () => archiveOf({ up: "" }, { links: ["up"] }), "not as its manifest says"],
  ["with a file that is not listed", () => archiveOf({ a: "x" }, { files: {} }), "not as its manifest says"],
  ["with a wrong checksum", () => archiveOf({ a: "x" }, { files: { a: { bytes: 1, sha256: "0" } } }), '"a" is damaged'],
  ["of a later release", () => archiveOf({}, { version: 2 }), "version 2"],
])("a backup %s is refused before anything is written", (_name, make, cause) => {
  const around = scratch();
  expect(selcall(["restore", make(), join(around, "red")])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(cause),
  });
  expect(readdirSync(around)).toEqual([]);
});

test("a flow file that is named after the computer is named after the new one, and installed nodes stay listed", () => {
  const userDir = scratch();
  writeFileSync(join(userDir, "package.json"), "new");
  const files = {
    "flows_old.json": "[]",
    "flows_old_cred.json": "{}",
    "package.json": '{"dependencies":{"gpio":"1"}}',
  };
  expect(selcall(["restore", archiveOf(files), userDir]).stderr).toContain("this one has not: gpio");
  expect(existsSync(join(userDir, `flows_${hostname()}_cred.json`))).toBe(true);
  expect(readFileSync(join(userDir, "package.json"), "utf8")).toBe("new");
});

test("a folder with no flows is not backed up", () => {
  expect(selcall(["backup", scratch(), "-o", join(scratch(), "x")]).stderr).toContain("holds no flows");
});
