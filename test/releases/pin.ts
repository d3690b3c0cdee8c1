// node --import tsx test/releases/pin.ts COMMIT: builds a release, and keeps what it makes in a folder beside this file.

import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { config, decoders, inlet, node } from "../support/node-red.js";
import { freePort } from "../support/ports.js";
import { StandIn } from "../support/services.js";
import { clearScratch, ROOT, run, scratch, sleep, until } from "../support/tools.js";
import {
  command,
  declarationsOf,
  ENTRIES,
  flagsOf,
  resumeAlarms,
  resumeStation,
  runCommands,
  runFlows,
  startNodeRed,
} from "./observe.js";

const [commit] = process.argv.slice(2);
const root = scratch();
const keep = (name, value) =>
  writeFileSync(join(ROOT, "test/releases", commit, `${name}.json`), `${JSON.stringify(value)}\n`);
const filesIn = (folder) => readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "utf8")]);
const printed = (source) =>
  JSON.parse(run(process.execPath, ["--import", "tsx", "--input-type=module", "-e", source], { cwd: root }));

const DOZEN = Array.from({ length: 12 }, (_, i) => `zvei:${(i % 4) + 1}A159${103 + 71 * i}`);
const NAMES = "68660110;HLF 20\n23282;Wache 1\n1234567;Löschzug 2\n238121;Bus 121\n";
const CALLS = "fms:6866011031 fms:68660110A2:Text zvei:1A159131 vdew:52123456,51000001,DA000002 tone:23282/fire";
const IQ = "--format cu8 --rate 240000 --center 173M --channel 173.05M";
const LINES = [
  `encode ${CALLS} pocsag:1234567/b@512:Ärger pocsag:8/a:0123 -o all.wav --snr 30 --seed 2 --pause 400`,
  "decode all.wav",
  "decode all.wav --json --profile example --names names.csv --verbose",
  "decode all.wav --json --language de --network vdew --charset us --content text --side left",
  "decode all.wav --json --protocols fms,tone --match 68660110xx --match 23282/fire",
  "decode all.wav --json --protocols vdew",
  "encode tone:2323282/675+825 --tones ccir --format s16le --rate 8000 --output tone.raw",
  "decode tone.raw --json --format s16le --rate 8000 --tones ccir --digits 7 --siren 675+825=warning",
  "encode pocsag:1111111/a pocsag:2000000:Brand -o express.wav",
  "decode express.wav --json --express 2000000",
  "encode --acknowledge fms:6866011031 zvei:1A159131 --profile profile.json -o ack.wav",
  "decode ack.wav --json --profile profile.json",
  `encode tone:23282 ${IQ} -o narrow.cu8`,
  `decode narrow.cu8 --json ${IQ} --raster 20000`,
  "encode fms:6866011031 --format cu8 --rate 240000 --subcarrier 7 -o wide.cu8",
  "decode wide.cu8 --json --format cu8 --rate 240000 --subcarrier 7",
  `encode ${DOZEN.join(" ")} -o dozen.wav`,
  "learn dozen.wav --known 103",
  "qre export --from rules.json",
  "qre export 68660110FF --chip pcf8581 --selective AA --group 0F --repeat 9 --binary -o fms.bin",
  "qre import fms.bin --fms",
  "decode missing.wav",
  "decode all.wav --tones nonsense",
];

async function pinFlows() {
  const examples = (folder) =>
    Object.fromEntries(filesIn(join(root, "examples", folder)).map(([name, text]) => [name, JSON.parse(text)]));
  const demo = printed('console.log(JSON.stringify((await import("./packages/flows/src/demo/flow.ts")).demoFlow()))');
  const sets = [];
  for (const flows of [{ ...examples("English"), demo }, examples("Deutsch")]) {
    const { results, errors } = await runFlows(root, flows, () => sleep(8000));
    if (errors.length > 0) throw new Error(errors.join("\n"));
    sets.push({ flows, results });
  }
  keep("flows", sets);
}

/** A station that has learned a profile and read a name list, and whose broker has gone away. */
async function pinStation() {
  const red = await startNodeRed(root);
  writeFileSync(join(red.userDir, "names.csv"), NAMES);
  const flow = [
    ...inlet("in", ["demod", "tone", "pocsag"]),
    ...decoders("match", { profile: "profile" }),
    config("profile", "frame-profile"),
    config("names", "directory", { file: "/no/such/folder/names.csv" }),
    config("broker", "mqtt-broker", { url: `mqtt://127.0.0.1:${await freePort()}` }),
    node("match", "qre-matcher", { rules: [{ name: "Wache 1", pattern: "23282" }], directory: "names" }, "out", "out"),
    node("out", "mqtt-publisher", { broker: "broker", directory: "names", discovery: true }),
  ];
  const list = join(red.userDir, "names.csv");
  await red.deploy(flow.map((each) => (each.file ? { ...each, file: list } : each)));
  const calls = [...DOZEN, "fms:6866011031", "tone:23282", "pocsag:1234567:Übung"];
  await red.send("in", { payload: command(root, ["encode", ...calls]).stdout });
  await red.status("out", `${calls.length} wait`);
  await until(() => readdirSync(join(red.userDir, "selcall")).length >= 4);
  await red.stop();
  // The list itself is gone from here on, so names can only come from the stored copy.
  const files = filesIn(join(red.userDir, "selcall")).map(([name, text]) => [
    name,
    text.replace(list, "/no/such/folder/names.csv"),
  ]);
  const station = { flow, files: Object.fromEntries(files), telegram: "zvei:4A238121", waiting: calls.length };
  keep("station", { ...station, results: await resumeStation(root, station) });
}

