import { createSocket } from "node:dgram";
import { encodeCalls, encodePcm, parseOutgoing } from "../../packages/core/src/index.js";

/** Calls as 16-bit samples, with no silence before or after them. */
export const pcm = (texts, options = {}) =>
  encodePcm([encodeCalls([texts].flat().map(parseOutgoing), { rateHz: 48_000, pauseMs: 0, ...options })], "s16le");

export async function sendUdp(port, bytes, { size = 1024, host = "127.0.0.1" } = {}) {
  const socket = createSocket(host.includes(":") ? "udp6" : "udp4");
  for (let at = 0; at < bytes.length; at += size)
    await new Promise((resolve) => socket.send(bytes.subarray(at, at + size), port, host, resolve));
  socket.close();
}
