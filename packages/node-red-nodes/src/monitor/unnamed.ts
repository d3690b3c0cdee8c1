import {
  type CallRecord,
  type Origin,
  patternFor,
  protocolNamed,
  remember,
  toWav,
  WORKING_RATE_HZ,
} from "@selcall/core";
import type { Hub } from "../framework/hub.js";
import { channelKey } from "../framework/streams.js";
import { Take, type TakeLimits } from "../nodes/recorder/take.js";
import type { Snapshot } from "./snapshot.js";

/** An announcement takes up to 0.6 MB, so only the latest addresses have one. */
const MAX = { addresses: 500, announcements: 40 };
const LIMITS: TakeLimits = { maxSeconds: 30, waitSeconds: 12, quietSeconds: 3 };
/** A take whose audio has stopped does not go on with what comes so much later. */
const STALE_MS = 2000 * LIMITS.maxSeconds;

interface Recording {
  take: Take;
  channel: string;
  startMs: number;
  /** Several decoders may hear one channel, and the first serves. */
  tap?: object;
}

/** The addresses that no list names, where only the announcement can tell whose they are. They are kept until a restart. */
export class UnnamedCalls {
  private readonly heard = new Map<string, { call: CallRecord; count: number }>();
  private readonly recordings = new Map<string, Recording>();
  private readonly wavs = new Map<string, Uint8Array>();

  constructor(private readonly hub: Hub) {
    hub.on("call", (call) => {
      if (protocolNamed(call.protocol)?.names.isLearnedByEar && !call.test && !hub.nameOf(call)) this.note(call);
    });
  }

  /** The newest first. */
  get list(): NonNullable<Snapshot["log"]>["unnamed"] {
    return [...this.heard]
      .filter(([, { call }]) => !this.hub.nameOf(call))
      .map(([key, entry]) => ({ ...entry, key, hasSound: this.recordings.has(key) || this.wavs.has(key) }))
      .reverse();
  }

  /** What followed the latest call, as far as it has come. */
  wavOf(key: string): Uint8Array | undefined {
    const samples = this.recordings.get(key)?.take.samples;
    return samples ? toWav(samples, WORKING_RATE_HZ) : this.wavs.get(key);
  }

  private note(call: CallRecord): void {
    const key = patternFor(call);
    const count = (this.heard.get(key)?.count ?? 0) + 1;
    remember(this.heard, key, { call, count }, MAX.addresses);
    if (this.recordings.size === 0) this.hub.on("samples", this.onSamples);
    const recording = {
      take: new Take(0, call.time, key, LIMITS),
      channel: channelKey(call),
      startMs: performance.now(),
    };
    remember(this.recordings, key, recording, MAX.announcements);
  }

  private readonly onSamples = (tap: object, origin: Origin, _position: number, samples: Float32Array): void => {
    for (const [key, recording] of this.recordings) {
      const { take, channel, startMs } = recording;
      const isStale = performance.now() - startMs > STALE_MS;
      if (!isStale && channel === channelKey(origin)) {
        recording.tap ??= tap;
        if (recording.tap === tap) take.push(samples.slice());
      }
      if (!isStale && !take.isOver) continue;
      remember(this.wavs, key, toWav(take.samples, WORKING_RATE_HZ), MAX.announcements);
      this.recordings.delete(key);
    }
    if (this.recordings.size === 0) this.hub.off("samples", this.onSamples);
  };
}
