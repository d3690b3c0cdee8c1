import { WATERFALL } from "./snapshot.js";

/** Audio comes a poll at a time, so it is played this far behind. */
const LAG_S = { usual: 0.4, most: 1.5 };

/** Plays a stream's audio in the editor. It must be made in a click, or the browser keeps it mute. */
export class Speaker {
  private readonly context = new AudioContext();
  private nextTime = 0;

  /** 16-bit samples in base64. */
  play(encoded: string): void {
    const { context } = this;
    const samples = new Int16Array(Uint8Array.from(atob(encoded), (byte) => byte.charCodeAt(0)).buffer);
    if (samples.length === 0 || this.nextTime > context.currentTime + LAG_S.most) return;
    const buffer = context.createBuffer(1, samples.length, WATERFALL.rateHz);
    buffer.copyToChannel(
      Float32Array.from(samples, (sample) => sample / 32_768),
      0,
    );
    const source = new AudioBufferSourceNode(context, { buffer });
    if (this.nextTime < context.currentTime) this.nextTime = context.currentTime + LAG_S.usual;
    source.connect(context.destination);
    source.start(this.nextTime);
    this.nextTime += buffer.duration;
  }

  close(): void {
    void this.context.close();
  }
}
