import { createSocket } from "node:dgram";
import { once } from "node:events";
import { connect, createServer, isIPv6, type Socket } from "node:net";
import { addAbortSignal, PassThrough } from "node:stream";
import { causeOf } from "@selcall/core";

/** Datagrams past this backlog are dropped, as the network would drop them. */
const MAX_UDP_BACKLOG_BYTES = 16 << 20;
/** Finds a dead peer even when a squelch explains its silence. */
const KEEP_ALIVE_MS = 10_000;

export interface Endpoint {
  host: string;
  port: number;
}

/** Like a child's output, a socket's always ends by throwing the reason. */
async function* named(where: Endpoint, bytes: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let cause = "the other side closed the connection";
  try {
    yield* bytes;
  } catch (error) {
    cause = causeOf(error);
  }
  throw new Error(`${cause} (${where.host}:${where.port})`);
}

export function udpInput(where: Endpoint, signal: AbortSignal): AsyncGenerator<Uint8Array> {
  async function* receive(): AsyncGenerator<Uint8Array> {
    const datagrams = addAbortSignal(signal, new PassThrough());
    const socket = createSocket({ type: isIPv6(where.host) ? "udp6" : "udp4", recvBufferSize: 1 << 20 });
    socket.on("message", (datagram) => datagrams.writableLength < MAX_UDP_BACKLOG_BYTES && datagrams.write(datagram));
    socket.on("error", (error) => datagrams.destroy(error));
    socket.bind(where.port, where.host);
    try {
      yield* datagrams;
    } finally {
      await new Promise<void>((resolve) => socket.close(resolve));
    }
  }
  return named(where, receive());
}

/** `converse` may speak to the other side first, and take its greeting off the stream. */
export function tcpInput(
  where: Endpoint,
  signal: AbortSignal,
  converse: (socket: Socket) => AsyncIterable<Uint8Array> = (socket) => socket,
): AsyncGenerator<Uint8Array> {
  async function* receive(): AsyncGenerator<Uint8Array> {
    const socket = addAbortSignal(signal, connect({ ...where, keepAlive: true, keepAliveInitialDelay: KEEP_ALIVE_MS }));
    try {
      yield* converse(socket);
    } finally {
      socket.destroy();
    }
  }
  return named(where, receive());
}

/** Serves one sender. */
export function tcpListenerInput(where: Endpoint, signal: AbortSignal): AsyncGenerator<Uint8Array> {
  async function* receive(): AsyncGenerator<Uint8Array> {
    const server = createServer({ keepAlive: true, keepAliveInitialDelay: KEEP_ALIVE_MS }).listen(
      where.port,
      where.host,
    );
    server.maxConnections = 1;
    let socket: Socket | undefined;
    try {
      [socket] = (await once(server, "connection", { signal })) as [Socket];
      server.on("error", (error) => socket?.destroy(error));
      yield* addAbortSignal(signal, socket);
    } finally {
      socket?.destroy();
      await new Promise((resolve) => server.close(resolve));
    }
  }
  return named(where, receive());
}
