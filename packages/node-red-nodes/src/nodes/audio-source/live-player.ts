import { setTimeout as sleep } from "node:timers/promises";
import { causeOf } from "@selcall/core";
import { liveFeed } from "./feeds/index.js";
import type { LevelMeter } from "./level-meter.js";
import type { Player, Stage } from "./player.js";

const BACK_OFF_MS = { first: 500, longest: 30_000 };
/** After running this long, a source has earned a quick restart again. */
const SETTLED_MS = 30_000;
/** A pause of this length means that no more of a call is coming. A network's hiccup must not count as one. */
const FLUSH_AFTER_MS = { withSquelch: 400, without: 3000 };

/** Keeps a live source running: whatever ends it or stalls it, it is started again. */
export function livePlayer({ kit, closing, health, newStream }: Stage, meter: LevelMeter): Player {
  const { squelch, stallSeconds } = kit.settings;
  const feed = liveFeed(kit.settings);

  const attempt = async (): Promise<void> => {
    const stop = new AbortController();
    const abort = (): void => stop.abort();
    const writer = newStream({ pace: "live" });
    let heard = false;
    const flush = setTimeout(() => writer.flush(), squelch ? FLUSH_AFTER_MS.withSquelch : FLUSH_AFTER_MS.without);
    const watchdog = setTimeout(() => {
      const stalled = squelch ? undefined : `no samples for ${stallSeconds} s`;
      health.set({ down: undefined, stalled });
      if (stalled && (heard || !feed.passive)) abort();
    }, 1000 * stallSeconds);

    async function* watched(): AsyncGenerator<Uint8Array> {
      for await (const chunk of feed.open(stop.signal)) {
        heard = true;
        flush.refresh();
        watchdog.refresh();
        health.set({ down: undefined, stalled: undefined });
        yield chunk;
      }
    }
    closing.addEventListener("abort", abort);
    meter.restart();
    try {
      await writer.play(watched(), stop.signal);
    } catch (error) {
      if (!stop.signal.aborted) health.set({ down: causeOf(error) });
    } finally {
      clearTimeout(flush);
      clearTimeout(watchdog);
      closing.removeEventListener("abort", abort);
    }
  };

  return {
    run: async () => {
      kit.status("grey", "starting");
      for (let waitMs = BACK_OFF_MS.first; !closing.aborted; waitMs = Math.min(2 * waitMs, BACK_OFF_MS.longest)) {
        const startMs = performance.now();
        await attempt();
        if (feed.passive || performance.now() - startMs > SETTLED_MS) waitMs = BACK_OFF_MS.first;
        await sleep(waitMs, undefined, { signal: closing }).catch(() => undefined);
      }
    },
  };
}
