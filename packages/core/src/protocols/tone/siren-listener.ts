import type { Span } from "../../base/stream.js";
import { WORKING_RATE_HZ } from "../../base/stream.js";
import { offsetAt } from "../../call/call.js";
import type { SampleHistory } from "../../dsp/sample-history.js";
import { DoubleToneFinder } from "./double-tone.js";
import type { ToneCall } from "./record.js";
import type { Signal, SirenPair } from "./sirens.js";
import { WakeToneFinder } from "./wake-tone.js";

const seconds = (count: number): number => count * WORKING_RATE_HZ;

/** A siren receiver listens for 8 s and wants 2 s of both tones. */
const MAX_WAIT = seconds(6);
const LISTENING = seconds(8.3);
/** Calls this close to each other share one wake tone, however long the row of them is. */
const SAME_ALARM_GAP = seconds(2);
const MAX_WAITING_CALLS = 64;

/** Reports the siren or wake tone that follows calls, once for each address. */
export class SirenListener {
  private waiting: { call: ToneCall; end: number }[] = [];
  private readonly doubleTones: DoubleToneFinder;
  private readonly wakeTones: WakeToneFinder;

  constructor(
    history: SampleHistory,
    private readonly emit: (call: ToneCall) => void,
    ownPairs: readonly SirenPair[],
  ) {
    this.doubleTones = new DoubleToneFinder(history, ownPairs);
    this.wakeTones = new WakeToneFinder(history);
  }

  /** `power` is that of the call's tones, per sample. */
  called(call: ToneCall, span: Span, power: number): void {
    this.waiting = [...this.waiting.slice(1 - MAX_WAITING_CALLS), { call, end: span.end }];
    this.doubleTones.restart(span, power);
    this.wakeTones.restart(span, power);
  }

  advance(now: number): void {
    const { waiting } = this;
    if (waiting.length === 0) return;
    const siren = this.doubleTones.advance(now);
    const wake = this.wakeTones.advance(now);
    if (siren) {
      this.report(
        siren,
        waiting.filter(({ end }) => siren.start - end <= MAX_WAIT),
      );
    } else if (wake) {
      const first = waiting.findLastIndex(({ end }, i) => i === 0 || end - waiting[i - 1].end > SAME_ALARM_GAP);
      this.report(wake, waiting.slice(first));
    } else if (now - waiting[waiting.length - 1].end > LISTENING) this.waiting = [];
  }

  private report({ name, tonesHz, start }: Signal, meant: readonly { call: ToneCall }[]): void {
    this.waiting = [];
    for (const call of new Map(meant.map(({ call }) => [call.address, call])).values()) {
      this.emit({ ...call, siren: name, sirenTones: [...tonesHz], offset: offsetAt(start) });
    }
  }
}
