// What a build does with a release's flows, files and command lines. `pin.ts` records it from the release itself, and
// `releases.test.ts` holds today's build against that.

import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, normalize } from "node:path";
import { Mosquitto } from "../support/mosquitto.js";
import { inlet, NodeRed, STEPPING_CLOCK, tap } from "../support/node-red.js";
import { StandIn } from "../support/services.js";
import { scratch, until } from "../support/tools.js";

/** `root` is a built checkout. */
export function command(root, args, cwd = undefined) {
  const cli = join(root, JSON.parse(readFileSync(join(root, "package.json"), "utf8")).bin.selcall);
  const { status, stdout } = spawnSync(process.execPath, [cli, ...args], { cwd, maxBuffer: 1 << 30 });
  return { status, stdout };
}

export function startNodeRed(root, options = {}) {
  return NodeRed.start({ settings: { nodesDir: [join(root, "packages/node-red-nodes")] }, ...options });
}

/** These differ from run to run, or are estimates. */
const UNPINNED = new Set(["id", "time", "snr", "offset", "frequencyOffset", "tonesHz", "timestamp", "_msgid"]);

export function pinnable(value) {
  const text = JSON.stringify(value, (key, each) => (UNPINNED.has(key) ? undefined : each));
  return JSON.parse(text.replace(/\d{4}-\d\d-\d\dT[\d:.]+Z/g, "TIME"));
}

const TRAFFIC = [
  "fms:6866011031",
  "zvei:1A159131",
  "vdew:52123456,51000001,DA000002",
  "pocsag:1234567/a:Übung: Brand Hauptstraße 12",
  "tone:23282/fire",
  "fms:68660110A2:Anfahrt über Nordtor",
];
const IQ = { format: "cu8", rate: 1_200_000, frequency: 173_500_000 };
/** Nodes whose input is the flow's result. */
const ENDS = ["debug", "http request", "file"];

/** Runs flows side by side, with traffic in place of their radios and each button clicked. `settle` waits for the results. */
export async function runFlows(root, flows, settle) {
  const [red, broker, ntfy] = await Promise.all([startNodeRed(root), Mosquitto.start(), StandIn.start("ntfy")]);
  try {
    const subscriber = await broker.subscribe("selcall/#");
    const nodes = Object.values(flows).flat();
    const sources = nodes.filter(({ type, kind }) => type === "selcall-audio-source" && kind !== "messages");
    const adapt = (each) => {
      if (ENDS.includes(each.type)) return { ...tap(each.id), z: each.z };
      if (sources.includes(each)) return { ...each, kind: "messages", realTime: false };
      if (each.type === "selcall-notifier") return { ...each, ...ntfy.settings };
      if (each.type === "selcall-board") return { ...each, path: `/${each.id}` };
      return each.type === "mqtt-broker" ? { ...each, port: broker.port } : each;
    };
    const inlets = sources.flatMap(({ id, z }) => inlet(`in-${id}`, id).map((each) => ({ ...each, z })));
    await red.deploy(withBroker(nodes, broker.url).map(adapt), inlets);
    await until(() => red.log.includes("Connected to broker") || !nodes.some(({ type }) => type === "mqtt in"));

    const audio = command(root, ["encode", ...TRAFFIC]).stdout;
    const iqFlags = ["--format", IQ.format, "--rate", `${IQ.rate}`, "--center", `${IQ.frequency}`];
    const iq = command(root, ["encode", TRAFFIC[0], ...iqFlags, "--channel", "173.24M"]).stdout;
    for (const { id, kind } of sources) {
      await red.send(`in-${id}`, kind === "rtl_sdr" ? { ...IQ, payload: iq, end: true } : { payload: audio });
    }
    for (const { id } of nodes.filter(({ type }) => type === "inject")) await red.api("POST", `/inject/${id}`, {});

    const distinct = (values) =>
      [...new Set(values.map((value) => JSON.stringify(pinnable(value))))].sort().map(JSON.parse);
    const results = () => ({
      ...Object.fromEntries(
        Object.entries(flows).flatMap(([name, flow]) =>
          flow
            .filter(({ type }) => ENDS.includes(type))
            .map(({ id }, i) => [`${name}, end ${i + 1}`, distinct(red.tapped(id).map(({ payload }) => payload))]),
        ),
      ),
      broker: distinct(subscriber.received.map(({ topic, payload }) => ({ topic, payload }))),
    });
    await settle(results);
    return { results: results(), errors: red.log.split("\n").filter((line) => line.includes("[error]")) };
  } finally {
    await Promise.all([red.stop(), broker.stop(), ntfy.stop()]);
  }
}

const withBroker = (flow, url) => flow.map((each) => (each.type === "selcall-mqtt-broker" ? { ...each, url } : each));

