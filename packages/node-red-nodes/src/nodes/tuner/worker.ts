// The tuner's own thread, which keeps its work off Node-RED's event loop.

import { parentPort } from "node:worker_threads";
import { causeOf, PcmDecoder, rawLayout, Tuner, type TunerOptions } from "@selcall/core";

export interface Job {
  key: string;
  format: string;
  options: TunerOptions;
  bytes: Uint8Array;
  end: boolean;
}

/** One for each job, in order. */
export interface Result {
  channels: { audio: Uint8Array; offsetHz?: number }[];
  strayHz?: number;
  error?: string;
}

const streams = new Map<string, { pcm: PcmDecoder; tuner: Tuner; audio: Buffer[][] }>();

function work({ key, format, options, bytes, end }: Job): Result {
  let stream = streams.get(key);
  if (!stream) {
    const audio = options.channels.map((): Buffer[] => []);
    const tuner = new Tuner(options, (channel, samples) => audio[channel].push(Buffer.copyBytesFrom(samples)));
    stream = { pcm: new PcmDecoder(rawLayout(format, options.rateHz)), tuner, audio };
    streams.set(key, stream);
  }
  const { pcm, tuner, audio } = stream;
  const [i, q] = pcm.decode(bytes);
  tuner.push(i, q);
  if (end) {
    tuner.end();
    streams.delete(key);
  }
  // A copy of just the bytes, since a small Buffer would take its whole pool along.
  return {
    channels: audio.map((parts, n) => ({
      audio: new Uint8Array(Buffer.concat(parts.splice(0))),
      offsetHz: tuner.offsetHz(n),
    })),
    strayHz: tuner.strayHz,
  };
}

parentPort?.on("message", (job: Job) => {
  try {
    parentPort?.postMessage(work(job));
  } catch (error) {
    parentPort?.postMessage({ channels: [], error: causeOf(error) } satisfies Result);
  }
});
