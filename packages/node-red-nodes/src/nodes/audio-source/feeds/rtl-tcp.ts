// rtl_tcp greets with "RTL0", its tuner type and its number of gains, and then sends cu8 without end.
// A command is one byte and a 32-bit big-endian value.

import type { Socket } from "node:net";
import { LabelledError } from "@selcall/core";

const GREETING = { magic: "RTL0", bytes: 12 };
const COMMAND = { frequency: 1, sampleRate: 2, manualGain: 3, gainTenthsDb: 4, ppm: 5 };

export interface StickTuning {
  frequencyHz: number;
  rateHz: number;
  /** Automatic when absent. */
  gainDb?: number;
  ppm: number;
}

function command(code: number, value: number): Buffer {
  const bytes = Buffer.alloc(5, code);
  bytes.writeUInt32BE(Math.round(value) >>> 0, 1);
  return bytes;
}

export async function* speakRtlTcp(
  socket: Socket,
  { frequencyHz, rateHz, gainDb, ppm }: StickTuning,
): AsyncGenerator<Uint8Array> {
  let greeting = Buffer.alloc(0);
  for await (const chunk of socket as AsyncIterable<Buffer>) {
    const missing = GREETING.bytes - greeting.length;
    if (missing > 0) {
      greeting = Buffer.concat([greeting, chunk.subarray(0, missing)]);
      if (greeting.length < GREETING.bytes) continue;
      if (!greeting.toString("latin1").startsWith(GREETING.magic))
        throw new LabelledError("this is no rtl_tcp server", "das ist kein rtl_tcp-Server");
      socket.write(
        Buffer.concat([
          command(COMMAND.sampleRate, rateHz),
          command(COMMAND.ppm, ppm),
          command(COMMAND.frequency, frequencyHz),
          command(COMMAND.manualGain, gainDb === undefined ? 0 : 1),
          ...(gainDb === undefined ? [] : [command(COMMAND.gainTenthsDb, 10 * gainDb)]),
        ]),
      );
    }
    if (chunk.length > missing) yield chunk.subarray(missing);
  }
}
