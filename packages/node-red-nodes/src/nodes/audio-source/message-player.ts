import { Readable } from "node:stream";
import { about, isIqFormat, LabelledError, rawLayout, sniff } from "@selcall/core";
import type { Timer } from "../../framework/lifetime.js";
import type { Message } from "../../framework/node-kit.js";
import { STATUS } from "../../framework/statuses.js";
import { MAX_STREAMS } from "../../framework/streams.js";
import type { Player, Stage } from "./player.js";
import type { PlayOptions } from "./stream-writer.js";

/** Beyond one Buffer of any size. */
const MAX_BACKLOG_BYTES = 256 << 20;
/** A sender that pauses this long has finished. */
const IDLE_MS = 2000;
const OGG_FIRST_PAGE = 2;
export const IDLE = {
  idle: { en: "it has nothing to play", de: "es gibt nichts zu spielen" },
  waiting: undefined,
  "no-decoder": undefined,
};

interface Inflow {
  bytes: Readable;
  idle: Timer;
}

function beginsFile(bytes: Buffer): boolean {
  const kind = sniff(bytes, false);
  return (
    kind !== undefined && (!bytes.toString("latin1", 0, 4).startsWith("OggS") || (bytes[5] & OGG_FIRST_PAGE) !== 0)
  );
}

function isLast({ payload, parts, end, complete, filename }: Message & { payload: Buffer }): boolean {
  const { index, count } = (parts ?? {}) as { index?: number; count?: number };
  if (end || complete || parts) return Boolean(end || complete) || index === (count ?? 0) - 1;
  const isWholeWav =
    sniff(payload, false) === "WAV" && payload.length > 44 && payload.readUInt32LE(4) + 8 === payload.length;
  return isWholeWav || (filename !== undefined && beginsFile(payload));
}

/** Plays Buffers from other nodes: whole files, or files and raw samples in pieces of any size. */
export function messagePlayer({ kit, health, newStream }: Stage): Required<Player> {
  const { settings, lifetime } = kit;
  const closing = lifetime.signal;
  const inflows = new Map<string, Inflow>();
  /** The latest stream of each sender; the next one waits for it. */
  const playing = new Map<string, Promise<void>>();
  let backlogBytes = 0;

  const finish = (key: string): void => {
    inflows.get(key)?.idle.stop();
    inflows.get(key)?.bytes.push(null);
    inflows.delete(key);
  };
  closing.addEventListener("abort", () => [...inflows.keys()].forEach(finish));

  const optionsFor = ({
    payload,
    format,
    rate,
    source,
    frequency,
    test,
  }: Message & { payload: Buffer }): Partial<PlayOptions> => ({
    pace: settings.realTime ? "real-time" : "full-speed",
    ...(settings.format === "auto" && sniff(payload, true) === "MP3" && { raw: undefined }),
    ...(rate !== undefined && { raw: rawLayout(String(format ?? "s16le"), Number(rate)), isIq: isIqFormat(format) }),
    ...(typeof source === "string" && { source }),
    ...(typeof frequency === "number" && { frequencyHz: frequency }),
    test: test === true,
  });

  const begin = (key: string, message: Message & { payload: Buffer }): Inflow => {
    if (playing.size >= MAX_STREAMS && !playing.has(key))
      throw new LabelledError(
        `more than ${MAX_STREAMS} streams at once`,
        `mehr als ${MAX_STREAMS} Audioströme zugleich`,
      );
    const name = typeof message.filename === "string" ? message.filename : "msg.payload";
    const writer = newStream({ ...optionsFor(message), name });
    const bytes = new Readable({ read: () => undefined, objectMode: true });
    async function* counted(): AsyncGenerator<Buffer> {
      for await (const chunk of bytes.iterator({ destroyOnReturn: false })) {
        backlogBytes -= chunk.length;
        yield chunk;
      }
    }
    const turn: Promise<void> = (playing.get(key) ?? Promise.resolve())
      .then(async () => {
        try {
          kit.status("green", STATUS.playing);
          await writer.play(counted(), closing);
          kit.status("grey", STATUS.finished);
        } catch (error) {
          if (!closing.aborted) kit.fail(about(name, error), message);
        }
        // What follows the audio, or an error, is of no use.
        for await (const _ of counted());
        if (playing.get(key) === turn) playing.delete(key);
        if (playing.size === 0) health.set(IDLE);
      })
      .catch(kit.fail);
    playing.set(key, turn);
    return { bytes, idle: lifetime.timer(() => finish(key)) };
  };

  return {
    run: async () => health.set(IDLE),
    input: async (message) => {
      const key = String(message.source ?? message.topic ?? "");
      const { payload } = message;
      if (!Buffer.isBuffer(payload)) {
        if (!message.end && !message.complete)
          throw new LabelledError("msg.payload must be a Buffer", "msg.payload muss ein Buffer sein");
        return finish(key);
      }
      if (backlogBytes > MAX_BACKLOG_BYTES)
        throw new LabelledError(
          "audio arrives faster than it can be played, and 256 MB are waiting",
          "Audio kommt schneller, als es gespielt werden kann, und 256 MB warten",
        );
      if (beginsFile(payload)) finish(key);
      const inflow = inflows.get(key) ?? begin(key, { ...message, payload });
      inflows.set(key, inflow);
      backlogBytes += payload.length;
      inflow.bytes.push(payload);
      inflow.idle.start(IDLE_MS);
      if (isLast({ ...message, payload })) finish(key);
    },
  };
}
