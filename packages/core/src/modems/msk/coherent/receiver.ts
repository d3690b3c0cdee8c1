import { bodyLength, type FrameFormat, type FrameReading } from "../frame.js";
import { type Baseband, basebandOf } from "../matched-filter.js";
import { type Burst, SAMPLES_PER_BIT, symbolsOf } from "../signal.js";
import { chooseClock } from "./clock-choice.js";
import { ClockSearch } from "./clock-search.js";
import { ClockTrials } from "./clock-trials.js";
import { decodeFrame, mayBeHeader } from "./frame-decoder.js";
import { estimateHeader } from "./header-fit.js";
import { ReceivedFrame } from "./received-frame.js";
import { snrOf } from "./soft-symbols.js";

/** Samples after a frame that the filter and the timing search reach into. */
const TAIL_SAMPLES = 2 * SAMPLES_PER_BIT;

/** Reads frames at full sensitivity, by using the phase that a real transmitter keeps through a whole burst. */
export class CoherentReceiver {
  private samples: Float32Array = new Float32Array(0);
  private position = 0;
  /** The stream position of the last header that has been tried, since another piece would give the same. */
  private readonly searchedUntil = new WeakMap<FrameFormat, number>();

  load({ position, samples }: Burst): void {
    this.position = position;
    this.samples = samples;
  }

  private get baseband(): Baseband {
    return basebandOf(this.samples);
  }

  /** Every frame of this format that begins at stream position `from` or later; unless `again`, only the new ones. */
  search(format: FrameFormat, from: number, again: boolean): FrameReading[] {
    const { position, baseband } = this;
    const header = symbolsOf(format.header);
    const to = baseband.samples.length - (header.length + bodyLength(format) - 1) * SAMPLES_PER_BIT - TAIL_SAMPLES + 1;
    // A match that the last piece cut off may have its peak in this one.
    const searched = again ? -Infinity : (this.searchedUntil.get(format) ?? -Infinity) - SAMPLES_PER_BIT;
    this.searchedUntil.set(format, position + to);
    return baseband
      .find(header, Math.max(from, searched) - position, to + SAMPLES_PER_BIT)
      .flatMap((first) => this.readAt(format, position + first - SAMPLES_PER_BIT) ?? []);
  }

  /** Undefined when the frame has no header, or is not wholly inside this piece of the burst. */
  readAt(format: FrameFormat, start: number): FrameReading | undefined {
    const { position } = this;
    const { samples } = this.baseband;
    const header = symbolsOf(format.header);
    const count = header.length + bodyLength(format);
    const first = start - position + SAMPLES_PER_BIT;
    if (first < 0 || first + (count - 1) * SAMPLES_PER_BIT + TAIL_SAMPLES > samples.length) return undefined;

    // Other data often comes within a few symbols of a header, and then these are clearly wrong.
    const estimate = estimateHeader(this.baseband, header, first);
    if (!mayBeHeader(header, estimate)) return undefined;
    const search = new ClockSearch(new ClockTrials(this.baseband, header, count, first), snrOf(estimate));
    const { received, contenders } = chooseClock(
      search,
      format,
      (clock) => new ReceivedFrame(this.baseband, clock, format),
    );
    const verdict = decodeFrame(received, format);
    const isContested = !verdict.fault && contenders.some((body) => body !== verdict.body);
    const { clock } = received;
    return {
      format,
      start: position + clock.first - SAMPLES_PER_BIT,
      end: position + Math.round(clock.first + (count - 1) * clock.samplesPerBit),
      ...verdict,
      fault: isContested ? "ambiguous" : verdict.fault,
      isContested,
      received,
    };
  }
}
