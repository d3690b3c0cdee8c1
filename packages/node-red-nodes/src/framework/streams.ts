import { channelOf, LabelledError, type Origin } from "@selcall/core";
import type { Message } from "./node-kit.js";

export const MAX_STREAMS = 256;
/** A stream that never said that it ended makes room after this long. */
const ABANDONED_MS = 60_000;

export function originOf({ source, sourceId, frequency, frequencyOffset, test }: Message): Origin {
  return {
    source: typeof source === "string" && source !== "" ? source : "radio",
    ...(typeof sourceId === "string" && { sourceId }),
    ...(typeof frequency === "number" && { frequency }),
    ...(typeof frequencyOffset === "number" && { frequencyOffset }),
    ...(test === true && { test }),
  };
}

/** A source by its id. Only audio that comes from none of ours goes by its name. */
export const sourceKey = ({ sourceId, source }: Pick<Origin, "sourceId" | "source">): string => sourceId ?? source;

/** One channel of one source, with its test calls apart. */
export const channelKey = (origin: Origin): string => `${channelOf(origin)}|${!!origin.test}`;

/** What keeps one source's messages apart from another's. */
export function streamKey({ stream, sourceId, source, frequency }: Message): string {
  return `${stream}|${sourceId}|${source}|${frequency}`;
}

/** A node's state for each stream. `finish` lets out what a stream still holds. */
export class StreamTable<State> {
  private readonly entries = new Map<string, { state: State; usedMs: number }>();

  constructor(private readonly finish: (state: State) => void) {}

  get(key: string, create: () => State): State {
    let entry = this.entries.get(key);
    if (!entry) {
      if (this.entries.size >= MAX_STREAMS) this.endIdle(ABANDONED_MS);
      if (this.entries.size >= MAX_STREAMS)
        throw new LabelledError(
          `more than ${MAX_STREAMS} streams at once`,
          `mehr als ${MAX_STREAMS} Audioströme zugleich`,
        );
      entry = { state: create(), usedMs: 0 };
      this.entries.set(key, entry);
    }
    entry.usedMs = performance.now();
    return entry.state;
  }

  end(key: string): void {
    const entry = this.entries.get(key);
    this.entries.delete(key);
    if (entry) this.finish(entry.state);
  }

  endAll(): void {
    this.endIdle(-1);
  }

  private endIdle(idleMs: number): void {
    for (const [key, { usedMs }] of this.entries) if (performance.now() - usedMs > idleMs) this.end(key);
  }
}
