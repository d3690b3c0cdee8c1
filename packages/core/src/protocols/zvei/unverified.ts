import { roundOffset } from "../../call/call.js";
import type { Bits } from "../../coding/bits.js";
import { WORKING_RATE_HZ } from "../../dsp/resampler.js";
import type { Burst } from "../../modems/ffsk/signal.js";
import type { TakenFrames } from "../../modems/ffsk/taken-frames.js";
import type { ZveiFraming } from "./profile.js";
import { ShapeReader, type UncheckedTelegram } from "./shape-reader.js";

/** Telegrams that no profile can check: before there is one, or where its check code does not reach yet. */
export class UnverifiedTelegrams {
  private readonly shapes: ShapeReader;
  private found: UncheckedTelegram[] = [];
  private sawUncertain = false;

  /** `teach` gets every strong burst, as evidence for a profile. */
  constructor(teach: (bits: Bits) => void) {
    this.shapes = new ShapeReader({
      telegram: (telegram) => this.found.push(telegram),
      evidence: teach,
      uncertain: () => {
        this.sawUncertain = true;
      },
    });
  }

  observe(burst: Burst, otherHeaders: readonly Bits[]): void {
    this.shapes.push(burst, otherHeaders);
  }

  /** Takes those of the latest burst that `framing` has no say on, and that no checked frame has claimed. */
  *take(framing: ZveiFraming | undefined, taken: TakenFrames): Generator<{ digits: string; offset: number }> {
    for (const telegram of this.found.splice(0)) {
      const beyondProfile = !framing || (telegram.sync === framing.profile.sync && !framing.covers(telegram.data));
      if (!beyondProfile || taken.overlap(telegram)) continue;
      taken.add(telegram);
      yield {
        digits: framing?.digitsOf(telegram.data) ?? telegram.digits,
        offset: roundOffset(telegram.start / WORKING_RATE_HZ),
      };
    }
  }

  /** Whether, since it was last asked, a burst had the right shape and a bit that was not certain. */
  wasUncertain(): boolean {
    const { sawUncertain } = this;
    this.sawUncertain = false;
    return sawUncertain;
  }
}
