import { type CallRecord, interpretCall, type Language, type Origin, partsOf, protocolNamed } from "@selcall/core";
import type { Hub } from "../framework/hub.js";
import { adviceFor } from "./advice.js";
import type { Snapshot } from "./snapshot.js";
import { Waterfall } from "./waterfall.js";

const MAX_LOG = { calls: 50, rejections: 20 };
const MAX_WATERFALLS = 64;
/** With no poll for this long, every sidebar is closed. */
const WATCH_MS = 3000;
/** A stream that has sent nothing for this long leaves the sidebar. */
const STALE_MS = 30_000;
const SILENCE_DB = -99;

/** What the sidebar shows. The latest calls are always kept; audio is looked at only while somebody polls. */
export class Monitor {
  private readonly log: NonNullable<Snapshot["log"]> = { calls: [], rejections: [] };
  private readonly waterfalls = new Map<string, Waterfall>();
  /** Starts from the clock, so that a sidebar that outlives a restart is behind and not ahead. */
  private cursor = Date.now();
  private logCursor = this.cursor;
  private watch?: NodeJS.Timeout;

  constructor(private readonly hub: Hub) {
    const { log } = this;
    hub.on("call", (call) => {
      log.calls = [...log.calls.filter((other) => !isPartOf(other, call)), call].slice(-MAX_LOG.calls);
      this.logCursor = ++this.cursor;
    });
    hub.on("rejection", (rejection) => {
      log.rejections = [...log.rejections, { ...rejection, time: new Date().toISOString() }].slice(-MAX_LOG.rejections);
      this.logCursor = ++this.cursor;
    });
  }

  /** The newest first. */
  get latestTexts(): string[] {
    return [...new Set(this.log.calls.flatMap(({ text }) => text || []).reverse())];
  }

  snapshot(since: number, language: Language): Snapshot {
    const { hub, log, waterfalls } = this;
    this.keepWatching();
    for (const [label, { heardMs }] of waterfalls) if (performance.now() - heardMs > STALE_MS) waterfalls.delete(label);
    const named = (call: CallRecord): CallRecord => ({
      ...interpretCall(call, { language }),
      name: [...hub.directories.values()].map(({ directory }) => directory.nameOf(call)).find(Boolean),
    });
    return {
      cursor: this.cursor,
      sources: [...hub.sources].map(([id, source]) => ({ id, name: source.name, ...source.health() })),
      streams: [...waterfalls].map(([label, { source, rows }]) => {
        const fresh = rows.filter(({ cursor }) => cursor > since);
        const levelDb = Math.max(SILENCE_DB, ...fresh.map(({ peak }) => Math.round(20 * Math.log10(peak))));
        return { label, source, levelDb, rows: fresh.map(({ bins }) => bins) };
      }),
      log: this.logCursor > since ? { calls: log.calls.map(named), rejections: log.rejections } : undefined,
      advice: adviceFor(hub, log),
    };
  }

  private keepWatching(): void {
    if (this.watch) {
      this.watch.refresh();
      return;
    }
    this.hub.on("audio", this.onAudio);
    this.watch = setTimeout(() => {
      this.hub.off("audio", this.onAudio);
      this.waterfalls.clear();
      this.watch = undefined;
    }, WATCH_MS).unref();
  }

  private readonly onAudio = ({ source, frequency, test }: Origin, samples: Float32Array): void => {
    if (test) return;
    const label = frequency ? `${source} · ${frequency / 1e6} MHz` : source;
    if (!this.waterfalls.has(label) && this.waterfalls.size < MAX_WATERFALLS)
      this.waterfalls.set(label, new Waterfall(source));
    this.waterfalls.get(label)?.add(samples, ++this.cursor);
  };
}

/** A joined call takes the place of those that it was made of. */
function isPartOf(earlier: CallRecord, call: CallRecord): boolean {
  const isOfBasis = earlier.protocol === protocolNamed(call.protocol)?.basis?.name;
  const isFollowUp = isOfBasis && earlier.source === call.source && earlier.time >= call.time;
  return earlier.id === call.id || (isFollowUp && partsOf(call).includes(earlier.digits ?? ""));
}
