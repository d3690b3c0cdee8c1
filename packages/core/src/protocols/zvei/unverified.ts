import { offsetAt } from "../../call/call.js";
import type { Bits } from "../../coding/bits.js";
import type { Burst } from "../../modems/msk/signal.js";
import type { TakenFrames } from "../../modems/msk/taken-frames.js";
import type { ZveiFraming } from "./profile.js";
import { ShapeReader, type ShapeSink, type UncheckedTelegram } from "./shape-reader.js";

/** Whether a sync word may be a known one that was damaged, or cut out a few bits off. */
function isLike(known: Bits, sync: Bits): boolean {
  const errors = [...sync].filter((bit, n) => bit !== known[n]).length;
  return (
    errors <= 2 ||
    [1, 2, 3, 4].some((shift) => known.startsWith(sync.slice(shift)) || sync.startsWith(known.slice(shift)))
  );
}

/** Telegrams that no profile can check: before there is one, or where its check code does not reach yet. */
export class UnverifiedTelegrams {
  private readonly shapes: ShapeReader;
  private found: UncheckedTelegram[] = [];
  private sawUncertain = false;

  constructor(teaching: Pick<ShapeSink, "evidence" | "weakEvidence">) {
    this.shapes = new ShapeReader({
      telegram: (telegram) => this.found.push(telegram),
      ...teaching,
      uncertain: () => {
        this.sawUncertain = true;
      },
    });
  }

  observe(burst: Burst, otherHeaders: readonly Bits[]): void {
    this.shapes.push(burst, otherHeaders);
  }

  /**
   * Takes those of the latest burst that no framing has a say on, and no checked frame has claimed. Unless `isOpen`,
   * there are no other networks.
   */
  *take(
    framings: readonly ZveiFraming[],
    isOpen: boolean,
    taken: TakenFrames,
  ): Generator<{ digits: string; offset: number }> {
    for (const telegram of this.found.splice(0)) {
      const framing = framings.find(({ profile }) => profile.sync === telegram.sync);
      const isStranger = isOpen && !framings.some(({ profile }) => isLike(profile.sync, telegram.sync));
      const beyondProfile = framing ? !framing.covers(telegram.data) : isStranger;
      if (!beyondProfile || taken.overlap(telegram)) continue;
      taken.add(telegram);
      yield {
        digits: framing?.digitsOf(telegram.data) ?? telegram.digits,
        offset: offsetAt(telegram.start),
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
