import type { Language } from "../../base/labels.js";
import type { FrameReading } from "../../modems/msk/frame.js";
import { type Continuation, type FrameReader, receptionOf } from "../../modems/msk/frame-reader.js";
import { bytesOf, MDC_FORMAT } from "./frame.js";
import { hasSecondBlock, type MdcCall, mdcCall } from "./record.js";

export class MdcReader implements FrameReader {
  readonly formats = [MDC_FORMAT];

  constructor(
    private readonly emit: (call: MdcCall) => void,
    private readonly language: Language,
  ) {}

  faultOf(): undefined {
    return undefined;
  }

  take(frame: FrameReading): Continuation | undefined {
    const call = { ...mdcCall(bytesOf(frame.body), this.language), ...receptionOf(frame) };
    if (!hasSecondBlock(call.op)) return void this.emit(call);
    return {
      accepts: () => true,
      take: ({ body }) => {
        const data = bytesOf(body);
        this.emit({ ...call, data, caller: data.slice(4) });
        return undefined;
      },
      abandon: () => this.emit({ ...call, incomplete: true }),
    };
  }
}
