import { encodePcm, PowerSpectrum, tukeyWindow, WORKING_RATE_HZ } from "@selcall/core";
import { WATERFALL } from "./snapshot.js";

const FRAME = WORKING_RATE_HZ / WATERFALL.binHz;
const HOP = WORKING_RATE_HZ / WATERFALL.rowsPerSecond;
/** The power of a full-scale sine in its bin. */
const FULL_SCALE = (FRAME / 4) ** 2;
const RANGE_DB = 90;
const MAX_ROWS = 2 * WATERFALL.rowsPerSecond;

/** The latest two seconds of one stream, as spectra and as sound. */
export class Waterfall {
  rows: { cursor: number; peak: number; bins: string; pcm: Buffer }[] = [];
  heardMs = 0;
  private readonly spectrum = new PowerSpectrum(FRAME, tukeyWindow(FRAME, 1));
  private readonly power = new Float32Array(WATERFALL.bins);
  private readonly pending = new Float32Array(HOP);
  private filled = 0;

  constructor(readonly source: string) {}

  add(all: Float32Array, cursor: number): void {
    this.heardMs = performance.now();
    for (const sample of all.subarray(-MAX_ROWS * HOP)) {
      this.pending[this.filled++] = sample;
      if (this.filled === HOP) this.addRow(cursor);
    }
  }

  private addRow(cursor: number): void {
    this.filled = 0;
    this.spectrum.measure(this.pending, 0, this.power);
    const bins = Uint8ClampedArray.from(
      this.power,
      (power) => 255 * (1 + (10 * Math.log10(power / FULL_SCALE)) / RANGE_DB),
    );
    const peak = this.pending.reduce((top, sample) => Math.max(top, Math.abs(sample)), 0);
    this.rows = [
      ...this.rows.slice(1 - MAX_ROWS),
      { cursor, peak, bins: Buffer.from(bins).toString("base64"), pcm: encodePcm([this.pending], "s16le") },
    ];
  }
}
