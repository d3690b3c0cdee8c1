import { mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Database } from "node-sqlite3-wasm";
import { afterAll, expect, test } from "vitest";
import { cardsIn, sticksIn } from "../src/nodes/audio-source/devices.js";
import { Store } from "../src/nodes/board/history/store.js";

const folder = mkdtempSync(join(tmpdir(), "selcall-"));
afterAll(() => rmSync(folder, { recursive: true }));
const START_MS = Date.parse("2026-03-01T00:00Z");
const heard = (id, minute, more = {}, fates = []) => ({
  call: {
    protocol: "pocsag",
    address: "0273040",
    id,
    source: "radio",
    time: new Date(START_MS + 60_000 * minute).toISOString(),
    ...more,
  },
  isHeard: fates.length === 0,
  fates,
});
const idsOf = (store, search) =>
  store
    .search({ limit: 50, ...search })
    .calls.map(({ id }) => id)
    .join("");

test("calls are found by parts of address, name, text and rule, and by date", () => {
  const store = new Store(":memory:");
  store.write([
    heard("b", 90, { text: "B27 Ölspur", address: "1234567" }),
    heard("a", 0, { text: 'B2 Wohnungsbrand "x" OR 100%', name: "Löschzug Süd" }),
    heard("c", 200, { text: "Bra ran and" }),
    heard("c", 200, {}, [{ kind: "rule", by: "m", name: "Nachtwache" }]),
  ]);
  const found = ["", "brand", "b2", "OELSPUR", "273040", "löschzug brand", "nacht", '"x" OR', "100%", "nothing"].map(
    (text) => idsOf(store, { text }),
  );
  expect(found).toEqual(["cba", "a", "a", "b", "ca", "a", "c", "a", "a", ""]);
  expect(idsOf(store, { text: "pocsag", fromMs: START_MS + 1, toMs: START_MS + 200 * 60_000 })).toBe("b");
  expect(idsOf(store, { before: store.search({ limit: 1 }).next })).toBe("ba");
  expect(store.search({ limit: 1 }).calls[0]).toMatchObject({ text: "Bra ran and", fates: [{ name: "Nachtwache" }] });
  expect(store.hoursSince(0).map(([, calls]) => calls)).toEqual([1, 1, 1]);
});

test("any number of calls may bear one time", () => {
  const store = new Store(":memory:");
  store.write(Array.from({ length: 1100 }, (_, i) => heard(`${i}`, 0)));
  expect(store.search({ limit: 2000 }).calls).toHaveLength(1100);
});

test("the oldest calls are forgotten by age and by size, and the file shrinks", () => {
  const path = join(folder, "limits.sqlite");
  const store = new Store(path);
  const fill = (from) =>
    store.write(
      Array.from({ length: 3000 }, (_, i) =>
        heard(`${from + i}`, from + i, { text: `Brand ${(from + i) ** 3} `.repeat(20) }),
      ),
    );
  const oldest = () => Number(store.search({ limit: 10_000, text: "brand" }).calls.at(-1).id);
  fill(0);
  Array.from(store.forget(START_MS + 700 * 60_000, Infinity));
  expect([oldest(), store.hoursSince(0).reduce((sum, [, calls]) => sum + calls, 0)]).toEqual([700, 2300]);
  for (const from of [3000, 6000]) {
    fill(from);
    Array.from(store.forget(0, 1e6));
  }
  expect(oldest()).toBeGreaterThan(7000);
  expect(oldest()).toBeLessThan(8500);
  store.close();
  expect(statSync(path).size).toBeLessThan(1.2e6);
});

test("a file of a later version is left as it is", () => {
  const path = join(folder, "later.sqlite");
  const later = new Database(path);
  later.exec("PRAGMA user_version = 99");
  later.close();
  expect(() => new Store(path)).toThrow("version 99");
});

test("a stick goes by its serial only where the programs take that for one, and a card by its name", () => {
  const sticks = (...serials) =>
    sticksIn(
      `Found 2 device(s):\n${serials.map((serial, i) => `  ${i}:  Realtek, RTL2838UHIDIR, SN: ${serial}\n`).join("")}`,
    ).map(({ value }) => value);
  expect([sticks("00000001", "nord"), sticks("7", "7"), sticks("00000001")]).toEqual([
    ["0", "nord"],
    ["0", "1"],
    ["00000001"],
  ]);
  expect(cardsIn("card 1: Device [USB Audio Device], device 0: USB Audio [USB Audio]\n  Subdevices: 1/1")).toEqual([
    { value: "plughw:CARD=Device,DEV=0", name: "USB Audio Device" },
  ]);
});
