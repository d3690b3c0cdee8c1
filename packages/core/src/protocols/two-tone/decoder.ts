import { best, sum } from "../../base/statistics.js";
import { samplesIn } from "../../base/stream.js";
import { type AudioDecoder, type BaseCall, offsetAt } from "../../call/call.js";
import { ToneAudio } from "../../modems/tones/audio.js";
import { Inspector } from "../../modems/tones/inspector.js";
import { lengthOf, snrOf, type Track } from "../../modems/tones/track.js";
import { Tracker } from "../../modems/tones/tracker.js";
import { RESOLUTIONS } from "../../modems/tones/tuning.js";
import { KnownPairs, TOLERANCE, TONE_RANGE_HZ } from "./address.js";

export interface TwoToneCall extends BaseCall {
  protocol: "two-tone";
  /** As measured: two, or one for a long tone. */
  tonesHz: number[];
}

const { frame: FRAME, hop: HOP, reachHz: REACH_HZ } = RESOLUTIONS.steady;
const FIRST = { min: samplesIn(0.5), max: samplesIn(2.2) };
/** A page is reported once its second tone has lasted this long. */
const SECOND = samplesIn(1.9);
/** A lone tone must be so strong that a first tone before it would not have been missed. */
const LONE = { min: samplesIn(2.5), max: samplesIn(10.5), minSnrDb: -8 };
/** Between the tones. A room's echo makes them overlap. */
const GAP = { min: samplesIn(-0.45), max: samplesIn(0.35) };
/** Emphasis and resonances make the two differ by up to this factor in power. */
const MAX_LEVEL_STEP = 300;
/** A wake tone pulses, a voice wavers, and a struck note dies away. */
const STEADY = { duty: 0.8, jitterHz: 0.6, fade: 2.8 };
/** A resonance may lift an overtone above its tone, but not by more than this. */
const MAX_OVERTONE = 30;
/**
 * Over the tone's power: the strongest other line that lasts as long, and all other lines. Two tones in a row are much
 * evidence; one alone must be told from a siren whose second tone is 20 dB down.
 */
const MAX_OTHERS = { pair: { steady: 0.1, all: 0.5 }, lone: { steady: 0.005, all: 0.05 } };

const factorBetween = (a: number, b: number): number => Math.max(a / b, b / a);

/** Makes pages of steady tones of any pitch. */
export class TwoToneDecoder implements AudioDecoder {
  private readonly audio: ToneAudio = new ToneAudio(LONE.max + SECOND, HOP, (now) => this.tracker.advance(now));
  private readonly tracker = new Tracker(
    this.audio,
    RESOLUTIONS.steady,
    [{ lowHz: TONE_RANGE_HZ.min, highHz: TONE_RANGE_HZ.max }],
    (ended) => this.look(ended),
  );
  private readonly inspector = new Inspector(this.audio, FRAME);
  /** Those that may be the first of a pair. */
  private firsts: Track[] = [];
  /** For each running track that was tried as a second tone: whether another led to it. */
  private readonly wasLed = new Map<number, boolean>();
  private spentUntil = -Infinity;

  constructor(
    private readonly emit: (call: TwoToneCall) => void,
    private readonly known = new KnownPairs(),
  ) {}

  push(samples: Float32Array): void {
    this.audio.push(samples);
  }

  end(): void {
    this.push(new Float32Array(3 * FRAME));
  }

  private look(ended: readonly Track[]): void {
    for (const tone of ended) {
      const isSecond = this.wasLed.get(tone.id);
      this.wasLed.delete(tone.id);
      if (isSecond || lengthOf(tone) < FIRST.min) continue;
      if (lengthOf(tone) <= FIRST.max) this.firsts.push(tone);
      else if (this.isLone(tone)) this.report([tone]);
    }
    this.firsts = this.firsts.filter(({ end }) => this.audio.now - end < 2 * SECOND);
    for (const tone of this.tracker.running(SECOND))
      if (lengthOf(tone) >= SECOND && !this.wasLed.has(tone.id)) this.wasLed.set(tone.id, this.tryPair(tone));
  }

  /** Whether a tone led to this one. If that was not clear, this is no page, and no lone tone either. */
  private tryPair(second: Track): boolean {
    const leading = this.firsts.filter((first) => {
      const gap = second.start - first.end;
      const isOther = Math.abs(first.hz / second.hz - 1) > TOLERANCE && first.end > this.spentUntil;
      return gap >= GAP.min && gap <= GAP.max && isOther && factorBetween(first.power, second.power) < MAX_LEVEL_STEP;
    });
    const first = best(
      leading.filter((tone) => this.isClear(tone, tone.start, "pair")),
      ({ power }) => power,
    );
    if (first && this.isClear(second, first.start, "pair")) this.report([first, second]);
    return leading.length > 0;
  }

  private isLone(tone: Track): boolean {
    const isLong = lengthOf(tone) >= LONE.min && lengthOf(tone) <= LONE.max;
    const isStrong = snrOf(tone.power / tone.noise) > LONE.minSnrDb;
    return isLong && isStrong && tone.start > this.spentUntil && this.isClear(tone, tone.start, "lone");
  }

  /** `since` is the start of the page. What sounded before that and still does, such as a whistle, does not count. */
  private isClear(tone: Track, since: number, kind: keyof typeof MAX_OTHERS): boolean {
    if (
      tone.duty < STEADY.duty ||
      tone.jitterHz > Math.hypot(STEADY.jitterHz, 2 * tone.pitchErrorHz) ||
      factorBetween(tone.fade, 1) > STEADY.fade
    )
      return false;
    const background = this.inspector.backgroundAt(since - HOP, this.audio.now);
    const { others } = this.inspector.inspect({ start: tone.start + HOP, end: tone.end - HOP }, [tone.hz], background);
    const isFundamental = (hz: number): boolean => Math.abs(tone.hz - hz * Math.round(tone.hz / hz)) < 2 * REACH_HZ;
    const limitAt = (hz: number): number => Math.min(MAX_OTHERS[kind].steady, isFundamental(hz) ? 1 / MAX_OVERTONE : 1);
    return (
      others.every(({ hz, steadyPower }) => steadyPower <= limitAt(hz) * tone.power) &&
      sum(others.map(({ power }) => power)) <= MAX_OTHERS[kind].all * tone.power
    );
  }

  private report(tones: readonly Track[]): void {
    const { power, noise, end } = tones[tones.length - 1];
    this.spentUntil = end - HOP;
    this.emit({
      protocol: "two-tone",
      address: this.known.addressOf(tones.map(({ hz }) => hz)),
      tonesHz: tones.map(({ hz }) => Math.round(10 * hz) / 10),
      offset: offsetAt(tones[0].start),
      snr: snrOf(power / noise),
    });
  }
}
