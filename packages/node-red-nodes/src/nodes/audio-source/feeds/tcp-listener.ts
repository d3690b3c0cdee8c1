import { EventEmitter, once } from "node:events";
import { createServer, type Server, type Socket } from "node:net";
import { addAbortSignal, PassThrough } from "node:stream";
import type { Lifetime } from "../../../framework/lifetime.js";
import { type Endpoint, KEEP_ALIVE } from "./sockets.js";

/** Past this, the oldest that has sent nothing makes room. */
const MAX_WAITING = 64;
/** A sender that has been silent this long gives way to one that has something to send. */
const GIVE_WAY_MS = 1000;

interface Sender {
  socket: Socket;
  /** Keeps what arrived before a reset. */
  bytes: PassThrough;
  lastMs?: number;
}

/** Serves one sender at a time, in the order in which they came. A client that sends nothing is in nobody's way. */
export class TcpListener {
  private server?: Server;
  private waiting: Sender[] = [];
  private readonly news = new EventEmitter();

  constructor(
    private readonly where: Endpoint,
    private readonly lifetime: Lifetime,
  ) {}

  async *nextSender(signal: AbortSignal): AsyncGenerator<Uint8Array> {
    this.server ??= this.listen();
    while (!this.ready) await once(this.news, "change", { signal });
    const sender = this.ready;
    this.waiting = this.waiting.filter((other) => other !== sender);
    const check = this.lifetime.timer(() => {
      if (this.ready && performance.now() - (sender.lastMs ?? 0) > GIVE_WAY_MS) sender.socket.destroy();
      else check.start(GIVE_WAY_MS / 4);
    });
    check.start(GIVE_WAY_MS / 4);
    try {
      for await (const chunk of addAbortSignal(signal, sender.bytes)) {
        sender.lastMs = performance.now();
        yield chunk;
      }
    } finally {
      check.stop();
      sender.socket.destroy();
    }
  }

  private get ready(): Sender | undefined {
    return this.waiting.find(({ lastMs }) => lastMs !== undefined);
  }

  private listen(): Server {
    const server = createServer(
      KEEP_ALIVE,
      this.lifetime.guard((socket: Socket) => this.admit(socket)),
    );
    server.on("error", (error) => {
      if (server.listening) return;
      this.server = undefined;
      server.close();
      if (this.news.listenerCount("error") > 0) this.news.emit("error", error);
    });
    return this.lifetime.own(server, () => server.close()).listen(this.where.port, this.where.host);
  }

  private admit(socket: Socket): void {
    const sender: Sender = { socket: this.lifetime.own(socket, () => socket.destroy()), bytes: new PassThrough() };
    socket.pipe(sender.bytes, { end: false });
    socket.once("data", () => {
      sender.lastMs = performance.now();
      this.news.emit("change");
    });
    socket.once("close", () => {
      sender.bytes.end();
      if (sender.lastMs === undefined) this.waiting = this.waiting.filter((other) => other !== sender);
    });
    if (this.waiting.push(sender) <= MAX_WAITING) return;
    const idle = this.waiting.findIndex(({ lastMs }) => lastMs === undefined);
    this.waiting.splice(idle, 1)[0].socket.destroy();
  }
}
