import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { freePort } from "./ports.js";
import { ROOT, scratch, sleep, until } from "./tools.js";

const TAP = "TAP ";
export const STEPPING_CLOCK = ["-r", join(ROOT, "test/support/stepping-clock.cjs")];

/** A node on the test's tab. Each further argument is one output's target, or a list of them. */
export const node = (id, type, settings = {}, ...outputs) => ({
  id,
  type: type.startsWith("core:") ? type.slice(5) : `selcall-${type}`,
  z: "tab",
  x: 200,
  y: 100,
  wires: outputs.map((targets) => [targets ?? []].flat()),
  ...settings,
});
export const config = (id, type, settings = {}) => ({ id, type: `selcall-${type}`, ...settings });

/** Hands the messages that reach it to the test; see `NodeRed.tapped`. */
export const tap = (id) =>
  node(id, "core:function", {
    func: `console.log("${TAP}" + JSON.stringify({ ...msg, req: undefined, res: undefined, tap: "${id}" }));`,
  });

/** Lets `NodeRed.send` put messages into `targets`. Buffers travel as base64 in "bytes". */
export const inlet = (id, targets) => [
  node(`${id}-http`, "core:http in", { url: `/${id}`, method: "post" }, `${id}-unpack`),
  node(
    `${id}-unpack`,
    "core:function",
    {
      outputs: 2,
      func: `const unpack = ({ bytes, ...rest }) => bytes === undefined ? rest : { ...rest, payload: Buffer.from(bytes, "base64") };
        return [msg.payload.map(unpack), { req: msg.req, res: msg.res, payload: "" }];`,
    },
    targets,
    `${id}-reply`,
  ),
  node(`${id}-reply`, "core:http response"),
];

/** Every decoder, from `demod`, `tone` and `pocsag` to `target`. */
export const DECODERS = ["demod", "tone", "pocsag"];
export const decoders = (target, parser = {}) => [
  node("demod", "ffsk-demod", {}, "parser"),
  node("parser", "telegram-parser", parser, "vdew"),
  node("vdew", "vdew-concatenator", {}, "fms"),
  node("fms", "fms-interpreter", {}, target),
  node("tone", "tone-decoder", {}, target),
  node("pocsag", "pocsag-decoder", {}, target),
];

export const example = (name, folder = "English") =>
  JSON.parse(readFileSync(join(ROOT, "examples", folder, `${name}.json`), "utf8"));

/** Stops, in reverse order, what a test has started. */
export function running(afterEach) {
  const all = [];
  afterEach(async () => {
    for (const each of all.splice(0).reverse()) await each.stop();
  });
  return async (promise) => all[all.push(await promise) - 1];
}

/** A real Node-RED process with the built nodes. */
export class NodeRed {
  log = "";
  messages = [];

  static async start(options = {}) {
    const red = Object.assign(new NodeRed(), { userDir: scratch(), port: await freePort(), ...options });
    await red.boot();
    return red;
  }

  get url() {
    return `http://127.0.0.1:${this.port}`;
  }

  async boot() {
    const settings = {
      uiHost: "127.0.0.1",
      uiPort: this.port,
      flowFile: "flows.json",
      credentialSecret: false,
      apiMaxLength: "50mb",
      telemetry: { enabled: false, updateNotification: false },
      editorTheme: { tours: false, palette: { catalogues: [] } },
      nodesDir: [join(ROOT, "packages/node-red-nodes")],
      ...this.settings,
    };
    writeFileSync(
      join(this.userDir, "settings.js"),
      `module.exports = { ...${JSON.stringify(settings)}, ${this.rawSettings ?? ""} };`,
    );
    const script = this.script ?? createRequire(import.meta.url).resolve("node-red/red.js");
    const env = { ...process.env, ...this.env };
    this.process = spawn(this.node ?? process.execPath, [...(this.flags ?? []), script, "--userDir", this.userDir], {
      env,
      cwd: this.userDir,
    });
    this.log = "";
    for (const input of [this.process.stdout, this.process.stderr]) {
      createInterface({ input }).on("line", (line) => {
        if (line.endsWith("Starting flows")) this.messages = [];
        if (line.startsWith(TAP)) {
          this.messages.push(JSON.parse(line.slice(TAP.length)));
          this.onTap?.(this.messages.at(-1));
        } else this.log += `${line}\n`;
      });
    }
    await until(
      () => this.log.includes("Started flows") && this.log.includes("Server now running"),
      () => `Node-RED:\n${this.log}`,
    );
  }

  async api(method, path, body = undefined, headers = {}) {
    const response = await fetch(this.url + path, {
      method,
      // A connection that is kept may time out just as it is used again.
      headers: { "content-type": "application/json", connection: "close", ...headers },
      body: JSON.stringify(body),
    });
    const text = await response.text();
    return { status: response.status, body: /^[[{]/.test(text) ? JSON.parse(text) : text };
  }

  /** Errors arrive at the tap "errors" and statuses at "statuses", unless the flow brings its own tab. */
  deploy(...parts) {
    return this.deployAs("full", ...parts);
  }

  /** With the type "nodes", only those that have changed are started again. */
  async deployAs(type, ...parts) {
    const nodes = parts.flat(2);
    const frame = [
      { id: "tab", type: "tab", label: "test" },
      node("catch", "core:catch", {}, "errors"),
      tap("errors"),
      node("status", "core:status", {}, "statuses"),
      tap("statuses"),
    ];
    const starts = () => this.log.split(/Started (?:flows|modified)/).length;
    const startsBefore = starts();
    const { status, body } = await this.api(
      "POST",
      "/flows",
      nodes.some(({ type }) => type === "tab") ? nodes : [...frame, ...nodes],
      { "Node-RED-Deployment-Type": type },
    );
    if (status !== 204) throw new Error(JSON.stringify(body));
    await until(
      () => starts() > startsBefore,
      () => `the deploy:\n${this.log}`,
    );
  }

  async send(id, ...messages) {
    const packed = messages.map(({ payload, ...rest }) =>
      Buffer.isBuffer(payload) ? { ...rest, bytes: payload.toString("base64") } : { ...rest, payload },
    );
    const { status } = await this.api("POST", `/${id}`, packed);
    if (status !== 200) throw new Error(`the inlet answered ${status}`);
  }

  tapped(id) {
    return this.messages.filter((message) => message.tap === id);
  }

  /** The payloads at a tap, once there are `count`. */
  async payloads(id, count) {
    await until(
      () => this.tapped(id).length >= count,
      () => `${count} at "${id}":\n${JSON.stringify(this.messages).slice(-3000)}\n${this.log.slice(-1500)}`,
    );
    return this.tapped(id).map(({ payload }) => payload);
  }

  async errors(count) {
    await this.payloads("errors", count);
    return this.tapped("errors").map(({ error }) => error.message);
  }

  status(id, text) {
    return until(
      () => this.tapped("statuses").some(({ status }) => status.source.id === id && status.text?.includes(text)),
      `status "${text}"`,
      120_000,
    );
  }

  /** Needs the option `flags: STEPPING_CLOCK`. */
  async stepClock(ms) {
    this.clockMs = (this.clockMs ?? 0) + ms;
    writeFileSync(join(this.userDir, "clock-offset"), String(this.clockMs));
    await sleep(60);
  }

  async stop(signal = "SIGTERM") {
    if (this.process.exitCode !== null || this.process.signalCode) return;
    this.process.kill(signal);
    await once(this.process, "exit");
  }
}
