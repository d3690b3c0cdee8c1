import { type Bits, bitsToDigits } from "../../coding/bits.js";
import type { FrameReading } from "../../modems/msk/frame.js";
import { type Continuation, type FrameReader, receptionOf } from "../../modems/msk/frame-reader.js";
import { FMS_DATA_BITS, FMS_FORMAT, FMS_STATUS_DIGIT, TEXT_BEGINS, TEXT_ENDS } from "./frame.js";
import { fmsCall } from "./interpreter.js";
import type { FmsTelegram } from "./record.js";
import { MAX_BLOCKS } from "./text.js";

const digitsOf = ({ body }: FrameReading): string => bitsToDigits(body.slice(0, FMS_DATA_BITS));

export class FmsReader implements FrameReader {
  readonly formats = [FMS_FORMAT];

  constructor(private readonly emit: (telegram: FmsTelegram) => void) {}

  /** Zeros alone pass the check, and a steady tone is made of them. */
  faultOf(body: Bits): "blank" | undefined {
    return body.includes("1") ? undefined : "blank";
  }

  take(frame: FrameReading): Continuation | undefined {
    const telegram = { ...fmsCall(digitsOf(frame)), ...receptionOf(frame) };
    if (telegram.digits[FMS_STATUS_DIGIT] === TEXT_BEGINS) return new TextBlocks(telegram, this.emit);
    this.emit(telegram);
    return undefined;
  }
}

/** Holds a telegram back while its text arrives. */
class TextBlocks implements Continuation {
  constructor(
    private readonly telegram: FmsTelegram,
    private readonly emit: (telegram: FmsTelegram) => void,
  ) {}

  accepts(block: FrameReading): boolean {
    return [TEXT_BEGINS, TEXT_ENDS].includes(digitsOf(block)[FMS_STATUS_DIGIT]);
  }

  take(block: FrameReading): Continuation | undefined {
    const { telegram } = this;
    const digits = digitsOf(block);
    telegram.blocks = [...(telegram.blocks ?? []), digits];
    if (block.corrected) telegram.check = "corrected";
    if (digits[FMS_STATUS_DIGIT] === TEXT_BEGINS && telegram.blocks.length < MAX_BLOCKS) return this;
    this.emit(telegram);
    return undefined;
  }

  abandon(): void {
    this.emit(this.telegram);
  }
}
