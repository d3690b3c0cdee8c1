// npm start: Node-RED with the demo flow, and an MQTT broker for it, in one process and on loopback.

import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { type AddressInfo, createServer } from "node:net";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { causeOf } from "@selcall/core";
import { replaceFile } from "@selcall/node-red/src/framework/disk.js";
import { Aedes } from "aedes";
import type { FlowNode } from "../flow.js";
import { demoFlow, fromEnvironment, WEBHOOK_URL } from "./flow.js";
import { demoTraffic } from "./traffic.js";

const HOST = "127.0.0.1";
const { env } = process;
const require = createRequire(import.meta.url);

async function startBroker(): Promise<string> {
  const port = env.SELCALL_MQTT_PORT || "1883";
  const broker = await Aedes.createBroker();
  try {
    const server = createServer({ noDelay: true }, broker.handle).listen(Number(port), HOST);
    await once(server, "listening");
    return `mqtt://${HOST}:${(server.address() as AddressInfo).port}`;
  } catch (error) {
    console.error(`The demo's broker cannot use port ${port}: ${causeOf(error)}.`);
    console.error("Set SELCALL_MQTT_PORT to another port, or SELCALL_MQTT_URL to a broker of your own.");
    process.exit(1);
  }
}

// npm runs scripts in the project's root; INIT_CWD is where the user typed the command.
const userDir = env.SELCALL_USER_DIR
  ? resolve(env.INIT_CWD ?? "", env.SELCALL_USER_DIR)
  : fileURLToPath(new URL("../../../../.selcall", import.meta.url));
const flowFile = join(userDir, "flows.json");
const settingsFile = join(userDir, "demo-settings.cjs");
const settings = {
  uiHost: HOST,
  uiPort: Number(env.PORT || 1880),
  flowFile,
  flowFilePretty: true,
  nodesDir: [dirname(require.resolve("@selcall/node-red/package.json"))],
  telemetry: { enabled: false, updateNotification: false },
  editorTheme: {
    tours: false,
    page: { scripts: [fileURLToPath(new URL("show-monitor.js", import.meta.url))] },
    palette: { categories: ["subflows", "selcall", "common", "function", "network", "sequence", "parser", "storage"] },
  },
};

mkdirSync(userDir, { recursive: true });
const flow: FlowNode[] = existsSync(flowFile) ? JSON.parse(readFileSync(flowFile, "utf8")) : demoFlow();
// With no address the webhook's node would only report that it has none.
for (const node of flow) if (node.webhookUrl === WEBHOOK_URL) node.d = !env.SELCALL_WEBHOOK_URL;
replaceFile(flowFile, JSON.stringify(flow, null, 2));
writeFileSync(
  settingsFile,
  `// Written anew by each npm start.\nmodule.exports = ${JSON.stringify(settings, null, 2)};\n`,
);
env.SELCALL_DEMO_AUDIO = join(userDir, "demo-traffic.wav");
writeFileSync(env.SELCALL_DEMO_AUDIO, demoTraffic());
env.SELCALL_MQTT_URL ||= await startBroker();

const keyFile = join(userDir, "board-key");
if (!env.SELCALL_BOARD_KEY && !existsSync(keyFile)) replaceFile(keyFile, randomBytes(12).toString("hex"));
env.SELCALL_BOARD_KEY ||= readFileSync(keyFile, "utf8");

// Node-RED fills the variable in, and encrypts this file at the first deploy.
const credentialFile = join(userDir, "flows_cred.json");
const board = flow.find(({ type }) => type === "selcall-board");
if (board && !existsSync(credentialFile))
  replaceFile(credentialFile, JSON.stringify({ [board.id]: { key: fromEnvironment("SELCALL_BOARD_KEY") } }));

const address = `http://${HOST}:${settings.uiPort}`;
const links = [
  `  editor  ${address}`,
  board
    ? `  board   ${address}${board.path}?key=${encodeURIComponent(env.SELCALL_BOARD_KEY)}`
    : `  board   none in this flow; delete ${userDir} to start anew`,
  `  calls   ${env.SELCALL_MQTT_URL.replace(/\/\/.*@/, "//")}, under selcall/#`,
];
// After Node-RED's own lines, so that they stay in sight.
require("node-red").events.once("flows:started", () =>
  setImmediate(() => console.log(["\nselcall demo", ...links, ""].join("\n"))),
);
process.argv = [process.argv[0], require.resolve("node-red/red.js"), "--userDir", userDir, "--settings", settingsFile];
require("node-red/red.js");
