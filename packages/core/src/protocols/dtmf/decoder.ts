import { WORKING_RATE_HZ } from "../../base/stream.js";
import { type AudioDecoder, type BaseCall, type BaseRejection, offsetAt, type Sink } from "../../call/call.js";
import { SampleHistory } from "../../dsp/sample-history.js";
import { measure, WINDOWS } from "./digit.js";
import { MAX_DIGITS } from "./keys.js";
import { FRAME, HOP, MAX_PRESS_FRAMES, type Press, PressFinder } from "./presses.js";
import { type Digit, isConvincing, readSequence } from "./sequence.js";

export interface DtmfCall extends BaseCall {
  protocol: "dtmf";
}

export interface DtmfRejection extends BaseRejection {
  signal: "dtmf";
  reason: "poor-fit";
}

export const USUAL_PAUSE_MS = 800;
const LONGEST_WINDOW = WINDOWS[WINDOWS.length - 1];
const MAX_PRESSES = 8 * MAX_DIGITS;

const offsetOf = (frame: number): number => offsetAt(frame * HOP);

/** Collects presses up to a pause, and judges them together. */
export class DtmfDecoder implements AudioDecoder {
  private readonly history = new SampleHistory(MAX_PRESS_FRAMES * HOP + 4 * LONGEST_WINDOW);
  private readonly finder = new PressFinder((press) => this.look(press));
  private readonly pauseFrames: number;
  private digits: Digit[] = [];
  /** From the first convincing digit on: how many there are, the last one's end, and the sound before the first. */
  private open?: { count: number; last: number; before: Float32Array };

  constructor(
    private readonly sink: Sink<DtmfCall, DtmfRejection>,
    pauseMs = USUAL_PAUSE_MS,
  ) {
    this.pauseFrames = (pauseMs * WORKING_RATE_HZ) / 1000 / HOP;
  }

  push(samples: Float32Array): void {
    const { history, finder } = this;
    history.feed(samples, () => {
      for (let centre = finder.frames * HOP; centre + FRAME / 2 <= history.end; centre += HOP) {
        finder.step(history.view(centre - FRAME / 2, centre + FRAME / 2));
        if (this.open && finder.openSince - this.open.last > this.pauseFrames) this.close();
      }
    });
  }

  end(): void {
    this.push(new Float32Array(LONGEST_WINDOW));
    this.close();
  }

  private look(press: Press): void {
    const { first, last, key } = press;
    const length = WINDOWS.findLast((window) => window <= (last - first + 0.5) * HOP) ?? WINDOWS[0];
    const from = ((first + last) * HOP - length) / 2;
    const before = this.open?.before ?? this.history.view(first * HOP - FRAME - LONGEST_WINDOW, first * HOP - FRAME);
    const digit = { ...press, ...measure(key, this.history.view(from, from + length), before.subarray(-length)) };
    if (isConvincing(digit)) {
      if (this.open && (first - this.open.last > this.pauseFrames || this.open.count >= MAX_DIGITS)) this.close();
      this.open = { count: (this.open?.count ?? 0) + 1, last, before: this.open?.before ?? before.slice() };
    }
    const recent = this.open ? this.digits : this.digits.filter((other) => first - other.last <= this.pauseFrames);
    this.digits = [...recent.slice(1 - MAX_PRESSES), digit];
  }

  private close(): void {
    const { digits, open } = this;
    [this.digits, this.open] = [[], undefined];
    const reading = open && readSequence(digits);
    if (reading === "poor-fit")
      this.sink.reject({ signal: "dtmf", reason: reading, offset: offsetOf(digits[0].first) });
    else if (reading) {
      this.sink.read?.(offsetOf(reading.first - 5), offsetOf(open?.last ?? 0));
      this.sink.call({ protocol: "dtmf", address: reading.address, offset: offsetOf(reading.first), snr: reading.snr });
    }
  }
}
