import type { FrameReading } from "../../modems/msk/frame.js";
import type { Continuation } from "../../modems/msk/frame-reader.js";
import { ZveiReader } from "../zvei/reader.js";
import { FOLLOW_UP_BAK } from "../zvei/telegram.js";
import { isChainPart } from "./message.js";

/** Reads ZVEI's telegrams, and also the follow-ups that come with no preamble and sync word of their own. */
export class VdewReader extends ZveiReader {
  private readonly followUp: Continuation = {
    accepts: (block, hasOwnHeader) =>
      !hasOwnHeader && !this.faultOf(block.body, block.format) && isChainPart(this.digitsOf(block)),
    take: (block) => this.take(block),
  };

  override take(frame: FrameReading): Continuation | undefined {
    super.take(frame);
    return this.digitsOf(frame)[0] === FOLLOW_UP_BAK ? this.followUp : undefined;
  }
}
