import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { freePort } from "./ports.js";
import { until } from "./tools.js";

/** Debian's Python, which has the package. */
export const AIOSMTPD = "/usr/lib/python3/dist-packages/aiosmtpd";
const SCRIPT = fileURLToPath(new URL("mail-server.py", import.meta.url));

/** A real mail server on loopback. `mails` are as Python's own parser reads them. */
export class MailServer {
  mails = [];

  /** With the paths of a certificate and its key, it speaks TLS: from the start, or after STARTTLS. */
  static async start({ port, tls = [] } = {}) {
    const server = new MailServer();
    server.port = port ?? (await freePort());
    server.child = spawn("/usr/bin/python3", ["-u", SCRIPT, server.port, ...tls], {
      stdio: ["ignore", "pipe", "ignore"],
    });
    const lines = createInterface(server.child.stdout);
    await once(lines, "line");
    lines.on("line", (line) => server.mails.push(JSON.parse(line)));
    return server;
  }

  wait(count) {
    return until(() => this.mails.length >= count && this.mails, `${count} mails`);
  }

  async stop() {
    if (this.child.kill()) await once(this.child, "exit");
  }
}
