import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { userInfo } from "node:os";
import { join } from "node:path";
import { connectAsync } from "mqtt";
import { freePort } from "./ports.js";
import { findProgram, scratch, until } from "./tools.js";

/** A client that keeps every message; those in JSON are parsed. */
export async function subscribe(url, topic = "#", options = {}) {
  const received = [];
  const client = await connectAsync(url, { reconnectPeriod: 50, ...options });
  client.on("error", () => undefined);
  client.on("message", (name, bytes, { retain, dup }) => {
    const text = bytes.toString();
    received.push({
      topic: name,
      payload: text.startsWith("{") ? JSON.parse(text) : text,
      retain,
      isResent: dup,
      atMs: performance.now(),
    });
  });
  await client.subscribeAsync(topic, { qos: 1 });
  const on = (pattern) => received.filter((message) => pattern.test(message.topic));
  const wait = (pattern, count = 1) =>
    until(
      () => on(pattern).length >= count && on(pattern),
      () => `${count} on ${pattern}; got ${received.map((m) => m.topic)}`,
    );
  return { client, received, on, wait };
}

/** A real Mosquitto on loopback that keeps its sessions across restarts. */
export class Mosquitto {
  clients = [];

  static async start(more = "allow_anonymous true") {
    const broker = Object.assign(new Mosquitto(), { folder: scratch(), port: await freePort() });
    const lines = [
      `user ${userInfo().username}`,
      "persistence true",
      `persistence_location ${broker.folder}/`,
      "max_queued_messages 0",
      "set_tcp_nodelay true",
    ];
    writeFileSync(
      join(broker.folder, "mosquitto.conf"),
      [...lines, `listener ${broker.port} 127.0.0.1`, more, ""].join("\n"),
    );
    await broker.up();
    return broker;
  }

  get url() {
    return `mqtt://127.0.0.1:${this.port}`;
  }

  async up() {
    let log = "";
    this.process = spawn(findProgram("mosquitto"), ["-c", join(this.folder, "mosquitto.conf")]);
    this.process.stderr.on("data", (text) => {
      log += text;
    });
    await until(
      () => log.includes(" running"),
      () => `Mosquitto:\n${log}`,
    );
  }

  /** It takes connections and answers nothing, until `wake`. */
  hang() {
    this.process.kill("SIGSTOP");
  }

  wake() {
    this.process.kill("SIGCONT");
  }

  async down() {
    if (this.process.exitCode !== null) return;
    this.process.kill();
    this.process.kill("SIGCONT");
    await once(this.process, "exit");
  }

  async subscribe(topic = "#", options = {}, url = this.url) {
    const subscriber = await subscribe(url, topic, options);
    this.clients.push(subscriber.client);
    return subscriber;
  }

  async stop() {
    for (const client of this.clients) client.end(true);
    await this.down();
  }
}
