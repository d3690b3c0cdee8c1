import type { EventEmitter } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";

/** Node-RED gives a node 15 s to close. */
const MAX_ENDING_MS = 8000;
const MAX_TIMER_MS = 2 ** 31 - 1;

/** Runs on the monotonic clock. */
export interface Timer {
  /** From now, whether it was running or not. */
  start(ms: number): void;
  stop(): void;
  /** Undefined while it is not running. */
  readonly leftMs: number | undefined;
}

/** Owns what a node starts: an error in any of it is reported and goes no further, and all of it ends with the node. */
export class Lifetime {
  private readonly closing = new AbortController();
  private readonly timers = new Set<Timer>();
  private readonly tasks = new Set<Promise<unknown>>();
  private readonly releases = new Set<() => unknown>();

  /** `started` resolves once all nodes of the deploy exist, Catch nodes too. */
  constructor(
    private readonly report: (error: unknown) => void,
    private readonly started: Promise<void>,
  ) {}

  get signal(): AbortSignal {
    return this.closing.signal;
  }

  guard<Values extends unknown[]>(action: (...values: Values) => unknown): (...values: Values) => void {
    return (...values) => {
      try {
        const result = action(...values);
        if (result instanceof Promise) result.catch(this.report);
      } catch (error) {
        this.report(error);
      }
    };
  }

  timer(action: () => unknown): Timer {
    let running: { timeout: NodeJS.Timeout; dueMs: number } | undefined;
    const fire = this.guard(() => {
      timer.stop();
      return action();
    });
    const timer: Timer = {
      start: (ms) => {
        timer.stop();
        if (this.signal.aborted) return;
        running = { timeout: setTimeout(fire, Math.min(ms, MAX_TIMER_MS)), dueMs: performance.now() + ms };
        this.timers.add(timer);
      },
      stop: () => {
        clearTimeout(running?.timeout);
        running = undefined;
        this.timers.delete(timer);
      },
      get leftMs() {
        return running && Math.max(0, running.dueMs - performance.now());
      },
    };
    return timer;
  }

  every(ms: number, action: () => unknown): void {
    const timer = this.timer(() => {
      timer.start(ms);
      return action();
    });
    timer.start(ms);
  }

  /** Runs `task` once the flows run. It must end when `signal` aborts, and the node's close waits for that. */
  run(task: () => unknown): void {
    void this.started.then(() => {
      if (this.signal.aborted) return;
      const running: Promise<unknown> = (async () => task())()
        .catch((error) => this.signal.aborted || this.report(error))
        .finally(() => this.tasks.delete(running));
      this.tasks.add(running);
    });
  }

  listen<Events extends Record<keyof Events, unknown[]>, Name extends keyof Events & string>(
    emitter: EventEmitter<Events>,
    name: Name,
    listener: (...values: Events[Name]) => unknown,
  ): void {
    const [plain, guarded] = [emitter as EventEmitter, this.guard(listener) as () => void];
    plain.on(name, guarded);
    this.onEnd(() => plain.off(name, guarded));
  }

  /** For a socket, server, child or worker. Its errors are for its user to hear of; unheard, they end nothing. */
  own<Resource extends EventEmitter>(resource: Resource, release: (resource: Resource) => unknown): Resource {
    const end = (): unknown => release(resource);
    const forget = (): boolean => this.releases.delete(end);
    this.onEnd(end);
    return resource
      .on("error", () => undefined)
      .once("close", forget)
      .once("exit", forget);
  }

  onEnd(release: () => unknown): void {
    this.releases.add(release);
  }

  /** `close` is the node's own last work. Whatever that leaves running is then ended. */
  async end(close: () => unknown): Promise<void> {
    this.closing.abort();
    const patience = new AbortController();
    const limit = sleep(MAX_ENDING_MS, undefined, { signal: patience.signal }).catch(() => undefined);
    const attempt = (step: () => unknown): Promise<unknown> =>
      Promise.race([(async () => step())().catch(this.report), limit]);
    const closed = attempt(close);
    for (const timer of this.timers) timer.stop();
    await Promise.all([closed, attempt(() => Promise.all(this.tasks))]);
    await Promise.all([...this.releases].map(attempt));
    patience.abort();
  }
}
