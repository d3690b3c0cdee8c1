import { type BaseCall, offsetAt } from "../../call/call.js";
import type { Bits } from "../../coding/bits.js";
import type { FrameFormat, FrameReading } from "./frame.js";
import type { Burst } from "./signal.js";
import type { TakenFrames } from "./taken-frames.js";

/** A protocol's side of the modem: it says what its frames look like, and makes calls of those that are found. */
export interface FrameReader {
  readonly formats: readonly FrameFormat[];
  /** Sees each burst before `formats` is asked for. */
  observe?(burst: Burst, otherHeaders: readonly Bits[]): void;
  /** Why a body that has passed the check is no frame all the same. */
  faultOf(body: Bits, format: FrameFormat): string | undefined;
  take(frame: FrameReading): Continuation | undefined;
  /** After the burst's checked frames, it may take what it has read by other means. */
  takeRest?(burst: Burst, taken: TakenFrames): void;
  /** Its own reason why a clear burst gave nothing. Asked once, as each burst ends. */
  ownReason?(): string | undefined;
}

/** What a frame has announced: a block in the same format that follows at once, with no header. */
export interface Continuation {
  accepts(block: FrameReading, hasOwnHeader: boolean): boolean;
  take(block: FrameReading): Continuation | undefined;
  /** No block came that it accepts. */
  abandon?(): void;
}

/** What any call says of the frame that it was read from. */
export function receptionOf({ corrected, start, snr }: FrameReading): Pick<BaseCall, "check" | "offset" | "snr"> {
  return { check: corrected ? "corrected" : "ok", offset: offsetAt(start), snr };
}
