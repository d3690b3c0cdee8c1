import { isIqFormat, LabelledError, type PcmLayout, parseFrequency, rawLayout, WORKING_RATE_HZ } from "@selcall/core";
import type { SourceSettings } from "./definition.js";

/** What each kind of source delivers unless told otherwise. 48 kHz is what GQRX and SDR++ send. */
const USUAL_RATE_HZ: Partial<Record<SourceSettings["kind"], number>> = {
  rtl_sdr: 2_400_000,
  rtl_tcp: 2_400_000,
  "sound-card": 48_000,
  udp: 48_000,
  tcp: 48_000,
  "tcp-listen": 48_000,
};
const FALLBACK_RATE_HZ = 22_050;
/** At any other, rtl_sdr and rtl_tcp go on at a rate of their own. */
const STICK_RATES_HZ = [
  [225_000, 300_000],
  [900_000, 3_200_000],
];

export interface SignalFormat {
  /** How to read bytes that have no header. */
  raw?: PcmLayout;
  isIq: boolean;
  frequencyHz?: number;
}

export function rateOf({ kind, rate }: SourceSettings): number {
  return rate ? parseFrequency(rate) : (USUAL_RATE_HZ[kind] ?? FALLBACK_RATE_HZ);
}

export function recordedChannels({ side }: SourceSettings): number {
  return side === "mix" ? 1 : 2;
}

export function signalFormat(settings: SourceSettings): SignalFormat {
  const { kind, frequency } = settings;
  const format = kind === "rtl_sdr" || kind === "rtl_tcp" ? "cu8" : settings.format;
  const frequencyHz = frequency ? parseFrequency(frequency) : undefined;
  if (kind.startsWith("rtl_") && frequencyHz === undefined)
    throw new LabelledError("Frequency: must be given", "Frequenz: muss angegeben werden");
  if (kind === "rtl_channel") return { raw: rawLayout("f32le", WORKING_RATE_HZ), isIq: false, frequencyHz };
  const rateHz = rateOf(settings);
  if (
    format === "cu8" &&
    kind.startsWith("rtl_") &&
    !STICK_RATES_HZ.some(([low, high]) => rateHz > low && rateHz <= high)
  )
    throw new LabelledError(
      `Sample rate: a stick does not take ${rateHz} Hz, only above 225k to 300k and above 900k to 3.2M`,
      `Abtastrate: Ein Stick kann keine ${rateHz} Hz, nur über 225k bis 300k und über 900k bis 3,2M`,
    );
  const needsHeader = format === "iq-wav" || (format === "auto" && (kind === "file" || kind === "url"));
  const channels = kind === "sound-card" ? recordedChannels(settings) : settings.channels;
  return {
    raw: needsHeader ? undefined : rawLayout(format === "auto" ? "s16le" : format, rateHz, channels),
    isIq: format === "iq-wav" || isIqFormat(format),
    frequencyHz,
  };
}
