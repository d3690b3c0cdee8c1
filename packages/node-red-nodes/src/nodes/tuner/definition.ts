import { LabelledError, linesOf, parseFrequency, same } from "@selcall/core/portable";
import { PORT, RASTER } from "../../framework/common-fields.js";
import { define } from "../../framework/definition.js";

/** A frequency a line; "/6" after a broadcast station's names its subcarrier. */
export function parseChannels(text: string): { frequencyHz: number; subcarrier?: number }[] {
  return linesOf(text).map((line) => {
    const [frequency, subcarrier] = line.split("/").map((part) => part.trim());
    if (subcarrier === undefined) return { frequencyHz: parseFrequency(frequency) };
    if (/^[1-9]$/.test(subcarrier)) return { frequencyHz: parseFrequency(frequency), subcarrier: Number(subcarrier) };
    throw new LabelledError("the subcarrier channels are 1 to 9", "die Unterträgerkanäle sind 1 bis 9");
  });
}

export const definition = define({
  type: "selcall-tuner",
  title: { en: "tuner", de: "Tuner" },
  keywords: "kanal channel iq",
  ports: { icon: "tuner", input: same("I/Q"), outputs: [PORT.audio] },
  fields: {
    channels: {
      kind: "lines",
      label: { en: "Channels", de: "Kanäle" },
      hint: {
        en: "One frequency a line. For paging on a broadcast station, add the subcarrier: 98.5M/6.",
        de: "Eine Frequenz je Zeile. Für Rufe auf einem Rundfunksender den Unterträger anhängen: 98.5M/6.",
      },
      value: "",
      placeholder: "173.240M",
      required: true,
      check: parseChannels,
    },
    raster: RASTER,
  },
});
