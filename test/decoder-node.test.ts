import { afterAll, beforeAll, expect, test } from "vitest";
import { PROTOCOL_DEFINITIONS } from "../packages/core/src/index.js";
import { config, DECODERS, decoders, inlet, NodeRed, node, tap } from "./support/node-red.js";
import { clearScratch, selcall, until } from "./support/tools.js";

let red;
beforeAll(async () => {
  red = await NodeRed.start();
});
afterAll(async () => {
  await red.stop();
  clearScratch();
});

const audio = (...args) => ({ payload: selcall(["encode", ...args]).stdout });
const comparable = (records) =>
  records
    .map(({ id: _id, time: _time, ...rest }) => rest)
    .sort((a, b) => a.offset - b.offset || a.address?.localeCompare(b.address));

const TRAFFIC = [
  ...["fms:6866011031", "fms:68660110A2:Text", "zvei:1A159131", "vdew:52123456,51000001,DA000002", "vdew:51123456"],
  ...["tone:2323282", "tone:23282-37/675+825", "pocsag:1111111/a", "pocsag:2000000/b:Übung"],
];
const SETTINGS = {
  parser: { profile: "profile", language: "de" },
  vdew: { network: "vdew", language: "de" },
  fms: { language: "de", stateTable: "bosch", statusTexts: { "to-centre": { 3: "unterwegs" } } },
  tone: { standard: "ccir", toneMs: "50", layout: "address:5,status:2", sirens: "675+825=Warnung" },
  pocsag: { characterSet: "us", expressAddresses: "2000000" },
};

test.each([
  ["by default", {}, [], 9, 1],
  ["with every setting changed", SETTINGS, ["--tones", "ccir@50"], 12, 0],
])("%s, it gives what the separate nodes give", async (_, settings, flags, calls, rejections) => {
  const separate = decoders("separate").map((each) => ({ ...each, ...settings[each.id] }));
  for (const each of separate)
    if (["parser", "tone", "pocsag"].includes(each.id)) each.wires.push(["separate-rejected"]);
  await red.deploy(
    inlet("in", "source"),
    node("source", "audio-source", { kind: "messages" }, [...DECODERS, "decoder"]),
    node("decoder", "decoder", Object.assign({}, ...Object.values(settings)), "one", "one-rejected"),
    config("profile", "frame-profile", { mode: "example" }),
    separate,
    ["one", "one-rejected", "separate", "separate-rejected"].map(tap),
  );
  await red.send("in", audio(...TRAFFIC, ...flags, "--snr", 25, "--pause", 900));
  const results = async (name) => [
    comparable(await red.payloads(name, calls)),
    comparable(await red.payloads(`${name}-rejected`, rejections)),
  ];
  const [one, apart] = [await results("one"), await results("separate")];
  expect(one.map(({ length }) => length)).toEqual([calls, rejections]);
  expect(one).toEqual(apart);
});

test("faint repeats are read together, by the separate nodes too", async () => {
  const sent = Array.from({ length: 20 }, (_, i) => `${1000 + 431 * i}${9000 - 377 * i}31`);
  await red.deploy(
    inlet("in", [...DECODERS, "decoder"]),
    node("decoder", "decoder", {}, "one"),
    decoders("separate"),
    ["one", "separate"].map(tap),
  );
  await red.send("in", audio(...sent.flatMap((digits) => Array(3).fill(`fms:${digits}`)), "--snr", 3));
  for (const name of ["one", "separate"]) {
    const heard = () => new Set(red.tapped(name).map(({ payload }) => payload.digits));
    await until(() => heard().size >= 18, `18 of 20 at "${name}"`);
    expect(sent).toEqual(expect.arrayContaining([...heard()]));
  }
});

test("only what is ticked comes out, and no tick at all is an error", async () => {
  await red.deploy(
    inlet("in", ["decoder", "none"]),
    node("decoder", "decoder", { zvei: false, tone: false, standard: "nonsense" }, "calls"),
    node("none", "decoder", { zvei: false, fms: false, tone: false, pocsag: false }),
    tap("calls"),
  );
  await red.send("in", audio("zvei:1A159131", "fms:6866011031", "tone:23282", "pocsag:1234567"));
  expect((await red.payloads("calls", 2)).map(({ protocol }) => protocol)).toEqual(["fms", "pocsag"]);
  expect((await red.errors(1))[0]).toContain("no protocol is ticked");
});

test("no two protocols claim one setting or flag, as they stand side by side", () => {
  const claims = (keysOf) => PROTOCOL_DEFINITIONS.flatMap(keysOf);
  for (const keys of [
    claims(({ name, settings }) => [name, ...Object.keys(settings.fields)]),
    claims(({ flags }) => Object.keys(flags)),
  ]) {
    expect(keys).toEqual([...new Set(keys)]);
  }
});
