import { appendFileSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { causeOf } from "@selcall/core";
import { afterEach, beforeEach, expect, test } from "vitest";
import { Disk } from "../src/framework/disk.js";
import { Outbox } from "../src/framework/outbox.js";

let folder;
let path;
let troubles;
const call = (address) => ({ protocol: "tone", address, id: `id-${address}`, time: "2026-01-01T00:00:00.000Z" });
const open = () => new Outbox(new Disk(folder), path, (trouble) => troubles.push(causeOf(trouble)));

function drain(outbox) {
  const addresses = [];
  for (let entry = outbox.oldest; entry; entry = outbox.oldest) {
    addresses.push(entry.call.address);
    outbox.done(entry.seq);
  }
  outbox.close();
  return addresses;
}

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), "selcall-"));
  path = join(folder, "store", "outbox.jsonl");
  troubles = [];
});
afterEach(() => rmSync(folder, { recursive: true }));

test("what is not done is there again, in order, without a close", () => {
  const first = open();
  for (const address of "123") first.add({ call: call(address) });
  first.done(first.oldest.seq);
  const second = open();
  second.add({ call: call("4") });
  expect(second.oldest.call).toEqual(call("2"));
  expect(drain(open())).toEqual(["2", "3", "4"]);
});

test("a file of version 1 opens, and one of a later version is set aside untouched", () => {
  path = join(folder, "outbox.jsonl");
  writeFileSync(path, `{"version":1}\n{"seq":7,"queuedMs":5,"call":${JSON.stringify(call("1"))}}\n`);
  expect(drain(open())).toEqual(["1"]);
  writeFileSync(path, '{"version":2}\n');
  expect(open().size).toBe(0);
  expect(troubles).toEqual([expect.stringContaining("version 2")]);
  expect(readFileSync(`${path}.unreadable`, "utf8")).toBe('{"version":2}\n');
});

test.each(['{"seq":2,"queu', "\0\0\0\0garbage"])("the torn line %j costs that line only, and is counted", (torn) => {
  open().add({ call: call("1") });
  appendFileSync(path, torn);
  const reopened = open();
  reopened.add({ call: call("3") });
  expect(troubles).toEqual([expect.stringContaining("1 damaged line")]);
  expect(drain(open())).toEqual(["1", "3"]);
});

test("a disk that refuses is reported once, and the calls are written when it works again", () => {
  writeFileSync(join(folder, "store"), "a file where the folder should be");
  const outbox = open();
  for (const address of "12") outbox.add({ call: call(address) });
  expect(troubles).toEqual([expect.stringContaining("memory only")]);
  rmSync(join(folder, "store"));
  outbox.catchUp();
  expect(drain(open())).toEqual(["1", "2"]);
});

test("the file stays small however many calls go through it", () => {
  const outbox = open();
  for (let i = 0; i < 10_000; i++) {
    outbox.add({ call: call(String(i)) });
    if (i > 0) outbox.done(outbox.oldest.seq);
  }
  expect(statSync(path).size).toBeLessThan(300_000);
  expect(drain(open())).toEqual(["9999"]);
});
