import { createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { parseArgs } from "node:util";
import { causeOf } from "../base/errors.js";
import { parseFrequency } from "../base/frequency.js";
import { PROTOCOL_DEFINITIONS, protocolNamed } from "../calls/protocols.js";
import { acknowledgementOf, EXAMPLE_CALLS, parseOutgoing } from "../encoder/call-text.js";
import { DEFAULT_ENCODER_RATE_HZ, encodeCalls } from "../encoder/encoder.js";
import { iqLength, modulateIq } from "../encoder/iq-modulator.js";
import { encodePcm } from "../input/encode-pcm.js";
import { AUDIO_FORMATS, IQ_FORMATS, isIqFormat, type RawFormat } from "../input/pcm.js";
import { wavHeader } from "../input/wav.js";
import { fromOption, numberOf, OptionError, oneOf, protocolOptionsOf } from "../library/options.js";
import { channelFault } from "../tuner/tuner.js";
import { protocolFlags } from "./protocol-flags.js";

const PROTOCOL_FLAGS = protocolFlags("encode");

export const ENCODE_HELP = `selcall encode CALL... -o FILE

Makes audio of calls. It transmits nothing.
${EXAMPLE_CALLS.map((examples) => `  ${examples.join("   ")}`).join("\n")}
${PROTOCOL_DEFINITIONS.flatMap(({ encoder }) => encoder.warning?.en ?? []).join("\n")}

  -o, --output FILE         "-" or none is standard output
  --format NAME             wav (default), raw audio such as s16le, or I/Q: cu8, cs8, cs16, cf32
  --rate HZ                 ${DEFAULT_ENCODER_RATE_HZ} by default, 240000 for I/Q
  --snr DB                  adds noise: Eb/N0 of MSK; for I/Q the carrier's S/N
  --seed N                  of the noise
  --pause MS                around the calls; 300 by default
  --acknowledge             the acknowledgement of each call, in place of the call
${PROTOCOL_FLAGS.help}
  --center HZ --channel HZ  I/Q: its centre, and the carrier's frequency
  --subcarrier N            I/Q of a broadcast station with the calls on channel 1 to 9`;

const FLAGS = {
  output: { type: "string", short: "o" },
  format: { type: "string" },
  rate: { type: "string" },
  snr: { type: "string" },
  seed: { type: "string" },
  pause: { type: "string" },
  acknowledge: { type: "boolean" },
  center: { type: "string" },
  channel: { type: "string" },
  subcarrier: { type: "string" },
} as const;

const IQ = { defaultRateHz: 240_000, audioRateHz: 48_000 };

export async function encode(args: string[]): Promise<void> {
  const all: typeof FLAGS = { ...PROTOCOL_FLAGS.options, ...FLAGS };
  const { values: flags, positionals } = parseArgs({ args, options: all, allowPositionals: true });
  const { output = "-" } = flags;
  if (positionals.length === 0) throw new OptionError(`name one or more calls, such as ${EXAMPLE_CALLS[0][0]}`);
  if (output === "-" && process.stdout.isTTY) throw new OptionError("name the output file with -o");
  const [ending] = /\.(mp3|flac|ogg|oga|opus|m4a|aac)$/i.exec(output) ?? [];
  if (ending) throw new OptionError(`it writes WAV or raw samples, not ${ending}: name a .wav file`);
  const calls = positionals.map(parseOutgoing).map((call) => (flags.acknowledge ? acknowledgementOf(call) : call));
  const format = oneOf("--format", flags.format ?? "wav", ["wav", ...AUDIO_FORMATS, ...IQ_FORMATS]);
  const subcarrier = numberOf("--subcarrier", flags.subcarrier);
  const isIq = isIqFormat(format) || (flags.center ?? flags.channel ?? subcarrier) !== undefined;
  const rateHz = fromOption("--rate", () =>
    parseFrequency(flags.rate ?? (isIq ? IQ.defaultRateHz : DEFAULT_ENCODER_RATE_HZ)),
  );
  const snrDb = numberOf("--snr", flags.snr);
  const common = {
    ...protocolOptionsOf("encode", flags, "--"),
    pauseMs: numberOf("--pause", flags.pause),
    seed: numberOf("--seed", flags.seed),
  };

  let parts: Iterable<Buffer>;
  if (isIq) {
    if (format !== "wav" && !isIqFormat(format))
      throw new OptionError(`I/Q is written as wav, ${IQ_FORMATS.join(", ")}`);
    const centreHz = fromOption("--center", () => parseFrequency(flags.center ?? 0));
    const frequencyHz = fromOption("--channel", () => parseFrequency(flags.channel ?? centreHz));
    const fault = channelFault({ frequencyHz, subcarrier }, rateHz, centreHz);
    if (fault) throw new OptionError(fault);
    const audio = encodeCalls(calls, { ...common, rateHz: IQ.audioRateHz, level: 1 });
    const { deviationHz } = protocolNamed(calls[0].protocol)?.encoder ?? {};
    const options = {
      rateHz,
      offsetHz: frequencyHz - centreHz,
      deviationHz,
      subcarrier,
      carrierSnrDb: snrDb,
      seed: common.seed,
    };
    const header = wavHeader(rateHz, 2, iqLength(audio.length, IQ.audioRateHz, rateHz));
    parts = serialize(modulateIq(audio, IQ.audioRateHz, options), format, header);
  } else {
    const audio = encodeCalls(calls, { ...common, rateHz, snrDb });
    parts = serialize([[audio]], format, wavHeader(rateHz, 1, audio.length));
  }
  await pipeline(parts, output === "-" ? process.stdout : createWriteStream(output)).catch((error: unknown) => {
    throw new Error(`${output}: ${causeOf(error)}`);
  });
}

function* serialize(blocks: Iterable<Float32Array[]>, format: RawFormat | "wav", header: Buffer): Generator<Buffer> {
  if (format === "wav") yield header;
  for (const block of blocks) yield encodePcm(block, format === "wav" ? "s16le" : format);
}
