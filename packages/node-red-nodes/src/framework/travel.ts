import { setImmediate as nextTurn } from "node:timers/promises";

/** Node-RED moves a message along one wire in each turn of the event loop. This covers any station's chain. */
const TURNS_ON_THE_WAY = 16;

/** Resolves when what has just been sent has reached the end of its wires, where an outbox stores it. */
export async function travelled(): Promise<void> {
  for (let turn = 0; turn < TURNS_ON_THE_WAY; turn++) await nextTurn();
}
