import { createSocket, type Socket as UdpSocket } from "node:dgram";
import { connect, isIPv6, type Socket } from "node:net";
import { addAbortSignal, PassThrough } from "node:stream";
import { causeLabel, LabelledError, type PcmLayout } from "@selcall/core";
import type { Lifetime } from "../../../framework/lifetime.js";
import { SampleBounds } from "./sample-bounds.js";

/** Datagrams past this backlog are dropped, as the network would drop them. */
const MAX_UDP_BACKLOG_BYTES = 16 << 20;
/** Finds a dead peer even when a squelch explains its silence. */
export const KEEP_ALIVE = { keepAlive: true, keepAliveInitialDelay: 10_000 };
/** A sender's "localhost" may be either. */
const LOOPBACK = ["127.0.0.1", "::1"];

export interface Endpoint {
  host: string;
  port: number;
}

/** Like a child's output, a socket's always ends by throwing the reason. */
export async function* named(where: Endpoint, bytes: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let cause = causeLabel({ code: "ECONNRESET" });
  try {
    yield* bytes;
  } catch (error) {
    cause = causeLabel(error);
  }
  throw new LabelledError(`${cause.en} (${where.host}:${where.port})`, `${cause.de} (${where.host}:${where.port})`);
}

export async function* udpInput(
  { host, port }: Endpoint,
  layout: PcmLayout | undefined,
  lifetime: Lifetime,
  signal: AbortSignal,
): AsyncGenerator<Uint8Array> {
  const datagrams = addAbortSignal(signal, new PassThrough());
  const bounds = layout && new SampleBounds(layout);
  const take = lifetime.guard((datagram: Buffer) => {
    const bytes = bounds?.take(datagram, performance.now()) ?? datagram;
    if (datagrams.writableLength < MAX_UDP_BACKLOG_BYTES) datagrams.write(bytes);
  });
  const close = (socket: UdpSocket): Promise<void> => new Promise((resolve) => socket.close(resolve));
  const sockets = (host === "localhost" || host === LOOPBACK[0] ? LOOPBACK : [host]).map((address) => {
    const socket = createSocket({ type: isIPv6(address) ? "udp6" : "udp4", recvBufferSize: 1 << 20 }, take);
    return lifetime.own(socket, close).bind(port, address);
  });
  // The second is a courtesy, and a machine may have no IPv6.
  sockets[0].on("error", (error) => datagrams.destroy(error));
  try {
    yield* datagrams;
  } finally {
    await Promise.all(sockets.map(close));
  }
}

/** `converse` may speak to the other side first, and take its greeting off the stream. */
export async function* tcpInput(
  where: Endpoint,
  lifetime: Lifetime,
  signal: AbortSignal,
  converse: (socket: Socket) => AsyncIterable<Uint8Array> = (socket) => socket,
): AsyncGenerator<Uint8Array> {
  const socket = lifetime.own(connect({ ...where, ...KEEP_ALIVE }), (open) => open.destroy());
  try {
    yield* converse(addAbortSignal(signal, socket));
  } finally {
    socket.destroy();
  }
}
