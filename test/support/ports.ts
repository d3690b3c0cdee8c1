// The system's choice of a free port will not do for a port that is opened later, or closed and opened again: it may give
// the same number twice, or give it to another program in between.

import { randomInt } from "node:crypto";
import { createSocket } from "node:dgram";
import { once } from "node:events";
import { createServer } from "node:net";

const HOST = "127.0.0.1";
/** Below the ports that Linux, macOS and Windows hand out by themselves. */
const FIRST_PORT = 20_000;
const BLOCK = { ports: 50, count: 240 };

async function opens(socket) {
  try {
    await once(socket, "listening");
    return true;
  } catch (error) {
    if (error.code !== "EADDRINUSE") throw error;
    return false;
  }
}

async function isFree(port) {
  const sockets = [createServer().listen(port, HOST), createSocket("udp4").bind(port, HOST)];
  const opened = await Promise.all(sockets.map(opens));
  await Promise.all(sockets.map((socket) => new Promise((resolve) => socket.close(resolve))));
  return opened.every(Boolean);
}

/** A process owns a block of ports by listening on its first one, until it ends. */
async function* ownPorts() {
  const start = randomInt(BLOCK.count);
  for (let block = 0; block < BLOCK.count; block++) {
    const first = FIRST_PORT + BLOCK.ports * ((start + block) % BLOCK.count);
    if (!(await opens(createServer().listen(first, HOST).unref()))) continue;
    for (let port = first + 1; port < first + BLOCK.ports; port++) if (await isFree(port)) yield port;
  }
}

const ports = ownPorts();

/** Free for TCP and UDP, and given to no other caller in any test process that is running. */
export async function freePort() {
  const { done, value } = await ports.next();
  if (done) throw new Error("no free port is left for the tests");
  return value;
}
