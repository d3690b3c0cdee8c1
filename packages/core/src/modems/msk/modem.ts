// FFSK: 1200 bit/s on an audio subcarrier, 1200 Hz for a 1 and 1800 Hz for a 0. A gate finds bursts (demodulator.ts), and
// each is searched for the frame formats that the protocols hand in (burst-parser.ts, frame-reader.ts).

import { WORKING_RATE_HZ } from "../../base/stream.js";
import type { Modem } from "../../call/protocol.js";
import { FfskDemodulator, MAX_BURST_SAMPLES } from "./burst-detector.js";
import { BurstParser } from "./deframer.js";
import type { FrameReader } from "./frame-reader.js";
import { FFSK_REASONS } from "./rejections.js";
import { ONE_HZ, ZERO_HZ } from "./signal.js";

export const FFSK: Modem<FrameReader> = {
  name: "ffsk",
  createDecoder: (readers, reject) => {
    const parser = new BurstParser(readers, reject);
    return new FfskDemodulator((burst) => parser.push(burst));
  },
  maxDelaySeconds: (2 * MAX_BURST_SAMPLES) / WORKING_RATE_HZ,
  pitchHz: { min: ONE_HZ, max: ZERO_HZ },
  reasons: FFSK_REASONS,
};
