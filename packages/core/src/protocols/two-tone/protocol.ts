// Two-tone paging (Quick Call II and others): tones between 280 and 3300 Hz.
//
//   tone A, 1 s | tone B, 3 s        or one tone of up to 8 s for a group
//
// There is no check and no common tone plan. So a tone must be steady in pitch and level, and have no company but its own
// overtones; its frequency is measured, and rules and names match within a tolerance.

import { LabelledError, same } from "../../base/labels.js";
import { defineProtocol } from "../../call/define-protocol.js";
import { listOf, NUMBER } from "../../call/fields.js";
import { renderSounds } from "../../modems/tones/modulator.js";
import { ADDRESS_FORM, distanceOf, KnownPairs, TOLERANCE, TONE_RANGE_HZ, tonesOf } from "./address.js";
import { type TwoToneCall, TwoToneDecoder } from "./decoder.js";

const LENGTHS_MS = [[8000], [1000, 3000]];
const ANY = "x";

export const twoTone = defineProtocol<{
  call: TwoToneCall;
  options: { knownPairs?: KnownPairs };
  outgoing: { protocol: "two-tone"; tonesHz: number[] };
  suffix: { tonesHz?: number[] };
}>({
  name: "two-tone",
  label: { en: "Two-tone", de: "Zweiton" },

  reception: {
    createDecoder: (sink, { knownPairs }) => new TwoToneDecoder((call) => sink.call(call), knownPairs),
    newMemory: () => ({ knownPairs: new KnownPairs() }),
    isUnchecked: true,
  },

  record: { fields: { tonesHz: listOf(NUMBER) }, describe: ({ tonesHz }) => [tonesHz && `${tonesHz.join(" / ")} Hz`] },

  patterns: {
    address: {
      parse: (text) => {
        const tonesHz = tonesOf(text);
        if (tonesHz || text === ANY) return { tonesHz };
        const { min, max } = TONE_RANGE_HZ;
        throw new LabelledError(
          `one or two tones of ${min} to ${max} Hz, as in 600-928`,
          `ein oder zwei Töne von ${min} bis ${max} Hz, etwa 600-928`,
        );
      },
      fits: ({ tonesHz }, call) => !tonesHz || distanceOf(tonesHz, call.tonesHz ?? tonesOf(call.address)) <= TOLERANCE,
      explain: ({ tonesHz }) => [
        [
          { en: "tones", de: "Töne" },
          tonesHz ? same(`${tonesHz.join(", ")} Hz ±${100 * TOLERANCE} %`) : { en: "any", de: "beliebig" },
        ],
      ],
      isUsual: (text) => tonesOf(text) !== undefined,
    },
  },

  names: {
    headings: ["two-tone", "zweiton", "qcii"],
    form: ADDRESS_FORM,
    distance: (listed, address) => {
      const distance = distanceOf(tonesOf(listed), tonesOf(address));
      return distance <= TOLERANCE ? distance : undefined;
    },
  },

  encoder: {
    examples: ["600-928", "1004"],
    parse: (text) => {
      const tonesHz = tonesOf(text);
      return tonesHz && { protocol: "two-tone", tonesHz };
    },
    textOf: ({ address, tonesHz }) => tonesHz?.join("-") ?? address,
    modulate: ({ tonesHz }, rateHz) =>
      renderSounds(
        tonesHz.map((hz, i) => ({ hz: [hz], ms: LENGTHS_MS[tonesHz.length - 1][i] })),
        rateHz,
      ),
  },
});
