import type { Language } from "../../base/labels.js";
import type { Bits } from "../../coding/bits.js";
import type { FrameFormat, FrameReading } from "../../modems/ffsk/frame.js";
import { type FrameReader, heardAs, type Sequel } from "../../modems/ffsk/frame-reader.js";
import type { Burst } from "../../modems/ffsk/signal.js";
import type { TakenFrames } from "../../modems/ffsk/taken-frames.js";
import { type FrameProfile, ZveiFraming } from "./profile.js";
import { DATA_BITS, type ZveiCall, zveiCall } from "./telegram.js";
import { UnverifiedTelegrams } from "./unverified.js";

/** Where the frame profile comes from. It is asked anew for every burst, so a learner can stand here. */
export interface ProfileSource {
  readonly profile?: FrameProfile;
  observe?(bits: Bits): unknown;
}

export interface ZveiReaderOptions {
  profiles?: ProfileSource;
  language?: Language;
}

/** Reads telegrams by the frame profile, and by their shape alone where that does not reach. */
export class ZveiReader implements FrameReader {
  private framing: ZveiFraming | undefined;
  private readonly unverified: UnverifiedTelegrams;

  constructor(
    private readonly emit: (call: ZveiCall) => void,
    private readonly options: ZveiReaderOptions,
  ) {
    this.unverified = new UnverifiedTelegrams((bits) => options.profiles?.observe?.(bits));
  }

  get format(): FrameFormat | undefined {
    return this.framing?.format;
  }

  observe(burst: Burst, otherHeaders: readonly Bits[]): void {
    this.unverified.observe(burst, otherHeaders);
    const profile = this.options.profiles?.profile;
    if (profile !== this.framing?.profile) this.framing = profile && new ZveiFraming(profile);
  }

  faultOf(body: Bits): "check-failed" | undefined {
    return this.framing?.covers(body.slice(0, DATA_BITS)) ? undefined : "check-failed";
  }

  take(frame: FrameReading): Sequel | undefined {
    this.emit({ ...zveiCall(this.digitsOf(frame), this.options.language), ...heardAs(frame) });
    return undefined;
  }

  takeRest({ snr }: Burst, taken: TakenFrames): void {
    for (const { digits, offset } of this.unverified.take(this.framing, taken)) {
      this.emit({ ...zveiCall(digits, this.options.language), check: "unverified", offset, snr });
    }
  }

  excuse(): "uncertain-bits" | undefined {
    return this.unverified.wasUncertain() && !this.framing ? "uncertain-bits" : undefined;
  }

  protected digitsOf({ body }: FrameReading): string {
    return this.framing?.digitsOf(body.slice(0, DATA_BITS)) ?? "";
  }
}
