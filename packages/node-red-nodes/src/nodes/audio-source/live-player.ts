import { createHash } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { causeLabel } from "@selcall/core";
import type { Timer } from "../../framework/lifetime.js";
import { liveFeed } from "./feeds/index.js";
import { PlayedBefore } from "./feeds/replays.js";
import { NO_AUDIO_YET } from "./health-board.js";
import type { Player, Stage } from "./player.js";

const BACK_OFF_MS = { first: 500, longest: 30_000, whilePlayedBefore: 300_000 };
/** After running this long, a source has earned a quick restart again. */
const SETTLED_MS = 30_000;
/** A gap of this length is a pause in the signal. A network's hiccup must not count as one. */
const PAUSE_AFTER_MS = { withSquelch: 400, without: 3000 };

interface Observers {
  onRestart(): void;
  onStray(offsetHz: number | undefined): void;
  onBytes?(count: number): void;
}

/** Keeps a live source running: whatever ends it or stalls it, it is started again. */
export function livePlayer({ kit, health, newStream }: Stage, { onRestart, onStray, onBytes }: Observers): Player {
  const { lifetime, settings } = kit;
  const { squelch, stallSeconds } = settings;
  const closing = lifetime.signal;
  const feed = liveFeed(settings, lifetime, onStray);
  let heard = false;
  let wasPlayedBefore = false;
  /** When the last new audio came, if the stream has stood still since. */
  let frozenSinceMs: number | undefined;
  let lastAudioMs = performance.now();

  const attempt = async (): Promise<void> => {
    const stop = new AbortController();
    const abort = (): void => stop.abort();
    const stalledSeconds = frozenSinceMs === undefined ? 0 : (performance.now() - frozenSinceMs) / 1000;
    const writer = newStream({
      pace: "live",
      pauseAfterMs: PAUSE_AFTER_MS[squelch ? "withSquelch" : "without"],
      backlog: feed.hasBacklog
        ? { stalledSeconds, feed: createHash("sha256").update(settings.url).digest("hex").slice(0, 8) }
        : undefined,
    });
    const watchdog: Timer = lifetime.timer(() => {
      if (writer.aheadMs > 0) return watchdog.start(writer.aheadMs + 1000 * stallSeconds);
      const stalled = squelch
        ? undefined
        : { en: `no samples for ${stallSeconds} s`, de: `seit ${stallSeconds} s kommt kein Audio` };
      health.set({ down: undefined, stalled });
      return stalled && !feed.passive ? abort() : undefined;
    });

    async function* watched(): AsyncGenerator<Uint8Array> {
      for await (const chunk of feed.open(stop.signal)) {
        heard = true;
        onBytes?.(chunk.length);
        lastAudioMs = performance.now();
        watchdog.start(1000 * stallSeconds);
        yield chunk;
      }
    }
    heard = false;
    closing.addEventListener("abort", abort);
    watchdog.start(1000 * stallSeconds);
    onRestart();
    const bytes = watched();
    try {
      await writer.play(bytes, stop.signal);
    } catch (error) {
      wasPlayedBefore = error instanceof PlayedBefore;
      frozenSinceMs = wasPlayedBefore ? (frozenSinceMs ?? lastAudioMs) : stop.signal.aborted ? lastAudioMs : undefined;
      if (!stop.signal.aborted) health.set({ down: causeLabel(error), waiting: NO_AUDIO_YET });
    } finally {
      watchdog.stop();
      closing.removeEventListener("abort", abort);
      // The device or port must be free before it is opened again.
      abort();
      await bytes.return(undefined).catch(() => undefined);
    }
  };

  return {
    run: async () => {
      kit.status("grey", { en: "starting", de: "startet" });
      for (
        let waitMs = BACK_OFF_MS.first;
        !closing.aborted;
        waitMs = Math.min(2 * waitMs, BACK_OFF_MS[wasPlayedBefore ? "whilePlayedBefore" : "longest"])
      ) {
        const startMs = performance.now();
        await attempt();
        if (feed.passive || (!wasPlayedBefore && performance.now() - startMs > SETTLED_MS)) waitMs = BACK_OFF_MS.first;
        // The next sender may be waiting already.
        if (!feed.passive || !heard) await sleep(waitMs, undefined, { signal: closing }).catch(() => undefined);
      }
    },
  };
}
