import { extremesOf, type Label } from "@selcall/core";

const FULL_SCALE = 0.985;
/** Share of a second's samples at full scale. Hiss touches it now and then, and that does no harm. */
const CLIPPING_SHARE = 0.02;
/** Seconds for which a finding stays, so that health does not flap with every call. */
const HOLD_S = 10;
const QUIET_PEAK = 0.005;
/** A source whose pace is measured over this long, and is this far off, has another rate than it is said to have. */
const PACE = { seconds: 10, tolerance: 0.04 };
const COMMON_RATES_HZ = [8000, 11_025, 12_000, 16_000, 22_050, 24_000, 32_000, 44_100, 48_000, 88_200, 96_000, 192_000];

/** Watches a source's samples for what is wrong with them. It goes by the time in the signal. */
export class LevelMeter {
  /** For how long the samples have not changed. */
  flatSeconds = 0;
  private seconds = 0;
  private clippedAt = -Infinity;
  private loudAt = 0;
  private second = { count: 0, clipped: 0, low: Infinity, high: -Infinity };
  private pace?: { sinceMs: number; frames: number };
  private wrongRateHz?: number;

  /** `paced`: the source delivers steadily in real time, so its true rate can be measured. */
  constructor(private readonly paced: boolean) {}

  get isClipping(): boolean {
    return this.seconds - this.clippedAt < HOLD_S;
  }

  add(rateHz: number, samples: Float32Array): void {
    const latest = extremesOf(samples);
    const low = Math.min(this.second.low, latest.low);
    const high = Math.max(this.second.high, latest.high);
    let { clipped } = this.second;
    if (Math.max(latest.high, -latest.low) >= FULL_SCALE)
      for (let n = 0; n < samples.length; n++) if (Math.abs(samples[n]) >= FULL_SCALE) clipped++;
    const count = this.second.count + samples.length;
    this.second = { count, clipped, low, high };
    this.seconds += samples.length / rateHz;
    if (this.paced) this.measurePace(rateHz, samples.length);
    if (count < rateHz) return;

    if (clipped >= CLIPPING_SHARE * count) this.clippedAt = this.seconds;
    if (high - low >= 2 * QUIET_PEAK) this.loudAt = this.seconds;
    this.flatSeconds = high === low ? this.flatSeconds + count / rateHz : 0;
    this.second = { count: 0, clipped: 0, low: Infinity, high: -Infinity };
  }

  /** The source begins again, so its pace so far says nothing. */
  restart(): void {
    this.pace = undefined;
  }

  advice(): Label[] {
    const { wrongRateHz } = this;
    const advice: Label[] = [];
    if (this.isClipping) {
      advice.push({
        en: "The signal is clipping. Turn down the volume or the gain.",
        de: "Das Signal ist übersteuert. Lautstärke oder Verstärkung verringern.",
      });
    }
    if (this.seconds - this.loudAt > HOLD_S && this.flatSeconds < HOLD_S) {
      advice.push({
        en: "The audio is very quiet. If calls are on the air, turn up the volume and check the cable.",
        de: "Das Audio ist sehr leise. Falls Rufe gesendet werden: lauter stellen und das Kabel prüfen.",
      });
    }
    if (wrongRateHz) {
      advice.push({
        en: `The sample rate looks wrong: about ${wrongRateHz} samples arrive each second. Check rate, format and channels.`,
        de: `Die Abtastrate scheint falsch: je Sekunde kommen etwa ${wrongRateHz} Werte. Rate, Format und Kanäle prüfen.`,
      });
    }
    return advice;
  }

  private measurePace(rateHz: number, frames: number): void {
    const nowMs = performance.now();
    this.pace ??= { sinceMs: nowMs, frames: -frames };
    this.pace.frames += frames;
    if (nowMs - this.pace.sinceMs < 1000 * PACE.seconds) return;
    const measuredHz = (1000 * this.pace.frames) / (nowMs - this.pace.sinceMs);
    const isNear = (hz: number): boolean => Math.abs(measuredHz / hz - 1) <= PACE.tolerance;
    this.wrongRateHz = isNear(rateHz) ? undefined : (COMMON_RATES_HZ.find(isNear) ?? Math.round(measuredHz));
    this.pace = { sinceMs: nowMs, frames: 0 };
  }
}