/** Starts a station on the files that it left behind, and gives it one ZVEI telegram to check and name. */
export async function resumeStation(root, { flow, files, telegram, waiting }) {
  const userDir = scratch();
  mkdirSync(join(userDir, "selcall"));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(userDir, "selcall", name), content);
  // The calls have been waiting since the release, so the clock is put back to then.
  const lastMs = Math.max(...Object.values(files).flatMap((text) => text.match(/(?<="queuedMs":)\d+/g) ?? []));
  const clock = join(userDir, "clock.cjs");
  writeFileSync(clock, `const { now } = Date; const step = ${lastMs} - now(); Date.now = () => now() + step;`);
  const [red, broker] = await Promise.all([startNodeRed(root, { userDir, flags: ["-r", clock] }), Mosquitto.start()]);
  try {
    const { wait, client } = await broker.subscribe("#");
    await red.deploy(withBroker(flow, broker.url));
    await wait(/^selcall\//, waiting);
    await client.publishAsync("homeassistant/status", "online");
    await red.send("in", { payload: command(root, ["encode", telegram]).stdout });
    const calls = await wait(/^selcall\//, waiting + 1);
    const [device] = await wait(/^homeassistant\/device\//);
    return {
      waited: calls.slice(0, waiting).map(({ topic, payload }) => ({ topic, payload })),
      heard: pinnable(calls[waiting].payload),
      device: { topic: device.topic, components: Object.keys(device.payload.components).sort() },
      setAside: red.log.split("\n").filter((line) => /set aside|outbox/.test(line)),
    };
  } finally {
    await Promise.all([red.stop(), broker.stop()]);
  }
}

/** Starts an alarm chain on the files that it left behind, which are in base64, and pages a further unit. */
export async function resumeAlarms(root, { flow, files, stoppedMs, further, due }) {
  const userDir = scratch();
  for (const [name, content] of Object.entries(files)) {
    const path = join(userDir, "selcall", name);
    mkdirSync(dirname(path), { recursive: true });
    const bytes = Buffer.from(content, "base64");
    writeFileSync(path, /\.jsonl?$/.test(name) ? bytes.toString().replaceAll("USER_DIR", userDir) : bytes);
  }
  writeFileSync(join(userDir, "clock-offset"), String(stoppedMs - Date.now()));
  const [red, ntfy] = await Promise.all([
    startNodeRed(root, { userDir, flags: STEPPING_CLOCK }),
    StandIn.start("ntfy"),
  ]);
  try {
    await red.deploy(flow.map((each) => (each.type === "selcall-notifier" ? { ...each, ...ntfy.settings } : each)));
    await ntfy.wait(due);
    await red.send("in", { payload: further });
    await ntfy.wait(due + 1);
    const board = async (route) => (await red.api("GET", `/selcall-board/${route}?key=key`)).body;
    return {
      sent: ntfy.taken.map(({ json, bytes, method }) =>
        method === "PUT" ? { soundBytes: bytes.length } : { title: json.title, priority: json.priority },
      ),
      history: (await board("calls.json")).map(({ address, text }) => ({ address, text })),
      onBoard: (await board("state.json")).alarms.map(({ title, hasAnnouncement }) => ({ title, hasAnnouncement })),
      setAside: red.log.split("\n").filter((line) => /set aside/.test(line)),
    };
  } finally {
    await Promise.all([red.stop(), ntfy.stop()]);
  }
}

/** Runs command lines in order, in one folder. A line may end in "> FILE". */
export function runCommands(root, lines, files) {
  const folder = scratch();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return lines.map((line) => {
    const [words, target] = line.split(" > ");
    const { status, stdout } = command(root, words.split(" "), folder);
    if (target) writeFileSync(join(folder, target), stdout);
    const text = stdout.toString();
    // A readable line begins with an offset and ends with an estimate of the S/N.
    const output = words.includes("--json")
      ? text.split("\n").filter(Boolean).map(JSON.parse).map(pinnable)
      : text.replace(/^ *[\d.]+ s +|[+-]\d+ Hz +|-?[\d.]+ dB/gm, "");
    return { line, status, output };
  });
}

export function flagsOf(root) {
  const flagsIn = (name) =>
    [
      ...new Set(
        command(root, [name, "--help"])
          .stdout.toString()
          .match(/--[a-z]+/g),
      ),
    ].sort();
  return Object.fromEntries(["decode", "learn", "encode", "qre"].map((name) => [name, flagsIn(name)]));
}

export const ENTRIES = ["index", "portable"];

/** The declarations that the library's entry points reach. Private members would make every class a type of its own. */
export function declarationsOf(root) {
  const declarations = {};
  const add = (path) => {
    if (path in declarations) return;
    const text = readFileSync(join(root, "packages/core/dist", path), "utf8");
    declarations[path] = text.replace(/\/\*\*.*?\*\/\s*/gs, "").replace(/^ *private .*\n/gm, "");
    for (const [, target] of text.matchAll(/"(\.[^"]*)\.js"/g)) add(normalize(join(dirname(path), `${target}.d.ts`)));
  };
  for (const entry of ENTRIES) add(`${entry}.d.ts`);
  return declarations;
}
