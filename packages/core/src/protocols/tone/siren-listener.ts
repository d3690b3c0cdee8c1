import { type Span, samplesIn } from "../../base/stream.js";
import { offsetAt } from "../../call/call.js";
import type { ToneAudio } from "../../modems/tones/audio.js";
import type { ToneCall } from "./record.js";
import { SirenFinder } from "./siren-finder.js";
import type { Signal, SirenPair } from "./sirens.js";
import { WakeFinder } from "./wake-finder.js";

/** A siren receiver listens for 8 s and wants 2 s of both tones. */
const MAX_WAIT = samplesIn(6);
const LISTENING = samplesIn(8.5);
/** Calls this close to each other share one wake tone, however long the row of them is. */
const SAME_ALARM_GAP = samplesIn(2);
/** The least power against the call's tones: half the amplitude, and 20 dB for emphasis and resonances. */
const MIN_POWER = 1 / 400;
const MAX_WAITING_CALLS = 64;

/** Reports the siren or wake tone that follows calls, once for each address. */
export class SirenListener {
  private waiting: { call: ToneCall; end: number }[] = [];
  private readonly finders: (SirenFinder | WakeFinder)[];

  constructor(
    audio: ToneAudio,
    private readonly emit: (call: ToneCall) => void,
    ownPairs: readonly SirenPair[],
  ) {
    this.finders = [
      new SirenFinder(audio, ownPairs, (siren) =>
        this.report(
          siren,
          this.waiting.filter(({ end }) => siren.start - end <= MAX_WAIT),
        ),
      ),
      new WakeFinder(audio, (wake) => {
        const first = this.waiting.findLastIndex(({ end }, i, all) => i === 0 || end - all[i - 1].end > SAME_ALARM_GAP);
        this.report(wake, this.waiting.slice(first));
      }),
    ];
  }

  /** `power` is that of the call's tones, per sample. */
  called(call: ToneCall, span: Span, power: number): void {
    this.waiting = [...this.waiting.slice(1 - MAX_WAITING_CALLS), { call, end: span.end }];
    for (const finder of this.finders) finder.restart(span, MIN_POWER * power);
  }

  advance(now: number): void {
    const latest = this.waiting.at(-1);
    if (!latest) return;
    for (const finder of this.finders) finder.advance(now);
    if (now - latest.end > LISTENING) this.waiting = [];
  }

  private report({ name, tonesHz, start }: Signal, meant: readonly { call: ToneCall }[]): void {
    this.waiting = [];
    for (const call of new Map(meant.map(({ call }) => [call.address, call])).values()) {
      this.emit({ ...call, siren: name, sirenTones: [...tonesHz], offset: offsetAt(start) });
    }
  }
}
