import { LabelledError, parseFrequency } from "@selcall/core";
import type { SourceSettings } from "../definition.js";
import { rateOf, recordedChannels } from "../signal-format.js";
import { ONE_CHANNEL } from "./one-channel.js";

const FFMPEG = ["ffmpeg", "-nostdin", "-loglevel", "error"];
/** By default ffmpeg listens to a slow stream for many seconds before it gives any of it. */
const SHORT_PROBE = ["-formatprobesize", "4096", "-analyzeduration", "500000"];

export function gainOf({ gain }: SourceSettings): number | undefined {
  return gain === "" ? undefined : Number(gain.replace(",", "."));
}

/** Splits at spaces, except inside quotes. Nothing else is special, so Windows paths keep their backslashes. */
export function splitCommand(line: string): string[] {
  const words: string[] = line.match(/(?:"[^"]*"|'[^']*'|[^\s"'])+|["']/g) ?? [];
  if (words.some((word) => word === '"' || word === "'"))
    throw new LabelledError("Command: a quote is not closed", "Befehl: Ein Anführungszeichen ist nicht geschlossen");
  if (words.includes("|"))
    throw new LabelledError(
      "Command: there is no shell, so put a pipeline into a script",
      "Befehl: Es gibt keine Shell, eine Pipeline gehört in ein Skript",
    );
  return words.map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, "$1$2"));
}

function stickArguments(settings: SourceSettings, belowHz = 0, rateHz = rateOf(settings)): string[] {
  const gain = gainOf(settings);
  return [
    ...["-f", parseFrequency(settings.frequency) - belowHz, "-s", rateHz, "-p", Math.round(settings.ppm)],
    ...(gain === undefined ? [] : ["-g", gain]),
    ...(settings.device ? ["-d", settings.device] : []),
    "-",
  ].map(String);
}

/** Short periods, since a call is only heard once its period is over. */
function recorderCommand(settings: SourceSettings, platform: NodeJS.Platform): string[] {
  const { device } = settings;
  const [rate, channels] = [rateOf(settings), recordedChannels(settings)].map(String);
  const recorder = settings.recorder === "auto" ? (platform === "linux" ? "arecord" : "ffmpeg") : settings.recorder;
  if (recorder === "arecord") {
    return [
      "arecord",
      "-D",
      device || "default",
      "-t",
      "raw",
      "-f",
      "S16_LE",
      "-r",
      rate,
      "-c",
      channels,
      "-F",
      "20000",
    ];
  }
  if (recorder === "parec") {
    const format = ["--raw", "--format=s16le", `--rate=${rate}`, `--channels=${channels}`, "--latency-msec=20"];
    return ["parec", ...format, ...(device ? [`--device=${device}`] : [])];
  }
  if (platform === "win32" && !device)
    throw new LabelledError(
      "Device: give the name that Windows shows for the input",
      "Gerät: den Namen angeben, den Windows für den Eingang zeigt",
    );
  const inputs: Partial<Record<NodeJS.Platform, string[]>> = {
    darwin: ["avfoundation", "-i", `:${device || "default"}`],
    win32: ["dshow", "-audio_buffer_size", "50", "-i", `audio=${device}`],
  };
  const input = inputs[platform] ?? ["alsa", "-i", device || "default"];
  return [...FFMPEG, "-f", ...input, "-ar", rate, "-ac", channels, "-f", "s16le", "-"];
}

/** The program and arguments of a source that is a child process. */
export function commandOf(settings: SourceSettings, platform = process.platform): string[] {
  switch (settings.kind) {
    case "rtl_fm":
      // Without -F, its channel filter is a plain average, which lets a strong neighbour through.
      return ["rtl_fm", "-M", "fm", "-F", "0", ...stickArguments(settings)];
    case "rtl_channel":
      // Its usual block would hold back half a second at this rate.
      return [
        "rtl_sdr",
        "-b",
        `${ONE_CHANNEL.blockBytes}`,
        ...stickArguments(settings, ONE_CHANNEL.belowHz, ONE_CHANNEL.rateHz),
      ];
    case "rtl_sdr":
      return ["rtl_sdr", ...stickArguments(settings)];
    case "sound-card":
      return recorderCommand(settings, platform);
    case "url":
      return [...FFMPEG, ...SHORT_PROBE, "-i", settings.url, "-vn", "-c:a", "pcm_s16le", "-f", "wav", "-"];
    default:
      return splitCommand(settings.command);
  }
}
