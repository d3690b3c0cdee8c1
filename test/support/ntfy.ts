import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { freePort } from "./ports.js";
import { findProgram, run, scratch, until } from "./tools.js";

/** A real ntfy server on loopback, locked as docs/alarms.md says: without the token, only replies can be published. */
export class Ntfy {
  static async start() {
    const [folder, port] = [scratch(), await freePort()];
    const server = Object.assign(new Ntfy(), { url: `http://127.0.0.1:${port}`, config: join(folder, "server.yml") });
    const settings = {
      "base-url": server.url,
      "listen-http": `127.0.0.1:${port}`,
      "cache-file": join(folder, "cache.db"),
      "attachment-cache-dir": join(folder, "attachments"),
      "auth-file": join(folder, "auth.db"),
      "auth-default-access": "deny-all",
      "visitor-request-limit-exempt-hosts": "127.0.0.1",
    };
    writeFileSync(server.config, JSON.stringify(settings));
    await server.up();
    const env = { ...process.env, NTFY_CONFIG_FILE: server.config, NTFY_PASSWORD: "password" };
    const admin = (...args) => run(findProgram("ntfy"), args, { env }).toString();
    admin("user", "add", "--role=admin", "selcall");
    admin("access", "everyone", "selcall-reply-*", "write-only");
    [server.token] = admin("token", "add", "selcall").match(/tk_\w+/);
    return server;
  }

  async up() {
    this.process = spawn(findProgram("ntfy"), ["serve", "-c", this.config], { stdio: "ignore" });
    await until(() => fetch(`${this.url}/v1/health`).catch(() => undefined));
  }

  /** A notifier's settings for this server. */
  get settings() {
    return { service: "ntfy", ntfyUrl: this.url, credentials: { ntfyToken: this.token } };
  }

  /** What a phone that is subscribed to this topic has got. */
  async messagesOf(topic) {
    const response = await fetch(`${this.url}/${topic}/json?poll=1`, {
      headers: { authorization: `Bearer ${this.token}` },
    });
    return (await response.text()).split("\n").filter(Boolean).map(JSON.parse);
  }

  wait(topic, count) {
    let messages;
    return until(
      async () => {
        messages = await this.messagesOf(topic);
        return messages.length >= count && messages;
      },
      () => `${count} at ${topic}: ${JSON.stringify(messages)}`,
    );
  }

  async stop() {
    if (this.process.exitCode !== null || this.process.signalCode) return;
    this.process.kill();
    await once(this.process, "exit");
  }
}
