import { randomUUID } from "node:crypto";
import { setImmediate as nextTurn } from "node:timers/promises";
import {
  type AudioDecoder,
  isIqFormat,
  PcmDecoder,
  pickSides,
  Resampler,
  rawLayout,
  readSamples,
  sniff,
} from "@selcall/core";
import type { Behaviour, Message, Send } from "./node-kit.js";
import { StreamTable, streamKey } from "./streams.js";

/** A Buffer longer than this is worked off in pieces, so that the editor stays alive. */
const MAX_BYTES_AT_ONCE = 1 << 20;

/** The latest message of a stream, and the `send` that came with it. */
export interface Latest {
  message: Message;
  send: Send;
}

interface Stream extends Latest {
  layout: string;
  pcm?: PcmDecoder;
  resampler?: Resampler;
  decoder: AudioDecoder;
}

export function floatsToBuffer(samples: Float32Array): Buffer {
  return Buffer.copyBytesFrom(samples);
}

/** The input side of a node that decodes audio: a decoder for each stream, fed at the working rate. */
export function audioInput(createDecoder: (latest: Latest) => AudioDecoder): Behaviour {
  const streams = new StreamTable<Stream>((stream) => {
    stream.resampler?.end();
    stream.decoder.end();
  });
  let closed = false;

  const open = (message: Message, send: Send): Stream => {
    const stream = streams.get(streamKey(message), () => {
      const latest = { message, send, layout: "" };
      return Object.assign(latest, { decoder: createDecoder(latest) });
    });
    return Object.assign(stream, { message, send });
  };

  const decodeFile = async (bytes: Buffer, message: Message, send: Send): Promise<void> => {
    const raw = sniff(bytes, true) && message.rate === undefined ? undefined : layoutOf(message);
    message.stream = randomUUID();
    try {
      for await (const { rateHz, channels } of readSamples([bytes], raw)) {
        if (closed) return;
        const stream = open(message, send);
        stream.resampler ??= new Resampler(rateHz, (samples) => stream.decoder.push(samples));
        stream.resampler.push(pickSides(channels, "mix")[0].samples);
        await nextTurn();
      }
    } finally {
      streams.end(streamKey(message));
    }
  };

  return {
    input: (message, send) => {
      const { payload } = message;
      if (!Buffer.isBuffer(payload))
        throw new Error("msg.payload must be a Buffer of audio, as the audio source sends it");
      if (message.rate === undefined || payload.length > MAX_BYTES_AT_ONCE) return decodeFile(payload, message, send);
      const layout = layoutOf(message);
      const stream = open(message, send);
      if (!stream.pcm || !stream.resampler || stream.layout !== JSON.stringify(layout)) {
        stream.resampler = new Resampler(layout.rateHz, (samples) => stream.decoder.push(samples));
        stream.pcm = new PcmDecoder(layout);
        stream.layout = JSON.stringify(layout);
      }
      stream.resampler.push(stream.pcm.decode(payload)[0]);
      if (message.end) streams.end(streamKey(message));
      return undefined;
    },
    close: () => {
      closed = true;
      streams.endAll();
    },
  };
}

function layoutOf({ format = "s16le", rate }: Message): ReturnType<typeof rawLayout> {
  if (isIqFormat(format)) throw new Error("this is I/Q: put a tuner before this node");
  if (rate === undefined) throw new Error("msg.payload is no audio file, and raw samples need msg.rate and msg.format");
  return rawLayout(String(format), Number(rate));
}
