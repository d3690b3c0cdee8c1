import { type Burst, MAX_BURST_SAMPLES, PcmDecoder, rawLayout, WORKING_RATE_HZ } from "@selcall/core";
import { floatsToBuffer } from "../../framework/audio-input.js";

/** A burst as plain data, which a second wire copies cheaply. */
type BurstPayload = Omit<Burst, "samples"> & { samples: Buffer; bits: string };

export function toBurstPayload(burst: Burst): BurstPayload {
  const bits = burst.soft.map((ratio) => (ratio === 0 ? "." : Number(ratio > 0))).join("");
  return { bits, ...burst, samples: floatsToBuffer(burst.samples) };
}

export function fromBurstPayload(payload: unknown): Burst | undefined {
  const { samples, soft, bitStarts, position, snr, final } = (payload ?? {}) as Partial<BurstPayload>;
  if (!Buffer.isBuffer(samples) || !Array.isArray(soft) || !Array.isArray(bitStarts)) return undefined;
  const isSound =
    samples.length <= 4 * MAX_BURST_SAMPLES && soft.length <= MAX_BURST_SAMPLES && soft.length === bitStarts.length;
  if (!isSound || !Number.isFinite(position)) return undefined;
  const [floats] = new PcmDecoder(rawLayout("f32le", WORKING_RATE_HZ)).decode(samples);
  return { samples: floats, soft, bitStarts, position: Number(position), snr: Number(snr), final: final !== false };
}
