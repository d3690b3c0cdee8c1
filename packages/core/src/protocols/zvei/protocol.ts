// ZVEI digital (AK SRDS 87-3D), on FFSK:
//
//   8 or 16 bits of 1010… | 16 sync bits | eight digits | 8 check bits
//
// The digits are BAK (operating mode), status, Raute, manufacturer (2) and call number (3). The sync word, the check
// code and the bit order are not published: they are a frame profile (profile.ts), learned from the air (learner.ts).

import { same } from "../../base/labels.js";
import { FLAG, hexDigits, required, TEXT } from "../../call/fields.js";
import { ANY_DIGIT, digitsOfPlace, literally } from "../../call/places.js";
import type { ProtocolDefinition } from "../../call/protocol.js";
import { form } from "../../call/settings.js";
import { MSK } from "../../modems/msk/modem.js";
import type { MskRejection } from "../../modems/msk/rejections.js";
import { modulateMsk } from "../../modems/msk/signal.js";
import { ProfileLearner } from "./learner.js";
import { EXAMPLE_PROFILE, type FrameProfile, parseProfile, ZveiFraming } from "./profile.js";
import { ZveiReader, type ZveiReaderOptions } from "./reader.js";
import { ROUTINE_BAKS, ZVEI_BAKS, type ZveiCall, zveiCall, zveiGroupPlaces } from "./telegram.js";

export interface ZveiTypes {
  call: ZveiCall;
  rejection: MskRejection<"uncertain-bits">;
  /** `profile` is the encoder's; the example by default. */
  options: ZveiReaderOptions & { profile?: FrameProfile };
  outgoing: { protocol: "zvei"; telegrams: string[] };
  suffix: object;
}

export const zvei: ProtocolDefinition<ZveiTypes> = {
  name: "zvei",
  label: same("ZVEI"),
  isOnByDefault: true,
  bareLength: 8,

  settings: form({}, () => ({})),
  flags: {
    profile: {
      value: "FILE",
      help: {
        decode: 'the ZVEI frame profile from "selcall learn", or "example"',
        encode: "the ZVEI frame profile; the made-up example by default",
      },
      read: ([path], line) => {
        const profile = path === "example" ? EXAMPLE_PROFILE : line.fromFile(path, parseProfile);
        return { profile, profiles: { profile } };
      },
    },
  },

  reception: {
    modem: MSK,
    createReader: (emit, options) => new ZveiReader(emit, options),
    newMemory: () => ({ profiles: new ProfileLearner() }),
    reasons: {
      "uncertain-bits": { en: "too weak to read without a frame profile", de: "ohne Rahmenprofil zu schwach" },
    },
    advise: (heard, { profiles }) =>
      "check" in heard && heard.check === "unverified" && !profiles?.profile
        ? {
            command:
              'ZVEI calls are unverified until about a dozen have been heard; "selcall learn" keeps what they teach',
          }
        : undefined,
  },

  record: {
    fields: {
      digits: required(hexDigits(8)),
      bak: TEXT,
      bakLabel: TEXT,
      status: TEXT,
      raute: TEXT,
      manufacturer: TEXT,
      callNumber: TEXT,
      acknowledgement: FLAG,
      expectsAcknowledgement: FLAG,
      vdewBakLabel: TEXT,
      evu3: TEXT,
      callNumber3: TEXT,
      evu2: TEXT,
      callNumber4: TEXT,
    },
    fromDigits: (digits, extra, language) => (extra ? undefined : zveiCall(digits, language)),
    describe: ({ bakLabel }) => [bakLabel],
    labels: { bakLabel: ZVEI_BAKS },
    inWords: ({ bakLabel }) => bakLabel,
    gravityOf: ({ digits = "", vdewBakLabel }) => {
      // A lone telegram may be VDEW, whose emergency call has BAK 8.
      if (/^F/i.test(digits) || (vdewBakLabel && digits.startsWith("8"))) return "emergency";
      return ROUTINE_BAKS.test(digits) ? "routine" : undefined;
    },
  },

  patterns: {
    parts: [
      { name: same("BAK"), length: 1, meanings: ZVEI_BAKS },
      { name: { en: "status", de: "Status" }, length: 1 },
      { name: same("Raute"), length: 1 },
      { name: { en: "manufacturer", de: "Hersteller" }, length: 2 },
      { name: { en: "call number", de: "Rufnummer" }, length: 3 },
    ],
    lengths: "8 (6)",
    addressLength: 6,
    complete: (places) => ({ 6: [ANY_DIGIT, ANY_DIGIT, ...places], 8: places })[places.length],
    // The QRE's manual programs its pager for BAK 4, which by the standard is an acknowledgement.
    picksKind: ([bak]) => digitsOfPlace(bak).length === 1,
    groupPlaces: zveiGroupPlaces,
    patternFor: ({ address }) => `xx${literally(address)}`,
  },

  // The heading "zvei" means five-tone, as it does in BOSWatch.
  names: { headings: [], form: /^[0-9A-F]{1,6}$/ },

  encoder: {
    examples: ["4A159131"],
    parse: (text) => (/^[0-9A-F]{8}$/i.test(text) ? { protocol: "zvei", telegrams: [text.toUpperCase()] } : undefined),
    textOf: ({ digits }) => `${digits}`,
    modulate: ({ telegrams }, rateHz, { profile = EXAMPLE_PROFILE }) => {
      const framing = new ZveiFraming(profile);
      return modulateMsk(telegrams.map((digits) => framing.frameOf(digits)).join(""), rateHz);
    },
    acknowledge: ({ telegrams }) => ({ protocol: "zvei", telegrams: [`4A${telegrams[0].slice(2)}`] }),
  },
};
