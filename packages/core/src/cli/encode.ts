import { createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { parseArgs } from "node:util";
import { acknowledgementOf, parseOutgoing } from "../encoder/call-text.js";
import { DEFAULT_ENCODER_RATE_HZ, encodeCalls } from "../encoder/encoder.js";
import { iqLength, modulateIq } from "../encoder/iq-modulator.js";
import { causeOf } from "../input/errors.js";
import { parseFrequency } from "../input/frequency.js";
import { AUDIO_FORMATS, encodePcm, IQ_FORMATS, isIqFormat, type RawFormat } from "../input/pcm.js";
import { wavHeader } from "../input/wav.js";
import { toneStandard } from "../protocols/tone/standards.js";
import { channelFault } from "../tuner/tuner.js";
import { fromFlag, loadProfile, numberOf, oneOf, UsageError } from "./arguments.js";

export const ENCODE_HELP = `selcall encode CALL... -o FILE

Makes audio of calls. It transmits nothing.
  fms:6866011031   fms:68660110A2:Text   zvei:4A159131   vdew:52123456,51000001,DA000002
  tone:23282   tone:23282-37   tone:23282/fire   tone:23282/wake   pocsag:1234567/d@1200:Text

  -o, --output FILE         "-" or none is standard output
  --format NAME             wav (default), raw audio such as s16le, or I/Q: cu8, cs16, cf32
  --rate HZ                 ${DEFAULT_ENCODER_RATE_HZ} by default, 240000 for I/Q
  --snr DB                  adds noise: Eb/N0 of FFSK; for I/Q the carrier's S/N
  --seed N                  of the noise
  --pause MS                around the calls; 300 by default
  --acknowledge             the acknowledgement of each call, in place of the call
  --profile FILE            the ZVEI frame profile; the made-up example by default
  --tones NAME[@MS]         the tone standard, and a tone's length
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
  profile: { type: "string" },
  tones: { type: "string" },
  center: { type: "string" },
  channel: { type: "string" },
  subcarrier: { type: "string" },
} as const;

const IQ = { defaultRateHz: 240_000, audioRateHz: 48_000 };

export async function encode(args: string[]): Promise<void> {
  const { values: flags, positionals } = parseArgs({ args, options: FLAGS, allowPositionals: true });
  const { output = "-" } = flags;
  if (positionals.length === 0) throw new UsageError("name one or more calls, such as fms:6866011031");
  if (output === "-" && process.stdout.isTTY) throw new UsageError("name the output file with -o");
  const calls = positionals.map(parseOutgoing).map((call) => (flags.acknowledge ? acknowledgementOf(call) : call));
  const format = oneOf("--format", flags.format ?? "wav", ["wav", ...AUDIO_FORMATS, ...IQ_FORMATS]);
  const subcarrier = numberOf("--subcarrier", flags.subcarrier);
  const isIq = isIqFormat(format) || (flags.center ?? flags.channel ?? subcarrier) !== undefined;
  const rateHz = fromFlag("--rate", () =>
    parseFrequency(flags.rate ?? (isIq ? IQ.defaultRateHz : DEFAULT_ENCODER_RATE_HZ)),
  );
  const snrDb = numberOf("--snr", flags.snr);
  const common = {
    profile: loadProfile(flags.profile),
    standard: fromFlag("--tones", () => toneStandard(flags.tones)),
    pauseMs: numberOf("--pause", flags.pause),
    seed: numberOf("--seed", flags.seed),
  };

  let parts: Iterable<Buffer>;
  if (isIq) {
    if (format !== "wav" && !isIqFormat(format))
      throw new UsageError(`I/Q is written as wav, ${IQ_FORMATS.join(", ")}`);
    const centreHz = fromFlag("--center", () => parseFrequency(flags.center ?? 0));
    const frequencyHz = fromFlag("--channel", () => parseFrequency(flags.channel ?? centreHz));
    const fault = channelFault({ frequencyHz, subcarrier }, rateHz, centreHz);
    if (fault) throw new UsageError(fault);
    const audio = encodeCalls(calls, { ...common, rateHz: IQ.audioRateHz, level: 1 });
    const options = { rateHz, offsetHz: frequencyHz - centreHz, subcarrier, carrierSnrDb: snrDb, seed: common.seed };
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
