import { expect, test } from "vitest";
import { encodeCalls, parseOutgoing, SpeechWatch, WORKING_RATE_HZ } from "../src/index.js";

test.each(["mdc1200:A291/emergency", "fms:6866011031", "zvei:1A159131", "tone:23282"])(
  "a row of %s is no speech",
  (text) => {
    for (const snrDb of [undefined, 30, 14]) {
      for (const pauseMs of [150, 600, 1000]) {
        const watch = new SpeechWatch();
        watch.push(encodeCalls(Array(6).fill(parseOutgoing(text)), { rateHz: WORKING_RATE_HZ, pauseMs, snrDb }));
        expect([snrDb, pauseMs, watch.hasSpeech]).toEqual([snrDb, pauseMs, false]);
      }
    }
  },
);
