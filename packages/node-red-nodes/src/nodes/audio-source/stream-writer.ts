import { randomUUID } from "node:crypto";
import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import {
  AnyRateResampler,
  about,
  LabelledError,
  type LiveBlock,
  type Origin,
  pickSides,
  readSamples,
  WORKING_RATE_HZ,
  withPauses,
} from "@selcall/core";
import { floatsToBuffer } from "../../framework/audio-input.js";
import type { Kit } from "../../framework/node-kit.js";
import type { StreamBacklog } from "../../framework/stream-backlog.js";
import type { SourceSettings } from "./definition.js";
import { withBacklogMeasured } from "./feeds/backlog.js";
import type { SignalFormat } from "./signal-format.js";

/** Little enough work for one turn of the event loop. */
const MAX_PIECE_FRAMES = 32_768;
const REAL_TIME_PIECE_S = 0.02;
const BUSY_POLL_MS = 5;
/** A stream that has sent more than this in advance is waited for no longer. */
const MAX_AHEAD_MS = 45_000;

export interface PlayOptions extends SignalFormat {
  source: string;
  /** A live source sets its own pace. */
  pace: "live" | "real-time" | "full-speed";
  test?: boolean;
  /** For bytes that come as they happen: a longer gap is a pause, and is sent on as silence. */
  pauseAfterMs?: number;
  /** For a stream that may begin with audio from the past. */
  backlog?: Omit<StreamBacklog, "seconds">;
  /** What to call the bytes in a warning. */
  name?: string;
  /** The path of the file that the bytes come from. */
  localFile?: string;
  onSent?(isPause: boolean): void;
  /** Sees the samples before they are resampled. */
  inspect?(rateHz: number, samples: Float32Array): void;
}

interface Output {
  origin: Origin;
  resampler: AnyRateResampler;
  pending: Buffer[];
}

/** Sends one stream of bytes on as audio at the working rate, or as I/Q. */
export class StreamWriter {
  readonly id = randomUUID();
  private readonly outputs: Output[] = [];
  private rateHz = 0;
  private seconds = 0;
  private startMs = 0;
  private backlog?: StreamBacklog;
  /** When all that a stream with a backlog has sent will have played. */
  private playedOutMs = 0;

  constructor(
    private readonly kit: Kit<SourceSettings>,
    private readonly options: PlayOptions,
  ) {}

  /** How far the stream is ahead of the clock. For so long its silence is no pause and no stall. */
  get aheadMs(): number {
    return Math.max(0, this.playedOutMs - performance.now());
  }

  async play(bytes: AsyncIterable<Uint8Array> | Iterable<Uint8Array>, signal: AbortSignal): Promise<void> {
    const { raw, pace, pauseAfterMs, backlog, localFile, name = this.options.source } = this.options;
    const read = readSamples(
      bytes,
      raw,
      (_, label) => this.kit.warn(about(name, label)),
      localFile ? { path: localFile, signal } : undefined,
    );
    const measured = backlog ? withBacklogMeasured(read, (seconds) => (this.backlog = { ...backlog, seconds })) : read;
    // A squelch lets a call through at one go, and its end must not wait.
    const aheadMs = (): number => (this.kit.settings.squelch ? 0 : this.aheadMs);
    const blocks: AsyncIterable<LiveBlock> = pauseAfterMs ? withPauses(measured, pauseAfterMs, aheadMs) : measured;
    try {
      for await (const { rateHz, channels, isPause } of blocks) {
        const frames =
          pace === "real-time" ? Math.min(MAX_PIECE_FRAMES, Math.ceil(REAL_TIME_PIECE_S * rateHz)) : MAX_PIECE_FRAMES;
        for (let from = 0; from < channels[0].length; from += frames) {
          const piece = channels.map((channel) => channel.subarray(from, from + frames));
          await this.waitForTurn(piece[0].length / rateHz, signal);
          this.write({ rateHz, channels: piece, isPause });
        }
      }
      if (this.seconds === 0 && pace !== "live")
        throw new LabelledError("it holds no samples", "die Datei enthält kein Audio");
    } finally {
      this.end();
    }
  }

