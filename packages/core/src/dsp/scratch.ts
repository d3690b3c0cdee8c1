/** Memory that is used again, since a new array costs more than most work on it. */
export class Scratch {
  private memory = new Float32Array(0);

  /** Holds what was left in it, and is good until the next `take`. */
  take(length: number): Float32Array {
    if (length > this.memory.length) this.memory = new Float32Array(2 * length);
    return this.memory.subarray(0, length);
  }
}
