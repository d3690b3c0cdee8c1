import type { Label } from "@selcall/core";

const COMMON_RATES_HZ = [8000, 11_025, 12_000, 16_000, 22_050, 24_000, 32_000, 44_100, 48_000, 88_200, 96_000];
/** Half the way from one common rate to the next, which is 8 % at the least. */
const TOLERANCE = 0.03;
/** A gap of this length ends a burst. */
const GAP_MS = 200;
const LEAST = { chunks: 6, ms: 250 };
const MAX_BURST_MS = 20_000;

/** Measures a live sender's sample rate: the slope of the frames that have arrived against time, within one burst. */
export class RateMeter {
  private burst: { ms: number; frames: number }[] = [];
  private frames = 0;

  /** `onRate` gets the common rate that a burst has clearly had. */
  constructor(
    private readonly frameBytes: number,
    private readonly onRate: (rateHz: number) => void,
  ) {}

  add(bytes: number, ms: number): void {
    const [first, last] = [this.burst[0], this.burst.at(-1)];
    if (last && (ms - last.ms > GAP_MS || ms - first.ms > MAX_BURST_MS)) this.endBurst();
    this.frames += bytes / this.frameBytes;
    this.burst.push({ ms, frames: this.frames });
  }

  /** To be called now and then, since nothing arrives at the end of a burst. */
  look(ms: number): void {
    if (ms - (this.burst.at(-1)?.ms ?? ms) > GAP_MS) this.endBurst();
  }

  private endBurst(): void {
    const { burst } = this;
    [this.burst, this.frames] = [[], 0];
    if (burst.length < LEAST.chunks || burst[burst.length - 1].ms - burst[0].ms < LEAST.ms) return;
    const mean = (of: (point: (typeof burst)[number]) => number): number =>
      burst.reduce((sum, point) => sum + of(point), 0) / burst.length;
    const [meanMs, meanFrames] = [mean(({ ms }) => ms), mean(({ frames }) => frames)];
    const spread = mean(({ frames }) => (frames - meanFrames) ** 2);
    // The frames are exact and their times are not, so time is what is fitted.
    const msPerFrame = mean(({ ms, frames }) => (ms - meanMs) * (frames - meanFrames)) / spread;
    const scatter = mean(({ ms, frames }) => (ms - meanMs - msPerFrame * (frames - meanFrames)) ** 2);
    const error = Math.sqrt(scatter / (burst.length - 2) / spread) / Math.abs(msPerFrame);
    const rateHz = COMMON_RATES_HZ.find((hz) => Math.abs((msPerFrame * hz) / 1000 - 1) + 2 * error < TOLERANCE);
    if (rateHz) this.onRate(rateHz);
  }
}

export const rateAdvice = (heardHz: number, setHz: number): Label => ({
  en: `Audio arrives at ${heardHz} Hz, but the sample rate is set to ${setHz} Hz. Calls are then missed, or read as other numbers. Set it to ${heardHz}.`,
  de: `Das Audio kommt mit ${heardHz} Hz, eingestellt ist aber eine Abtastrate von ${setHz} Hz. Rufe fehlen dann oder werden als andere Nummern gelesen. Auf ${heardHz} stellen.`,
});