/** An alarm chain whose service has taken one alarm, but neither its announcement nor the next alarm. */
async function pinAlarms() {
  const [red, ntfy] = await Promise.all([startNodeRed(root), StandIn.start("ntfy")]);
  const flow = [
    ...inlet("in", "filter"),
    ...inlet("audio", "decoder"),
    node("decoder", "decoder", {}, "filter"),
    node("filter", "repeat-filter", {}, "rules"),
    node("rules", "qre-matcher", { rules: [{ name: "Wache", pattern: "123456x" }], repeatSeconds: 255 }, "incident"),
    node("incident", "incident", { windowSeconds: 600 }, ["phone", "recorder"]),
    node("recorder", "recorder", { waitSeconds: 3, quietSeconds: 1 }),
    node("phone", "notifier", ntfy.settings),
    node("board", "board", { credentials: { key: "key" } }),
  ];
  await red.deploy(flow);
  await red.api("POST", "/selcall/language", { language: "de" });
  const folder = scratch();
  command(root, ["encode", "pocsag:1234567:Brand am Markt 1", "-o", "page.wav"], folder);
  run("espeak-ng", ["-w", "speech.wav", "Fire at the market, number one"], { cwd: folder });
  const audio = run("sox", ["page.wav", "speech.wav", "-t", "wav", "-", "pad", 0, 4], { cwd: folder });
  ntfy.script.push(undefined, ...Array(100).fill([503, {}]));
  await red.send("audio", { payload: audio, end: true });
  await until(() => ntfy.requests.length > 1);
  const page = (address, text) => ({ protocol: "pocsag", address, function: 3, functionLabel: "d", text });
  await red.send("in", { payload: page("1234568", "Baum auf der B27") });
  await until(() => ntfy.requests.some(({ json }) => json.message?.includes("B27")));
  await Promise.all([red.stop(), ntfy.stop()]);

  const stored = join(red.userDir, "selcall");
  const files = readdirSync(stored, { recursive: true })
    .filter((name) => statSync(join(stored, name)).isFile())
    .map((name) => {
      // As after a reboot, and in any folder. The word is as long as an epoch, so the database stays whole.
      const text = readFileSync(join(stored, name), "latin1").replace(/"epoch":"\w{8}"/g, '"epoch":"released"');
      return [name, btoa(/\.jsonl?$/.test(name) ? text.replaceAll(red.userDir, "USER_DIR") : text)];
    });
  const further = page("1234569", "Brand am Markt 1");
  const station = { flow, files: Object.fromEntries(files), stoppedMs: Date.now(), further, due: 2 };
  keep("alarms", { ...station, results: await resumeAlarms(root, station) });
}

function pinCommands() {
  const folder = scratch();
  command(root, ["encode", ...DOZEN, "-o", "dozen.wav"], folder);
  command(root, ["qre", "export", "4F159131", "4E238121", "--repeat", "5", "-o", "qre.bin"], folder);
  const files = {
    "names.csv": NAMES,
    "profile.json": command(root, ["learn", "dozen.wav"], folder).stdout.toString(),
    "rules.json": command(root, ["qre", "import", "qre.bin"], folder).stdout.toString(),
  };
  keep("commands", { flags: flagsOf(root), files, results: runCommands(root, LINES, files) });
}

function pinLibrary() {
  const namesOf = (entry) =>
    printed(`console.log(JSON.stringify(Object.keys(await import("./packages/core/dist/${entry}.js"))))`);
  keep("library", {
    names: Object.fromEntries(ENTRIES.map((entry) => [entry, namesOf(entry)])),
    declarations: declarationsOf(root),
  });
}

try {
  run("git", ["clone", "-q", ROOT, root]);
  run("git", ["checkout", "-q", commit], { cwd: root });
  run("npm", ["run", "build"], { cwd: root });
  mkdirSync(join(ROOT, "test/releases", commit), { recursive: true });
  pinLibrary();
  pinCommands();
  await pinStation();
  await pinAlarms();
  await pinFlows();
} finally {
  clearScratch();
}
