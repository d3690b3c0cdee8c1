import type { Label } from "../../base/labels.js";
import { literally, squeeze } from "../../call/places.js";
import type { PatternSyntax, ProtocolTypes } from "../../call/protocol.js";
import type { ToneCall } from "./record.js";
import { isStandardSignal, signalLabel, signalNamed, WAKE } from "./sirens.js";
import { DEFAULT_TONE_DIGITS, GROUP_TONE, TONE_DIGITS } from "./standards.js";

export interface ToneSuffix {
  siren?: string;
}

/** In place of a siren's name: only the call itself, or only a siren, whichever that is. */
const SIREN_CHOICE = { none: "call", any: "siren" };

function explainSiren(siren: string | undefined): Label {
  if (siren === undefined) return { en: "the call, and any siren after it", de: "der Ruf und jede Sirene danach" };
  if (siren === SIREN_CHOICE.none) return { en: "the call alone", de: "nur der Ruf" };
  if (siren === SIREN_CHOICE.any) return { en: "any siren", de: "jede Sirene" };
  const { en, de } = signalLabel(siren);
  if (isStandardSignal(siren) || /^\d+\+\d+$/.test(siren)) return { en: `only the ${en}`, de: `nur ${de}` };
  return {
    en: `only a siren that you have named "${siren}" in the decoder`,
    de: `nur eine Sirene, die im Decoder „${siren}“ genannt ist`,
  };
}

const addressPattern = (address: string): string =>
  (address.length === DEFAULT_TONE_DIGITS ? "" : "tone:") + literally(address);

export const TONE_PATTERNS: PatternSyntax<ProtocolTypes & { call: ToneCall; suffix: ToneSuffix }> = {
  lengths: `${TONE_DIGITS.min}-${TONE_DIGITS.max}`,
  complete: (places) => (places.length >= TONE_DIGITS.min && places.length <= TONE_DIGITS.max ? places : undefined),
  suffix: {
    what: { en: "a siren", de: "eine Sirene" },
    parse: (siren) => (siren === "" ? undefined : { siren }),
    fits: ({ siren }, call) => {
      if (siren === undefined) return true;
      const name = signalNamed(siren);
      if (call.siren === undefined) return name === SIREN_CHOICE.none;
      if (name === SIREN_CHOICE.any) return call.siren !== WAKE.name;
      return [siren, name].includes(squeeze(call.siren)) || siren === call.sirenTones?.join("+");
    },
    explain: ({ siren }) => [{ en: "signal", de: "Signal" }, explainSiren(siren && signalNamed(siren))],
  },
  groupPlaces: (digits) => [...digits].flatMap((digit, place) => (digit === GROUP_TONE ? place : [])),
  patternFor: ({ address, siren }) => addressPattern(address) + (siren ? `/${siren}` : ""),
  scopesFor: ({ address, siren = SIREN_CHOICE.any }) =>
    [undefined, SIREN_CHOICE.none, siren].map((signal) => ({
      label: explainSiren(signal),
      pattern: addressPattern(address) + (signal ? `/${signal}` : ""),
    })),
};
