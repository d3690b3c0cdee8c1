import fc from "fast-check";
import { expect, test } from "vitest";
import {
  DEFAULT_ALARM,
  readQreFile,
  readQreSettings,
  toQreImage,
  toQreList,
  writeQreSettings,
} from "../src/portable.js";

const write = (patterns, chip = "pcf8582") => writeQreSettings({ ...DEFAULT_ALARM, patterns }, chip);
const hex = (bytes) => Buffer.from(bytes).toString("hex");

test("the manual's examples come out byte for byte", () => {
  const image = toQreImage(write(["4A159131", "4E238121"]));
  expect(hex(image.subarray(0x1e, 0x27))).toBe("024a1591314e238121");
  expect([1, 2, 3, 4, 5, 8].map((address) => image[address])).toEqual([0x14, 0xff, 0x1f, 0xee, 0x8e, 0x00]);
  expect(hex(toQreImage(write(["4x159131"])).subarray(0x1e, 0x23))).toBe("014f159131");
  expect(toQreList(write(["68660110FF"]))).toMatch(/1E 01\n1F 68\n20 66\n21 01\n22 10\n23 FF\n$/);
});

test("any image survives a round trip, as binary and as a list", () => {
  const image = fc.constantFrom(128, 256).chain((length) => fc.uint8Array({ minLength: length, maxLength: length }));
  const property = fc.property(image, fc.constantFrom("zvei", "fms"), fc.nat(19), (bytes, mode, count) => {
    bytes[0x1e] = count;
    const { memory, chip } = readQreFile(bytes);
    const listed = readQreFile(
      Buffer.from(toQreList(writeQreSettings(readQreSettings(memory, mode), chip, memory))),
    ).memory;
    expect(toQreImage(writeQreSettings(readQreSettings(listed, mode), chip, listed))).toEqual(bytes);
  });
  fc.assert(property, { seed: 1 });
});

test("a list is read as people type it, and a bad line is named", () => {
  const { memory } = readQreFile(
    Buffer.from("\uFEFFAdresse;Wert\r\n08: 0a # repeat\r\n\r\n1e=01 4A 15 91 31\r\n", "utf16le"),
  );
  expect(readQreSettings(memory, "zvei")).toEqual({
    patterns: ["4A159131"],
    selective: "EE",
    group: "8E",
    repeatSeconds: 10,
  });
  expect(() => readQreFile(Buffer.from("1E 01\n1F 4G\n"))).toThrow("line 2");
  expect(() => readQreSettings(memory, "fms")).toThrow("address 23");
});

test("the manual's rows are read with their captions", () => {
  const rows = [
    "04 EE Alarmmuster Einzelruf",
    "05 0F (Gruppenruf)",
    "1E 01 Anzahl der Rufnummern",
    "1F 4A 1. Rufnummer",
    "20 15 1st number",
    "21\t91\t1. Rufnummer",
    "22 31 - dto.",
  ];
  expect(readQreSettings(readQreFile(Buffer.from(rows.join("\n"))).memory, "zvei")).toMatchObject({
    patterns: ["4A159131"],
    group: "0F",
  });
  for (const row of ["1F 4A 1G", "1F Rufnummer", "1F 4A15 1. Rufnummer"])
    expect(() => readQreFile(Buffer.from(row))).toThrow("line 1");
});

test.each([
  [["[1-3]A159131"], "no sets"],
  [["[F]A159131"], "always means any digit"],
  [["23282"], "only ZVEI, VDEW and FMS"],
  [["4A159131", "68660110FF"], "never both"],
  [Array(57).fill("4A159131"), "holds 56"],
  [Array(45).fill("68660110FF"), "holds 44"],
  [Array(25).fill("4A159131"), "holds 24", "pcf8581"],
])("what a QRE cannot hold is refused, case %#", (patterns, reason, chip = undefined) =>
  expect(() => write(patterns, chip)).toThrow(reason),
);
