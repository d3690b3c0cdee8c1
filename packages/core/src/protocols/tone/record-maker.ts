import { SAMPLES_PER_MS } from "../../base/stream.js";
import { offsetAt } from "../../call/call.js";
import { runOf, type ToneRun } from "../../modems/tones/sequential/run.js";
import type { Sequence } from "../../modems/tones/sequential/sequence.js";
import type { Slots } from "../../modems/tones/sequential/slots.js";
import { betterFits } from "./fits.js";
import type { ToneLayout } from "./layout.js";
import type { ToneCall } from "./record.js";
import { digitOf, GROUP_TONE, type ToneStandard } from "./standards.js";
import type { Telegram } from "./telegram.js";

/** A sequence that begins within this of another's end follows it. The two sendings of an alarm are further apart. */
const MAX_PAUSE = { tones: 2.5, ms: 200 };

/** This mix-up moves each ZVEI tone onto its neighbour, so only their length gives it away. */
const RATE_MIX_UP = { ratio: 48_000 / 44_100, tolerance: 0.025 };

const suggestsOtherRate = (stretch: number): boolean =>
  Math.abs(Math.max(stretch, 1 / stretch) / RATE_MIX_UP.ratio - 1) < RATE_MIX_UP.tolerance;

/** With the tone that stands between each sequence and the next. */
const tonesOf = (sequences: readonly Sequence[]): string =>
  sequences
    .flatMap((sequence, i) => [...sequence.tones, ...(i < sequences.length - 1 ? [sequence.neighbour(1, 1)] : [])])
    .map(({ value }) => (value === undefined ? "" : digitOf(value)))
    .join("");

/** Turns telegrams into calls: one for a layout's parts together, or else one for each sequence. */
export class RecordMaker {
  private previous: { address: string; end: number } | undefined;

  constructor(
    private readonly standard: ToneStandard,
    private readonly layout: ToneLayout,
    private readonly keepsTones = false,
  ) {}

  /** The stream position up to which calls have been made. */
  get doneUntil(): number {
    return this.previous?.end ?? -Infinity;
  }

  *callsOf({ sequences, digits }: Telegram, slots: Slots): Generator<{ call: ToneCall; run: ToneRun }> {
    const { layout } = this;
    for (let first = 0; first < sequences.length; first += layout.length) {
      const own = sequences.slice(first, first + layout.length);
      const run = { ...runOf(own[0], slots), end: slots.span(own[own.length - 1].last).end };
      const call = this.callOf(digits.slice(first, first + layout.length), run);
      if (this.keepsTones) call.sent = first === 0 ? tonesOf(sequences) : "";
      yield { call, run };
    }
  }

  /** `parts` are the digits of the layout's parts, as far as they were heard. */
  callOf(parts: readonly string[], run: Omit<ToneRun, "power">): ToneCall {
    const { standard, layout } = this;
    const maxPause = Math.max(MAX_PAUSE.tones * run.periodMs, MAX_PAUSE.ms) * SAMPLES_PER_MS;
    const { address, ...others } = Object.fromEntries(parts.map((digits, i) => [layout[i].name, digits]));
    const { measured } = run;
    const isSteady = measured && measured.jitterMs < RATE_MIX_UP.tolerance * measured.periodMs;
    const fits = betterFits(standard, run);
    const call: ToneCall = {
      protocol: "tone",
      address,
      ...others,
      tones: standard.name,
      group: address.includes(GROUP_TONE),
      ...(parts.length < layout.length && { incomplete: true }),
      ...(this.previous && run.start - this.previous.end <= maxPause && { follows: this.previous.address }),
      ...(fits.length > 0 && { fits }),
      ...(isSteady &&
        suggestsOtherRate(measured.periodMs / standard.toneMs) && { oddToneMs: Math.round(measured.periodMs) }),
      offset: offsetAt(run.start),
      snr: run.snr,
    };
    this.previous = { address, end: run.end };
    return call;
  }
}
