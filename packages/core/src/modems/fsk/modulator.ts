import type { Bits } from "../../coding/bits.js";
import type { Keying } from "./demodulator.js";

/** Unit amplitude and continuous phase. A 1 is the higher tone. */
export function modulateFsk(bits: Bits, { baud, tonesHz }: Keying, rateHz: number): Float32Array {
  let phase = 0;
  return Float32Array.from({ length: Math.floor((bits.length * rateHz) / baud) }, (_, n) => {
    phase += (2 * Math.PI * tonesHz[Number(bits[Math.floor((n * baud) / rateHz)])]) / rateHz;
    return Math.sin(phase);
  });
}
