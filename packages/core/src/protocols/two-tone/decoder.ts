import { best, decibels } from "../../base/statistics.js";
import { type AudioDecoder, type BaseCall, offsetAt } from "../../call/call.js";
import { SampleHistory } from "../../dsp/sample-history.js";
import { KnownPairs, TOLERANCE } from "./address.js";
import { companyOf } from "./company.js";
import { BIN_HZ, FRAME, FRAME_S, HOP, linesOf, NOISE_BINS, Spectra } from "./spectra.js";
import { type Tone, type Track, Tracks, toneOf } from "./tracks.js";

export interface TwoToneCall extends BaseCall {
  protocol: "two-tone";
  /** As measured: two, or one for a long tone. */
  tonesHz: number[];
}

/** In noise, about one bin in each frame gets this far above the median. */
const PROMINENCE = 9;
/** A lone tone must be so strong that a first tone before it would not have been missed. */
const LONE_PROMINENCE = 10 * PROMINENCE;
const FIRST_S = { min: 0.5, max: 2.2 };
/** A page is reported once its second tone has lasted this long. */
const SECOND_S = 1.9;
const LONE_S = 2.5;
/** Between the tones. A room's echo makes them overlap. */
const GAP_S = { min: -0.45, max: 0.35 };
/** Emphasis and resonances make the two differ by up to this factor in power. */
const MAX_LEVEL_STEP = 300;
/** A wake tone pulses, a voice wavers, and a struck note dies away. */
const STEADY = { share: 0.7, wobbleHz: 0.8, fade: 4 };
/**
 * Other lines over the tone's power. Two tones in a row are much evidence; one alone must be told from a siren whose
 * second tone is 20 dB down.
 */
const MAX_COMPANY = { pair: { partner: 0.1, clutter: 0.5 }, lone: { partner: 0.005, clutter: 0.05 } };

/** Finds steady tones of any pitch, and makes pages of them. */
export class TwoToneDecoder implements AudioDecoder {
  private readonly history = new SampleHistory(FRAME);
  private readonly spectra = new Spectra();
  private readonly tracks = new Tracks();
  /** Those that may be the first of a pair. */
  private firsts: Tone[] = [];
  private readonly tried = new WeakSet<Track>();
  private spentUntil = -Infinity;

  constructor(
    private readonly emit: (call: TwoToneCall) => void,
    private readonly known = new KnownPairs(),
  ) {}

  push(samples: Float32Array): void {
    this.history.feed(samples, () => {
      // A frame is centred on the position of its number.
      for (let centre = this.spectra.count * HOP; centre + FRAME / 2 <= this.history.end; centre += HOP)
        this.step(this.history.view(centre - FRAME / 2, centre + FRAME / 2));
    });
  }

  end(): void {
    this.push(new Float32Array(3 * FRAME));
  }

  private step(samples: Float32Array): void {
    const frame = this.spectra.count;
    for (const track of this.tracks.step(linesOf(this.spectra.add(samples), PROMINENCE), frame)) {
      if (track.isSpent || track.seconds < FIRST_S.min) continue;
      const tone = toneOf(track);
      if (tone.seconds >= FIRST_S.min && tone.seconds <= FIRST_S.max) this.firsts.push(tone);
      else if (this.isLone(tone)) this.report([tone]);
    }
    if (this.firsts.length > 0) this.firsts = this.firsts.filter(({ end }) => (frame - end) * FRAME_S < 2 * SECOND_S);
    for (const track of this.tracks.running) {
      if (track.isSpent || track.seconds < SECOND_S || this.tried.has(track)) continue;
      const second = toneOf(track);
      if (second.seconds < SECOND_S) continue;
      this.tried.add(track);
      track.isSpent = this.tryPair(second);
    }
  }

  /** Whether a tone led to this one. If that was not clear, this is no page, and no lone tone either. */
  private tryPair(second: Tone): boolean {
    const leading = this.firsts.filter((first) => {
      const gapS = (second.start - first.end) * FRAME_S;
      const isOther = Math.abs(first.hz / second.hz - 1) > TOLERANCE && first.end > this.spentUntil;
      const isAlike = Math.max(first.power / second.power, second.power / first.power) < MAX_LEVEL_STEP;
      return gapS >= GAP_S.min && gapS <= GAP_S.max && isOther && isAlike;
    });
    const first = best(
      leading.filter((tone) => this.isClear(tone, tone.start, "pair")),
      ({ power }) => power,
    );
    if (first && this.isClear(second, first.start, "pair")) this.report([first, second]);
    return leading.length > 0;
  }

  private isLone(tone: Tone): boolean {
    const isStrong = tone.power > LONE_PROMINENCE * tone.floor;
    return tone.seconds >= LONE_S && tone.start > this.spentUntil && isStrong && this.isClear(tone, tone.start, "lone");
  }

  private isClear(tone: Tone, since: number, kind: keyof typeof MAX_COMPANY): boolean {
    if (
      tone.steadiness < STEADY.share ||
      tone.wobble > STEADY.wobbleHz ||
      Math.max(tone.fade, 1 / tone.fade) > STEADY.fade
    )
      return false;
    const { isOvertone, partner, clutter } = companyOf(tone, since, this.spectra);
    return !isOvertone && partner <= MAX_COMPANY[kind].partner && clutter <= MAX_COMPANY[kind].clutter;
  }

  private report(tones: readonly Tone[]): void {
    const { power, floor, end } = tones[tones.length - 1];
    this.spentUntil = end - 1;
    const tonesHz = tones.map(({ hz }) => Math.round(10 * hz) / 10);
    this.emit({
      protocol: "two-tone",
      address: this.known.addressOf(tones.map(({ hz }) => hz)),
      tonesHz,
      offset: offsetAt(tones[0].start * HOP),
      // The median of noise is ln 2 of its mean.
      snr: decibels((power * Math.LN2 * NOISE_BINS * BIN_HZ) / (floor * 3000)),
    });
  }
}
