import type { ServerResponse } from "node:http";
import type { Lifetime, Timer } from "../../framework/lifetime.js";
import { type BoardState, HEARTBEAT_MS } from "./contract.js";

const MAX_PAGES = 100;
/** A page that has stopped reading is dropped, and connects again if it is still there. */
const MAX_UNREAD_BYTES = 2 << 20;
/** Gathers what one call brings about. */
const SETTLE_MS = 50;

/** The open pages. Each gets the whole state as a server-sent event: at once, on every change, and as a heartbeat. */
export class Audience {
  private readonly pages = new Set<ServerResponse>();
  private readonly next: Timer;

  constructor(
    lifetime: Lifetime,
    private readonly stateNow: () => BoardState,
  ) {
    this.next = lifetime.timer(() => this.tellAll());
    lifetime.onEnd(() => {
      for (const page of this.pages) page.end();
    });
  }

  /** False where there is no room. */
  admit(page: ServerResponse): boolean {
    if (this.pages.size >= MAX_PAGES) return false;
    page.writeHead(200, { "content-type": "text/event-stream", "x-accel-buffering": "no" });
    page.on("error", () => undefined).on("close", () => this.pages.delete(page));
    this.pages.add(page);
    this.tellAll();
    return true;
  }

  noteChange(): void {
    if (this.pages.size > 0 && (this.next.leftMs ?? Infinity) > SETTLE_MS) this.next.start(SETTLE_MS);
  }

  private tellAll(): void {
    if (this.pages.size === 0) return;
    this.next.start(HEARTBEAT_MS);
    const event = `data: ${JSON.stringify(this.stateNow())}\n\n`;
    for (const page of this.pages) {
      if (page.writableLength > MAX_UNREAD_BYTES) page.destroy();
      else page.write(event);
    }
  }
}
