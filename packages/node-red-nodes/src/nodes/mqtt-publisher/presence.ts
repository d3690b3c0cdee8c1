// Home Assistant keeps no session, so an event that is published while it is away never reaches it. It says `online`
// and `offline` on a topic of its own, but does not retain them, and users can turn either off.

/** It tries again every 10 s. */
const RETURN_MS = 30_000;
/** After its `online` it reads our discovery, and only then subscribes. */
const SETTLE_MS = 1000;
/** A broker that shuts down sends everybody's last will. */
const SHUTDOWN_MS = 2000;

/** How long events should wait for Home Assistant. All times are monotonic. */
export class Presence {
  /** It has said so, and we have been listening ever since. */
  private leftMs?: number;
  /** It had left, and may have come back while we were not listening. */
  private mayBeAway: boolean;
  private waitUntilMs = -Infinity;
  private cutOffMs?: number;
  /** When the outage before this connection began. */
  private outageFromMs?: number;

  constructor(
    private readonly limitMs: number,
    wasAway: boolean,
  ) {
    this.mayBeAway = wasAway;
  }

  get isAway(): boolean {
    return this.leftMs !== undefined || this.mayBeAway;
  }

  get isAwaited(): boolean {
    return this.waitUntilMs > -Infinity;
  }

  linkDown(nowMs: number): void {
    if (this.leftMs !== undefined) this.mayBeAway = nowMs - this.leftMs > SHUTDOWN_MS;
    this.leftMs = undefined;
    this.cutOffMs ??= nowMs;
  }

  linkUp(nowMs: number): void {
    this.outageFromMs = this.cutOffMs;
    this.cutOffMs = undefined;
    if (this.mayBeAway) this.waitUntilMs = nowMs + this.limitMs;
    else if (this.outageFromMs !== undefined) this.waitUntilMs = nowMs + Math.min(this.limitMs, RETURN_MS);
  }

  /** A broker that was running all through our outage has not lost Home Assistant. */
  brokerUptime(seconds: number, nowMs: number): void {
    if (this.outageFromMs === undefined || this.isAway) return;
    if (1000 * seconds > nowMs - this.outageFromMs) this.presumeBack();
  }

  hear(status: string, retained: boolean, nowMs: number): void {
    if (status === "offline" && !retained) {
      this.leftMs = nowMs;
      this.waitUntilMs = Infinity;
    } else if (status === "offline") {
      this.mayBeAway = true;
      this.waitUntilMs = nowMs + this.limitMs;
    } else if (status === "online" && (!retained || this.outageFromMs === undefined)) {
      const wasAwaited = this.waitUntilMs > nowMs;
      this.presumeBack();
      if (wasAwaited && !retained) this.waitUntilMs = nowMs + SETTLE_MS;
    }
  }

  /** 0 to publish now. Once one event has waited in vain, none waits again until Home Assistant is next seen to leave. */
  delayMs(waitedMs: number, nowMs: number): number {
    if (this.waitUntilMs === Infinity)
      this.waitUntilMs = nowMs + this.limitMs - Math.min(waitedMs, nowMs - (this.leftMs ?? 0));
    if (this.waitUntilMs > nowMs) return this.waitUntilMs - nowMs;
    this.presumeBack();
    return 0;
  }

  private presumeBack(): void {
    this.leftMs = undefined;
    this.mayBeAway = false;
    this.waitUntilMs = -Infinity;
  }
}
