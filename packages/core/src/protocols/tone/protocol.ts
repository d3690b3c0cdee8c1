// Five-tone calls (Fünftonruf, selcall).
//
// Signal: one tone of a table for each digit, 20 to 100 ms long, with no gaps. A is the group tone and stands for any
//   digit. E is the repeat tone and stands for the digit before it: 22222 is sent as 2 E 2 E 2.
// Layout: a sequence is five tones as a rule. A telegram may have several, such as address and caller, with a pause or
//   a separator tone between them. A siren or wake tone may follow.
// Check: there is none. So a telegram is scored as a whole, and reported only if it is far ahead of every other reading
//   of its audio: chance, another digit, a longer run, another timing.

import type { Label } from "../../base/labels.js";
import { listOf, NUMBER, TEXT } from "../../call/fields.js";
import type { ProtocolDefinition } from "../../call/protocol.js";
import { ToneDecoder, type ToneOptions } from "./decoder.js";
import { modulateTones } from "./encoder.js";
import { TONE_PATTERNS, type ToneSuffix } from "./patterns.js";
import { TONE_REASONS, type ToneCall, type ToneRejection } from "./record.js";
import { STANDARD_FORM, TONE_FLAGS, TONE_FORM } from "./settings.js";
import { signalLabel, signalNamed } from "./sirens.js";
import { DEFAULT_TONE_DIGITS, toneStandard } from "./standards.js";

/** A siren receiver listens for 8 s after its address. The rest is for the address itself and for the decoder. */
const SIREN_FOLLOWS_S = 9.5;

const rateAdvice = (toneMs: number): { command: string; editor: Label } => ({
  command: `tones of ${toneMs} ms suggest that 44100 and 48000 Hz are mixed up, which gives wrong numbers: check --rate`,
  editor: {
    en: `Tones of ${toneMs} ms suggest that the sample rates 44100 and 48000 Hz are mixed up, which gives wrong numbers. Check the source's sample rate.`,
    de: `Töne von ${toneMs} ms deuten darauf, dass die Abtastraten 44100 und 48000 Hz verwechselt sind, was falsche Nummern ergibt. Die Abtastrate der Quelle prüfen.`,
  },
});

const WORDS = {
  en: { caller: "from", status: "status", follows: "follows" },
  de: { caller: "von", status: "Status", follows: "folgt auf" },
};

export const tone: ProtocolDefinition<{
  call: ToneCall;
  rejection: ToneRejection;
  options: ToneOptions;
  outgoing: { protocol: "tone"; address: string; siren?: string };
  suffix: ToneSuffix;
}> = {
  name: "tone",
  label: { en: "Five-tone", de: "Fünfton" },
  isOnByDefault: true,
  bareLength: DEFAULT_TONE_DIGITS,

  settings: TONE_FORM,
  flags: TONE_FLAGS,

  reception: {
    createDecoder: (sink, options) => new ToneDecoder(sink, options),
    reasons: TONE_REASONS,
    isUnchecked: true,
    advise: (heard) => {
      const { fits = [], tones = "" } = heard;
      if ("oddToneMs" in heard && heard.oddToneMs) return rateAdvice(heard.oddToneMs);
      if (fits.length === 0) return undefined;
      const [better, used] = [fits, [tones]].map((names) =>
        names
          .join(" / ")
          .toUpperCase()
          .replace(/@(\d+)/g, " ($1 ms)"),
      );
      return {
        command: `some tones fit ${fits.join(", ")} better than ${tones}: try --tones ${fits[0]}`,
        editor: {
          en: `The tones fit ${better} and not ${used}. Change the standard or the tone length in the decoder.`,
          de: `Die Töne passen zu ${better} und nicht zu ${used}. Tonreihe oder Tondauer im Decoder ändern.`,
        },
      };
    },
  },

  record: {
    fields: {
      tones: TEXT,
      caller: TEXT,
      status: TEXT,
      follows: TEXT,
      fits: listOf(TEXT),
      oddToneMs: NUMBER,
      siren: TEXT,
      sirenTones: listOf(NUMBER),
      sent: TEXT,
    },
    fromDigits: (address, siren) => ({ protocol: "tone", address, ...(siren && { siren: signalNamed(siren) }) }),
    // A sequence that follows itself is the same call sent again.
    identity: ({ address, siren, caller, status, follows }) => [
      siren,
      caller,
      status,
      follows === address ? undefined : follows,
    ],
    completes: (call, earlier) =>
      call.siren && !earlier.siren && call.address === earlier.address ? SIREN_FOLLOWS_S : undefined,
    describe: (call, language) => [
      ...(["caller", "status", "follows"] as const).map(
        (field) => call[field] && `${WORDS[language][field]} ${call[field]}`,
      ),
      call.siren && { en: `siren: ${call.siren}`, de: signalLabel(call.siren).de }[language],
    ],
    inWords: ({ siren, caller, status }, language) =>
      [
        caller && `${WORDS[language].caller} ${caller}`,
        status && `${WORDS[language].status} ${status}`,
        siren && signalLabel(siren)[language],
      ]
        .filter(Boolean)
        .join(", "),
  },

  patterns: TONE_PATTERNS,

  // In BOSWatch's lists "zvei" means five-tone.
  names: { headings: ["zvei", "tone", "schleife", "tonfolge", "fünfton"], form: /^[0-9A-F]{1,16}$/ },

  encoder: {
    examples: ["23282", "23282-37", "23282/fire", "23282/wake"],
    settings: STANDARD_FORM,
    parse: (text) => {
      const [, digits, siren] = /^([0-9A-F]{3,20}(?:-[0-9A-F]{1,16}){0,3})(?:\/(.+))?$/i.exec(text) ?? [];
      return digits ? { protocol: "tone", address: digits.toUpperCase(), siren } : undefined;
    },
    textOf: ({ address, caller, status, siren, sirenTones }) => {
      const signal = sirenTones?.length === 2 ? sirenTones.join("+") : siren;
      return [address, caller, status].filter(Boolean).join("-") + (signal ? `/${signal}` : "");
    },
    optionsOf: ({ tones }) => (tones && tones !== "custom" ? { standard: toneStandard(tones) } : {}),
    modulate: ({ address, siren }, rateHz, { standard = toneStandard() }) =>
      modulateTones(address, standard, rateHz, siren),
  },
};
