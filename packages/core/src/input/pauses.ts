import { setImmediate as nextTurn } from "node:timers/promises";
import type { SampleBlock } from "./pcm.js";

const TICK_MS = 50;
/** In one block. I/Q takes some ticks to make up for the start of a pause, which spares the tuner a flood. */
const MAX_SILENT_FRAMES = 240_000;
/** A sender of long blocks is silent for as long between them. */
const MAX_BLOCK_MS = 1000;

export type LiveBlock = SampleBlock & { isPause?: boolean };

/** Lets a promise be waited for again and again, without piling up reactions on it as `Promise.race` does. */
class Awaited {
  private settled = false;
  private wake?: () => void;

  constructor(pending: Promise<unknown>) {
    const settle = (): void => {
      this.settled = true;
      this.wake?.();
    };
    pending.then(settle, settle);
  }

  /** What came while the event loop was held up counts as in time. */
  async settlesWithin(ms: number): Promise<boolean> {
    if (this.settled) return true;
    const dueMs = performance.now() + ms;
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => {
      this.wake = resolve;
      timer = setTimeout(resolve, ms);
    });
    clearTimeout(timer);
    // Timers run before the sockets are read, and a sender on this machine may have been held up as well.
    if (!this.settled) await nextTurn();
    return performance.now() - dueMs > TICK_MS && ms > TICK_MS ? this.settlesWithin(TICK_MS) : this.settled;
  }
}

/**
 * A live source's blocks, with silence for the time in which none came: decoders count time in samples, so without it
 * they would hold a call for ever, and join what was sent minutes apart. A gap under `afterMs` is a hiccup, and is closed.
 * `aheadMs` tells how far a sender that sends in segments is ahead of the clock; it may be silent for that much longer.
 */
export async function* withPauses(
  blocks: AsyncIterable<SampleBlock>,
  afterMs: number,
  aheadMs = (): number => 0,
): AsyncGenerator<LiveBlock> {
  const source = blocks[Symbol.asyncIterator]();
  let isWaiting = false;
  try {
    for (let step = await source.next(); !step.done; ) {
      const { rateHz, channels } = step.value;
      const [count, blockMs] = [channels.length, (1000 * channels[0].length) / rateHz];
      yield step.value;
      let countedMs = performance.now();
      const pending = source.next();
      const next = new Awaited(pending);
      isWaiting = true;
      let waitMs = afterMs + Math.max(Math.min(blockMs, MAX_BLOCK_MS), aheadMs());
      for (; !(await next.settlesWithin(waitMs)); waitMs = TICK_MS) {
        const frames = Math.min(MAX_SILENT_FRAMES, Math.floor(((performance.now() - countedMs) * rateHz) / 1000));
        countedMs += (1000 * frames) / rateHz;
        yield { rateHz, channels: Array.from({ length: count }, () => new Float32Array(frames)), isPause: true };
      }
      step = await pending;
      isWaiting = false;
    }
  } finally {
    // A source that is waiting for bytes cannot be closed before they come.
    const closed = source.return?.().catch(() => undefined);
    if (!isWaiting) await closed;
  }
}