  private async waitForTurn(seconds: number, signal: AbortSignal): Promise<void> {
    const { pace, isIq } = this.options;
    this.startMs ||= performance.now();
    this.seconds += seconds;
    const waitMs = pace === "real-time" ? this.startMs + 1000 * this.seconds - performance.now() : 0;
    await (waitMs > 0 ? sleep(waitMs) : nextTurn());
    const isBehind = (): boolean => isIq && [...this.kit.hub.tuners.values()].some((behind) => behind());
    while (pace === "full-speed" && !signal.aborted && isBehind()) await sleep(BUSY_POLL_MS);
    signal.throwIfAborted();
  }

  private write({ rateHz, channels, isPause = false }: LiveBlock): void {
    const { isIq, onSent } = this.options;
    const inspect = isPause ? undefined : this.options.inspect;
    onSent?.(isPause);
    this.rateHz = rateHz;
    if (this.backlog && !isPause)
      this.playedOutMs =
        performance.now() + Math.min(this.aheadMs + (1000 * channels[0].length) / rateHz, MAX_AHEAD_MS);
    if (isIq) {
      if (channels.length !== 2)
        throw new LabelledError(
          `I/Q needs two channels, and this has ${channels.length}`,
          `I/Q braucht zwei Kanäle, hier sind es ${channels.length}`,
        );
      inspect?.(rateHz, channels[0]);
      this.sendIq(interleave(channels[0], channels[1]), false);
      return;
    }
    pickSides(channels, this.kit.settings.side).forEach(({ suffix, samples }, i) => {
      if (i === 0) inspect?.(rateHz, samples);
      this.outputs[i] ??= this.openOutput(suffix);
      this.outputs[i].resampler.push(rateHz, samples);
      this.sendAudio(this.outputs[i], false);
    });
  }

  private originWith(suffix: string): Origin {
    const { source, frequencyHz, test } = this.options;
    return {
      source: source + suffix,
      sourceId: this.kit.node.id,
      ...(frequencyHz !== undefined && { frequency: frequencyHz }),
      ...(test && { test }),
    };
  }

  private openOutput(suffix: string): Output {
    const origin = this.originWith(suffix);
    const pending: Buffer[] = [];
    const resampler = new AnyRateResampler((samples) => {
      this.kit.hub.emit("audio", origin, samples);
      pending.push(floatsToBuffer(samples));
    });
    return { origin, resampler, pending };
  }

  private sendAudio({ origin, pending }: Output, end: boolean): void {
    if (pending.length === 0 && !end) return;
    const payload = Buffer.concat(pending.splice(0));
    this.kit.send({
      payload,
      rate: WORKING_RATE_HZ,
      sourceRate: this.rateHz,
      format: "f32le",
      ...origin,
      stream: this.id,
      ...(this.backlog && { backlog: { ...this.backlog } }),
      ...(end && { end }),
    });
  }

  private sendIq(payload: Buffer, end: boolean): void {
    this.kit.send({
      payload,
      rate: this.rateHz,
      format: "cf32",
      ...this.originWith(""),
      stream: this.id,
      ...(end && { end }),
    });
  }

  private end(): void {
    if (this.options.isIq && this.rateHz > 0) this.sendIq(Buffer.alloc(0), true);
    for (const output of this.outputs.splice(0)) {
      output.resampler.end();
      this.sendAudio(output, true);
    }
  }
}

function interleave(i: Float32Array, q: Float32Array): Buffer {
  const pairs = new Float32Array(2 * i.length);
  for (let n = 0; n < i.length; n++) {
    pairs[2 * n] = i[n];
    pairs[2 * n + 1] = q[n];
  }
  return Buffer.from(pairs.buffer);
}
