// Mixing cancels sides in opposite phase, and lets noise on one side drown the other. So the sides are read too.

import { roundOffset } from "../call/call.js";
import { couldBe, isDamaged } from "../calls/damaged-text.js";
import { protocolNamed } from "../calls/protocols.js";
import type { Call, Origin } from "../calls/record.js";
import { isSameCall } from "../calls/repeat-filter.js";
import type { SampleBlock } from "../input/pcm.js";
import { audioListener, type Hearer, type Listener } from "./listeners.js";

/** A side that differs from the mix by less than this share of its power, level aside, has nothing to add. */
const MIN_DIFFERENCE = 0.01;
/** Two readings of one call begin within this. */
const SAME_START_S = 0.1;
const MAX_REMEMBERED = 2000;

interface Heard {
  call: Call;
  origin: Origin;
}

function hasOwnSound(channels: readonly Float32Array[]): boolean {
  const mix = channels[0].map((_, n) => channels.reduce((total, channel) => total + channel[n], 0));
  const dot = (a: Float32Array, b: Float32Array): number => a.reduce((total, value, n) => total + value * b[n], 0);
  const mixPower = dot(mix, mix);
  return channels.some((side) => {
    const [power, shared] = [dot(side, side), dot(side, mix)];
    return power > 0 && !(shared > 0 && shared ** 2 > (1 - MIN_DIFFERENCE) * power * mixPower);
  });
}

/** Whether `later` adds nothing to another side's reading. Tones that are measured differ a little. */
function isCopy({ call: known, origin }: Heard, { call: later, origin: own }: Heard): boolean {
  if (
    origin.source === own.source ||
    known.protocol !== later.protocol ||
    Math.abs(known.offset - later.offset) > SAME_START_S
  )
    return false;
  const isNear = protocolNamed(known.protocol)?.names.distance?.(known.address, later.address, later) !== undefined;
  return (
    isNear || isSameCall(known, later) || (isDamaged(later) && known.address === later.address && couldBe(known, later))
  );
}

/** The mix, and from where they begin to differ from it, each side. A call is passed on once. */
export function stereoListener(source: string, hearer: Hearer): Listener {
  const [byMix, bySides, passed]: Heard[][] = [[], [], []];
  const mix = audioListener(source, "mix", { ...hearer, call: (call, origin) => byMix.push({ call, origin }) });
  let sides: Listener | undefined;
  let seconds = 0;

  const startSides = (fromS: number): Listener =>
    audioListener(source, "both", {
      createDecoder: (sink) => hearer.createDecoder(sink),
      call: (call, origin) => bySides.push({ call: { ...call, offset: roundOffset(fromS + call.offset) }, origin }),
    });
  const pass = (): void => {
    const all = [...byMix.splice(0), ...bySides.splice(0)];
    const isWorse = (heard: Heard): boolean =>
      isDamaged(heard.call) && all.some((other) => !isDamaged(other.call) && isCopy(other, heard));
    for (const heard of all) {
      if (isWorse(heard) || passed.some((known) => isCopy(known, heard))) continue;
      if (sides && passed.push(heard) > MAX_REMEMBERED) passed.shift();
      hearer.call(heard.call, heard.origin);
    }
  };
  return {
    push: (block: SampleBlock) => {
      if (!sides && block.channels.length > 1 && hasOwnSound(block.channels)) sides = startSides(seconds);
      // Mixing overwrites the block.
      sides?.push(block);
      mix.push(block);
      seconds += block.channels[0].length / block.rateHz;
      pass();
    },
    end: () => {
      sides?.end();
      mix.end();
      pass();
    },
  };
}
