import { setImmediate as nextTurn } from "node:timers/promises";
import { WORKING_RATE_HZ } from "@selcall/core";

/** 4 kB a second. Not every phone plays the rates below 16 kHz. */
const FORMAT = { sampleRate: WORKING_RATE_HZ, outputSampleRate: 16_000, channels: 1, bitrate: 32 } as const;
const LEVEL = { peak: 0.8, maxGain: 30 };

/** At a good level, a second in each turn of the event loop. */
export async function toMp3(samples: Float32Array): Promise<Buffer> {
  const { createMp3Encoder } = await import("wasm-media-encoders");
  const encoder = await createMp3Encoder();
  encoder.configure(FORMAT);
  let peak = 0;
  for (let i = 0; i < samples.length; i++) peak = Math.max(peak, Math.abs(samples[i]));
  const gain = Math.min(LEVEL.peak / peak, LEVEL.maxGain);
  const parts: Buffer[] = [];
  for (let from = 0; from < samples.length; from += WORKING_RATE_HZ) {
    const second = samples.subarray(from, from + WORKING_RATE_HZ).map((sample) => gain * sample);
    parts.push(Buffer.from(encoder.encode([second])));
    await nextTurn();
  }
  return Buffer.concat([...parts, encoder.finalize()]);
}
