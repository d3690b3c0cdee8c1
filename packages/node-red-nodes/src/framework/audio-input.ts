import { randomUUID } from "node:crypto";
import { setImmediate as nextTurn } from "node:timers/promises";
import {
  AnyRateResampler,
  type AudioDecoder,
  about,
  LabelledError,
  PcmDecoder,
  pickSides,
  rawLayout,
  readSamples,
  remember,
  sniff,
} from "@selcall/core";
import type { Timer } from "./lifetime.js";
import type { Behaviour, Kit, Message, Send } from "./node-kit.js";
import { MAX_STREAMS, originOf, StreamTable, sourceKey, streamKey } from "./streams.js";
import { checkWire } from "./wrong-wire.js";

/** A Buffer longer than this is worked off in pieces, so that the editor stays alive. */
const MAX_BYTES_AT_ONCE = 1 << 20;
/** Samples that come from no audio source have nobody to account for their pauses, so a pause ends their stream. */
const IDLE_MS = 2000;

/** The latest message of a stream, and the `send` that came with it. */
export interface Latest {
  message: Message;
  send: Send;
}

interface Stream extends Latest {
  layout: string;
  pcm?: PcmDecoder;
  resampler: AnyRateResampler;
  idle: Timer;
  decoder: AudioDecoder;
}

export function floatsToBuffer(samples: Float32Array): Buffer {
  return Buffer.copyBytesFrom(samples);
}

/** The input side of a node that decodes audio: a decoder for each stream, fed at the working rate. */
export function audioInput(
  { hub, lifetime, warn }: Kit,
  protocols: readonly string[],
  createDecoder: (latest: Latest) => AudioDecoder,
): Behaviour {
  const streams = new StreamTable<Stream>((stream) => {
    stream.idle.stop();
    stream.resampler.end();
    stream.decoder.end();
  });

  const open = (message: Message, send: Send): Stream => {
    const key = streamKey(message);
    const stream = streams.get(key, () => {
      const latest = { message, send, layout: "" };
      const decoder = createDecoder(latest);
      let position = 0;
      const resampler = new AnyRateResampler((samples) => {
        if (hub.listenerCount("samples") > 0) hub.emit("samples", decoder, originOf(latest.message), position, samples);
        position += samples.length;
        decoder.push(samples);
      });
      return Object.assign(latest, { decoder, resampler, idle: lifetime.timer(() => streams.end(key)) });
    });
    if (message.stream === undefined) stream.idle.start(IDLE_MS);
    const source = sourceKey(originOf(message));
    const decoded = hub.decoding.get(source);
    if (!protocols.every((name) => decoded?.has(name)))
      remember(hub.decoding, source, new Set([...(decoded ?? []), ...protocols]), MAX_STREAMS);
    if (!message.test) hub.emit("heard", typeof message.stream === "string" ? message.stream : "");
    return Object.assign(stream, { message, send });
  };

  const decodeFile = async (bytes: Buffer, message: Message, send: Send): Promise<void> => {
    const raw = sniff(bytes, true) && message.rate === undefined ? undefined : layoutOf(message);
    message.stream = randomUUID();
    try {
      for await (const { rateHz, channels } of readSamples([bytes], raw, (_, label) =>
        warn(about("msg.payload", label)),
      )) {
        if (lifetime.signal.aborted) return;
        open(message, send).resampler.push(rateHz, pickSides(channels, "mix")[0].samples);
        await nextTurn();
      }
    } finally {
      streams.end(streamKey(message));
    }
  };

  return {
    input: (message, send) => {
      const { payload } = message;
      checkWire(message, "audio");
      if (!Buffer.isBuffer(payload))
        throw new LabelledError(
          "msg.payload must be a Buffer of audio, as the audio source sends it",
          "msg.payload muss ein Buffer mit Audio sein, wie ihn die Audioquelle sendet",
        );
      if (message.rate === undefined || payload.length > MAX_BYTES_AT_ONCE) return decodeFile(payload, message, send);
      const layout = layoutOf(message);
      const stream = open(message, send);
      if (!stream.pcm || stream.layout !== JSON.stringify(layout)) {
        stream.pcm = new PcmDecoder(layout);
        stream.layout = JSON.stringify(layout);
      }
      stream.resampler.push(layout.rateHz, stream.pcm.decode(payload)[0]);
      if (message.end) streams.end(streamKey(message));
      return undefined;
    },
    close: () => streams.endAll(),
  };
}

function layoutOf({ format = "s16le", rate }: Message): ReturnType<typeof rawLayout> {
  if (rate === undefined)
    throw new LabelledError(
      "msg.payload is no audio file, and raw samples need msg.rate and msg.format",
      "msg.payload ist keine Audiodatei, und rohes Audio braucht msg.rate und msg.format",
    );
  return rawLayout(String(format), Number(rate));
}
