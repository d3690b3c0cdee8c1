import {
  type CallRecord,
  inLanguage,
  type Language,
  type Origin,
  partsOf,
  protocolNamed,
  remember,
} from "@selcall/core";
import { type Fate, withFate } from "../framework/fate.js";
import type { Hub } from "../framework/hub.js";
import { sourceKey } from "../framework/streams.js";
import { adviceFor, findingsOf } from "./advice.js";
import { isDecoded, noDecoderFor, Scout } from "./scout.js";
import type { Snapshot } from "./snapshot.js";
import { UnnamedCalls } from "./unnamed.js";
import { Waterfall } from "./waterfall.js";

const MAX_LOG = { calls: 50, rejections: 20 };
const MAX_WATERFALLS = 64;
/** With no poll for this long, every sidebar is closed. */
const WATCH_MS = 3000;
/** A stream that has sent nothing for this long leaves the sidebar. */
const STALE_MS = 30_000;
const UNDECODED_MS = 60_000;
const SILENCE_DB = -99;

/** What the sidebar shows. The latest calls are always kept; audio is looked at only while somebody polls. */
export class Monitor {
  readonly unnamed: UnnamedCalls;
  private readonly log: Omit<NonNullable<Snapshot["log"]>, "unnamed"> = { calls: [], rejections: [] };
  private readonly waterfalls = new Map<string, Waterfall>();
  private readonly scouts = new Map<string, Scout>();
  private readonly undecoded = new Map<string, { source: string; key: string; protocol: string; heardMs: number }>();
  /** Starts from the clock, so that a sidebar that outlives a restart is behind and not ahead. */
  private cursor = Date.now();
  private logCursor = this.cursor;
  private watch?: NodeJS.Timeout;

  constructor(private readonly hub: Hub) {
    const { log } = this;
    this.unnamed = new UnnamedCalls(hub);
    hub.on("names", () => (this.logCursor = ++this.cursor));
    const add = (call: CallRecord, fates: Fate[]): void => {
      log.calls = [...log.calls.filter((other) => !isPartOf(other, call)), { ...call, fates }].slice(-MAX_LOG.calls);
      this.logCursor = ++this.cursor;
    };
    hub.on("call", (call) => add(call, []));
    hub.on("fate", (call, fate) => {
      const known = log.calls.findLast(({ id }) => id === call.id);
      // A call from another receiver has passed no decoder here. One that only leaves an outbox is old.
      if (!known) return ["delivered", "failed"].includes(fate.kind) ? undefined : add(call, [fate]);
      known.fates = withFate(known.fates, fate);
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

  snapshot(since: number, language: Language, listeningTo?: string): Snapshot {
    const { hub, log, waterfalls } = this;
    this.keepWatching();
    for (const [label, { heardMs }] of waterfalls)
      if (performance.now() - heardMs > STALE_MS) for (const table of [waterfalls, this.scouts]) table.delete(label);
    const named = <Call extends CallRecord>(call: Call): Call => ({
      ...inLanguage(call, language),
      name: hub.nameOf(call),
    });
    const undecoded = [...this.undecoded.values()]
      .filter(
        ({ key, protocol, heardMs }) => performance.now() - heardMs < UNDECODED_MS && !isDecoded(hub, key, protocol),
      )
      .map(({ source, protocol }) => ({ about: source, text: noDecoderFor(protocol) }));
    return {
      cursor: this.cursor,
      sources: [...hub.sources].map(([id, source]) => ({
        id,
        name: hub.nameOfSource({ source: source.name, sourceId: id }),
        ...source.health(),
      })),
      streams: [...waterfalls].map(([label, { source, rows }]) => {
        const fresh = rows.filter(({ cursor }) => cursor > since);
        const levelDb = Math.max(SILENCE_DB, ...fresh.map(({ peak }) => Math.round(20 * Math.log10(peak))));
        const audio = label === listeningTo ? Buffer.concat(fresh.map(({ pcm }) => pcm)).toString("base64") : undefined;
        return { label, source, levelDb, rows: fresh.map(({ bins }) => bins), audio };
      }),
      log:
        this.logCursor > since
          ? { calls: log.calls.map(named), rejections: log.rejections, unnamed: this.unnamed.list }
          : undefined,
      findings: findingsOf(hub),
      advice: [...undecoded, ...adviceFor(hub, log)],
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
      this.scouts.clear();
      this.watch = undefined;
    }, WATCH_MS).unref();
  }

  private readonly onAudio = (origin: Origin, samples: Float32Array): void => {
    const [{ frequency, test }, source, key] = [origin, this.hub.nameOfSource(origin), sourceKey(origin)];
    if (test) return;
    const label = frequency ? `${source} · ${frequency / 1e6} MHz` : source;
    if (!this.waterfalls.has(label) && this.waterfalls.size < MAX_WATERFALLS) {
      const onHeard = (protocol: string): void =>
        remember(
          this.undecoded,
          `${source} ${protocol}`,
          { source, key, protocol, heardMs: performance.now() },
          MAX_WATERFALLS,
        );
      this.waterfalls.set(label, new Waterfall(source));
      this.scouts.set(label, new Scout(this.hub, key, onHeard));
    }
    this.scouts.get(label)?.push(samples);
    this.waterfalls.get(label)?.add(samples, ++this.cursor);
  };
}

/** A joined call takes the place of those that it was made of. */
function isPartOf(earlier: CallRecord, call: CallRecord): boolean {
  const isOfBasis = earlier.protocol === protocolNamed(call.protocol)?.basis?.name;
  const isFollowUp = isOfBasis && sourceKey(earlier) === sourceKey(call) && earlier.time >= call.time;
  return earlier.id === call.id || (isFollowUp && partsOf(call).includes(earlier.digits ?? ""));
}
