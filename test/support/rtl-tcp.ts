import { once } from "node:events";
import { createServer } from "node:net";
import { sleep } from "./tools.js";

/** Behaves as rtl_tcp does: a 12-byte greeting, five-byte commands, and `iq` over and over at `bytesPerSecond`. */
export async function rtlTcpServer(iq, bytesPerSecond) {
  const state = { commands: [], sockets: new Set() };
  const server = createServer(async (socket) => {
    let pending = Buffer.alloc(0);
    state.sockets.add(socket);
    socket.on("close", () => state.sockets.delete(socket)).on("error", () => undefined);
    socket.on("data", (bytes) => {
      for (pending = Buffer.concat([pending, bytes]); pending.length >= 5; pending = pending.subarray(5)) {
        state.commands.push([pending[0], pending.readInt32BE(1)]);
      }
    });
    // An R820T with 29 gains, in two pieces as TCP may deliver it.
    socket.write("RTL0\0\0");
    await sleep(20);
    socket.write("\0\x05\0\0\0\x1d");
    for (let sent = 0, start = performance.now(); !socket.destroyed; await sleep(10)) {
      while (sent < ((performance.now() - start) / 1000) * bytesPerSecond && socket.writableLength < 1 << 26) {
        const piece = iq.subarray(sent % iq.length, (sent % iq.length) + Math.min(262_144, bytesPerSecond / 20));
        socket.write(piece);
        sent += piece.length;
      }
    }
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const hangUp = () => state.sockets.forEach((socket) => void socket.destroy());
  const close = () => {
    hangUp();
    server.close();
  };
  return Object.assign(state, { port: server.address().port, hangUp, close });
}
