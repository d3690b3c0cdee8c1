import { SAMPLES_PER_MS, type Span } from "../../base/stream.js";
import { type AudioDecoder, type BaseCall, type BaseRejection, offsetAt, type Sink } from "../../call/call.js";
import { ToneAudio } from "../../modems/tones/audio.js";
import type { Background } from "../../modems/tones/inspector.js";
import { RESOLUTIONS } from "../../modems/tones/tuning.js";
import { MAX_DIGITS } from "./keys.js";
import { type Pair, PRESS, type Press, PressFinder, type Tone } from "./presses.js";
import { isConvincing, readSequence } from "./sequence.js";

export interface DtmfCall extends BaseCall {
  protocol: "dtmf";
}

export interface DtmfRejection extends BaseRejection {
  signal: "dtmf";
  reason: "poor-fit";
}

export const USUAL_PAUSE_MS = 800;
const MAX_PRESSES = 8 * MAX_DIGITS;
const { frame: FRAME } = RESOLUTIONS.keys;

/** Collects presses up to a pause, and judges them together. */
export class DtmfDecoder implements AudioDecoder {
  private readonly audio = new ToneAudio(2 * PRESS.max, FRAME, (now) => this.advance(now));
  private readonly finder = new PressFinder(
    this.audio,
    (pair) => this.look(pair),
    (tone) => {
      this.tones = this.with(this.tones, tone);
    },
  );
  private readonly pause: number;
  private presses: Press[] = [];
  private tones: Tone[] = [];
  /** From the first convincing press on: how many there are, the last one's end and level, and the sound before the first. */
  private open?: { count: number; end: number; levelDb: number; background: Background };

  constructor(
    private readonly sink: Sink<DtmfCall, DtmfRejection>,
    pauseMs = USUAL_PAUSE_MS,
  ) {
    this.pause = pauseMs * SAMPLES_PER_MS;
  }

  push(samples: Float32Array): void {
    this.audio.push(samples);
  }

  end(): void {
    this.push(new Float32Array(8 * FRAME));
    this.close();
  }

  private advance(now: number): void {
    this.finder.advance(now);
    if (!this.open) return;
    const since = this.finder.openSince(this.open.levelDb);
    if (since - this.open.end > this.pause) this.close();
    // A key that sticks may be followed by more.
    else if (now - since > PRESS.max) this.close(true);
  }

  private look(pair: Pair): void {
    const background = this.open?.background ?? this.finder.backgroundOf(pair);
    const press = this.finder.measure(pair, background);
    if (isConvincing(press)) {
      if (this.open && (pair.start - this.open.end > this.pause || this.open.count >= MAX_DIGITS)) this.close();
      this.open = {
        count: (this.open?.count ?? 0) + 1,
        end: Math.max(pair.end, this.open?.end ?? 0),
        levelDb: press.levelDb,
        background,
      };
    }
    this.presses = this.with(this.presses, press);
  }

  /** Before a call is open, only what lies within its pause is kept. */
  private with<T extends Span>(earlier: readonly T[], latest: T): T[] {
    const recent = this.open ? earlier : earlier.filter(({ end }) => latest.start - end <= this.pause);
    return [...recent.slice(1 - MAX_PRESSES), latest];
  }

  private close(isCut = false): void {
    const { presses, tones, open } = this;
    [this.presses, this.tones, this.open] = [[], [], undefined];
    const reading =
      open &&
      readSequence(
        presses.sort((a, b) => a.start - b.start),
        tones,
      );
    if (reading === "poor-fit" || (reading && isCut))
      this.sink.reject({ signal: "dtmf", reason: "poor-fit", offset: offsetAt(presses[0].start) });
    else if (reading) {
      this.sink.read?.(offsetAt(reading.start - 2 * FRAME), offsetAt(open?.end ?? 0));
      this.sink.call({ protocol: "dtmf", address: reading.address, offset: offsetAt(reading.start), snr: reading.snr });
    }
  }
}
