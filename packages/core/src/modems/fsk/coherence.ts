// Where the tones lie a whole bit rate apart and the phase is continuous, each tone keeps its phase from bit to bit.
// The noise that is out of that phase can then be left out.

import { best } from "../../base/statistics.js";
import { BURSTS } from "./tuning.js";

/** The radians a step, up to `most` either way, by which these phasors turn. */
export function strongestTurn(re: Float64Array, im: Float64Array, most: number): number {
  const powerAt = (turn: number): number => {
    const [cos, sin] = [Math.cos(turn), -Math.sin(turn)];
    let x = 0;
    let y = 0;
    for (let k = re.length - 1; k >= 0; k--) {
      const turned = x * cos - y * sin;
      y = x * sin + y * cos + im[k];
      x = turned + re[k];
    }
    return x * x + y * y;
  };
  // Four trials to the width of a line.
  const steps = Math.ceil((2 * most * re.length) / Math.PI);
  return (
    best(
      Array.from({ length: 2 * steps + 1 }, (_, k) => ((k - steps) * most) / steps),
      powerAt,
    ) ?? 0
  );
}

/**
 * A tone's size in each bit, as far as it has the phase of the bits around it that `isOn` picks. Undefined where it
 * keeps no phase. `starts` are the bits' places among the interleaved `phasors`, which turn by `radians` each.
 */
export function coherentSizes(
  phasors: Float32Array,
  starts: readonly number[],
  radians: number,
  isOn: (bit: number) => boolean,
): Float64Array | undefined {
  const { reachBits, turnBits, testBits, minAgreement } = BURSTS.phase;
  const { length } = starts;
  const turnedBack = (turn: number): Float64Array[] => {
    const [re, im] = [new Float64Array(length), new Float64Array(length)];
    starts.forEach((n, k) => {
      const [cos, sin] = [Math.cos(radians * n + turn * k), Math.sin(radians * n + turn * k)];
      re[k] = phasors[2 * n] * cos + phasors[2 * n + 1] * sin;
      im[k] = phasors[2 * n + 1] * cos - phasors[2 * n] * sin;
    });
    return [re, im];
  };
  // At unit size, so that a crash of static counts no more than a bit.
  const directions = ([re, im]: Float64Array[]): Float64Array[] =>
    [re, im].map((part) => part.map((value, k) => (isOn(k) && value / Math.sqrt(re[k] ** 2 + im[k] ** 2)) || 0));

  const [firstRe, firstIm] = directions(turnedBack(0)).map((part) => part.subarray(0, turnBits));
  const radiansPerBit = (radians * (starts[length - 1] - starts[0])) / (length - 1);
  const [re, im] = turnedBack(strongestTurn(firstRe, firstIm, BURSTS.clock.maxError * radiansPerBit));
  const [onRe, onIm] = directions([re, im]);
  let [agreed, tested] = [0, 0];
  const sizes = re.map((_, k) => {
    let [x, y] = [-onRe[k], -onIm[k]];
    for (let j = Math.max(0, k - reachBits); j <= Math.min(length - 1, k + reachBits); j++) {
      x += onRe[j];
      y += onIm[j];
    }
    const scale = 1 / (Math.sqrt(x * x + y * y) || 1);
    if (k < testBits && isOn(k)) [agreed, tested] = [agreed + scale * (onRe[k] * x + onIm[k] * y), tested + 1];
    return scale * (re[k] * x + im[k] * y);
  });
  return agreed >= minAgreement * tested ? sizes : undefined;
}
