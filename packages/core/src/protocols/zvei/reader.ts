import type { Language } from "../../base/labels.js";
import type { Bits } from "../../coding/bits.js";
import type { FrameFormat, FrameReading } from "../../modems/msk/frame.js";
import { type Continuation, type FrameReader, receptionOf } from "../../modems/msk/frame-reader.js";
import type { Burst } from "../../modems/msk/signal.js";
import type { TakenFrames } from "../../modems/msk/taken-frames.js";
import { type FrameProfile, ZveiFraming } from "./profile.js";
import { DATA_BITS, type ZveiCall, zveiCall } from "./telegram.js";
import { UnverifiedTelegrams } from "./unverified.js";

/** Where the frame profile comes from. It is asked anew for every burst, so a learner can stand here. */
export interface ProfileSource {
  readonly profile?: FrameProfile;
  /** Those of further networks. Where this is given, a network that none of them fits may be one more. */
  readonly others?: readonly FrameProfile[];
  observe?(bits: Bits): unknown;
  /** A burst that is too weak to be evidence by itself, as log-likelihood ratios. */
  observeWeak?(soft: readonly number[]): unknown;
}

export interface ZveiReaderOptions {
  profiles?: ProfileSource;
  language?: Language;
}

/** Reads telegrams by the frame profile, and by their shape alone where that does not reach. */
export class ZveiReader implements FrameReader {
  private framings: ZveiFraming[] = [];
  private readonly unverified: UnverifiedTelegrams;

  constructor(
    private readonly emit: (call: ZveiCall) => void,
    private readonly options: ZveiReaderOptions,
  ) {
    this.unverified = new UnverifiedTelegrams({
      evidence: (bits) => options.profiles?.observe?.(bits),
      weakEvidence: (soft) => options.profiles?.observeWeak?.(soft),
    });
  }

  get formats(): FrameFormat[] {
    return this.framings.map(({ format }) => format);
  }

  observe(burst: Burst, otherHeaders: readonly Bits[]): void {
    this.unverified.observe(burst, otherHeaders);
    const { profile, others = [] } = this.options.profiles ?? {};
    this.framings = (profile ? [profile, ...others] : []).map(
      (each) => this.framings.find((framing) => framing.profile === each) ?? new ZveiFraming(each),
    );
  }

  faultOf(body: Bits, format: FrameFormat): "check-failed" | undefined {
    return this.framingOf(format)?.covers(body.slice(0, DATA_BITS)) ? undefined : "check-failed";
  }

  take(frame: FrameReading): Continuation | undefined {
    this.emit({ ...zveiCall(this.digitsOf(frame), this.options.language), ...receptionOf(frame) });
    return undefined;
  }

  takeRest({ snr }: Burst, taken: TakenFrames): void {
    for (const { digits, offset } of this.unverified.take(this.framings, this.isOpen, taken)) {
      this.emit({ ...zveiCall(digits, this.options.language), check: "unverified", offset, snr });
    }
  }

  ownReason(): "uncertain-bits" | undefined {
    return this.unverified.wasUncertain() && this.framings.length === 0 ? "uncertain-bits" : undefined;
  }

  protected digitsOf({ body, format }: FrameReading): string {
    return this.framingOf(format)?.digitsOf(body.slice(0, DATA_BITS)) ?? "";
  }

  private get isOpen(): boolean {
    return this.framings.length === 0 || this.options.profiles?.others !== undefined;
  }

  private framingOf({ header }: FrameFormat): ZveiFraming | undefined {
    return this.framings.find(({ format }) => format.header === header);
  }
}
