// MSK at 1200 bit/s on an audio subcarrier: 1200 Hz for a 1 and 1800 Hz for a 0. A gate finds bursts (burst-detector.ts),
// and each is searched for the frame formats that the protocols hand in (deframer.ts, frame-reader.ts).

import { WORKING_RATE_HZ } from "../../base/stream.js";
import type { Modem } from "../../call/protocol.js";
import { BurstDetector, MAX_BURST_SAMPLES } from "./burst-detector.js";
import { Deframer } from "./deframer.js";
import type { FrameReader } from "./frame-reader.js";
import { MSK_REASONS } from "./rejections.js";
import { ONE_HZ, ZERO_HZ } from "./signal.js";

export const MSK: Modem<FrameReader> = {
  name: "ffsk",
  createDecoder: (readers, reject) => {
    const parser = new Deframer(readers, reject);
    return new BurstDetector((burst) => parser.push(burst));
  },
  maxDelaySeconds: (2 * MAX_BURST_SAMPLES) / WORKING_RATE_HZ,
  pitchHz: { min: ONE_HZ, max: ZERO_HZ },
  reasons: MSK_REASONS,
};
