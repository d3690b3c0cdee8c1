// DTMF: each key is one of four row tones and one of four column tones at once, for 30 ms to 10 s, with pauses of 20 ms or more.
//
// The digits up to a longer pause are one call. There is no check, so its digits are judged together: they must be exact,
// pure and alike, and nothing between them may be a digit that was not read.

import { LabelledError, same } from "../../base/labels.js";
import { defineProtocol } from "../../call/define-protocol.js";
import { form } from "../../call/settings.js";
import { renderSounds } from "../../modems/tones/modulator.js";
import { type DtmfCall, DtmfDecoder, type DtmfRejection, USUAL_PAUSE_MS } from "./decoder.js";
import { KEYS, MAX_DIGITS, tonesOfKey } from "./keys.js";

const PAUSE_MS = { min: 100, max: 10_000 };
const SENT_MS = { tone: 80, pause: 60 };
const ADDRESS = new RegExp(`^[0-9A-D*#]{1,${MAX_DIGITS}}$`);

export const dtmf = defineProtocol<{
  call: DtmfCall;
  rejection: DtmfRejection;
  options: { dtmfPauseMs?: number };
  /** X is any key. */
  suffix: { keys?: string };
}>({
  name: "dtmf",
  label: "DTMF",

  settings: form(
    {
      dtmfPauseMs: {
        kind: "number",
        label: { en: "A call ends after", de: "Ein Ruf endet nach" },
        unit: "ms",
        value: USUAL_PAUSE_MS,
        ...PAUSE_MS,
      },
    },
    ({ dtmfPauseMs }) => ({ dtmfPauseMs }),
  ),
  flags: {
    "dtmf-pause": {
      value: "MS",
      help: { decode: `the pause that ends a DTMF call; ${USUAL_PAUSE_MS} by default` },
      read: ([text]) => {
        if (Number(text) >= PAUSE_MS.min && Number(text) <= PAUSE_MS.max) return { dtmfPauseMs: Number(text) };
        throw new Error(`it is a number from ${PAUSE_MS.min} to ${PAUSE_MS.max}`);
      },
    },
  },

  reception: {
    createDecoder: (sink, { dtmfPauseMs }) => new DtmfDecoder(sink, dtmfPauseMs),
    isUnchecked: true,
  },

  patterns: {
    address: {
      parse: (text) => {
        const keys = text.toUpperCase();
        if (ADDRESS.test(keys.replaceAll("X", "0"))) return { keys };
        throw new LabelledError(
          "DTMF has 0-9, A-D, * and #; x is any key",
          "DTMF hat 0-9, A-D, * und #; x ist jede Taste",
        );
      },
      fits: ({ keys = "" }, { address }) =>
        keys.length === address.length && [...keys].every((key, i) => key === "X" || key === address[i].toUpperCase()),
      explain: ({ keys = "" }) => [[{ en: "keys", de: "Tasten" }, same(keys.replaceAll("X", "x"))]],
    },
  },

  names: { form: ADDRESS },

  encoder: {
    examples: ["12345", "*12#"],
    parse: (text) => (ADDRESS.test(text.toUpperCase()) ? { protocol: "dtmf", address: text.toUpperCase() } : undefined),
    modulate: ({ address }, rateHz) =>
      renderSounds(
        [...address]
          .flatMap((key) => [
            { hz: [], ms: SENT_MS.pause },
            { hz: tonesOfKey(KEYS.indexOf(key)), ms: SENT_MS.tone },
          ])
          .slice(1),
        rateHz,
      ),
  },
});
