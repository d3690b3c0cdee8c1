import { PcmDecoder, type PcmLayout } from "@selcall/core";

/** A sender that has paused this long begins again with a whole sample. */
const PAUSE_MS = 400;
const SAMPLE_FRAMES = { least: 16, most: 256 };
/** Samples that are read across their bounds are noise at full scale, whose mean step is 2/3. */
const GARBLED_STEP = 0.5;

/** Keeps datagrams in step with their samples. Some senders cut anywhere, so a stray or lost byte is not obvious. */
export class SampleBounds {
  private readonly frameBytes: number;
  private rest: Uint8Array = new Uint8Array(0);
  private lastMs = -Infinity;
  private hasBeenRagged = false;

  constructor(private readonly layout: PcmLayout) {
    this.frameBytes = new PcmDecoder(layout).frameBytes;
  }

  /** The whole frames that are complete with this datagram. */
  take(datagram: Uint8Array, nowMs: number): Uint8Array {
    const isFresh = this.rest.length === 0 || nowMs - this.lastMs > PAUSE_MS;
    let bytes = isFresh ? datagram : Buffer.concat([this.rest, datagram]);
    if (this.hasBeenRagged && bytes.length > SAMPLE_FRAMES.least * this.frameBytes)
      bytes = this.inStep(bytes, datagram);
    const whole = bytes.length - (bytes.length % this.frameBytes);
    this.rest = bytes.subarray(whole);
    this.hasBeenRagged ||= this.rest.length > 0;
    this.lastMs = nowMs;
    return bytes.subarray(0, whole);
  }

  private inStep(bytes: Uint8Array, datagram: Uint8Array): Uint8Array {
    const step = this.meanStep(bytes);
    if (step < GARBLED_STEP) return bytes;
    const shifted = Array.from({ length: this.frameBytes }, (_, shift) => datagram.subarray(shift));
    return shifted.find((candidate) => this.meanStep(candidate) < Math.min(step, 1) / 2) ?? bytes;
  }

  private meanStep(bytes: Uint8Array): number {
    const [samples] = new PcmDecoder(this.layout).decode(bytes.subarray(0, SAMPLE_FRAMES.most * this.frameBytes));
    let sum = 0;
    for (let n = 1; n < samples.length; n++) sum += Math.abs(samples[n] - samples[n - 1]);
    return sum / samples.length;
  }
}
