// Where tones and bit rate do not go together, each 1 turns the phase on by a small swing, and each 0 turns it back.

function turnBack(re: Float64Array, im: Float64Array, k: number, cos: number, sin: number): void {
  const turned = re[k] * cos + im[k] * sin;
  im[k] = im[k] * cos - re[k] * sin;
  re[k] = turned;
}

/**
 * Takes the swings out of the symbols, and notes in `turns` the radians of each. The bits need not be sure, since one that
 * is wrong makes only a small turn.
 */
export function followBits(re: Float64Array, im: Float64Array, swing: number, turns: Float64Array): void {
  const stepCos = Math.cos(swing);
  const stepSin = Math.sin(swing);
  for (let k = 1, cos = 1, sin = 0; k < re.length; k++) {
    const alike = (re[k] * cos + im[k] * sin) * re[k - 1] + (im[k] * cos - re[k] * sin) * im[k - 1];
    const sign = 2 * Number(alike > 0) - 1;
    const nextCos = cos * stepCos - sin * sign * stepSin;
    sin = sin * stepCos + cos * sign * stepSin;
    cos = nextCos;
    turnBack(re, im, k, cos, sin);
    turns[k + 1] = turns[k] = turns[k - 1] + sign * swing;
  }
}

/** The same, once the turns are known. */
export function undoTurns(re: Float64Array, im: Float64Array, turns: Float64Array): void {
  for (let k = 0; k < re.length; k++) turnBack(re, im, k, Math.cos(turns[k]), Math.sin(turns[k]));
}
