export { remember } from "./base/remember.js";
export { WORKING_RATE_HZ } from "./base/stream.js";
export { Incidents } from "./calls/incidents/incidents.js";
export type { IncidentOptions, OpenIncident } from "./calls/incidents/joining.js";
export * from "./calls/incidents/messages.js";
export { joinMembers, type MemberReading, readMembers } from "./calls/members/read-members.js";
export { rulesOfList } from "./calls/names/as-rules.js";
export { Directory, type DirectoryEntry, withJoinedNames } from "./calls/names/directory.js";
export { MAX_DIRECTORY } from "./calls/names/limits.js";
export { type DirectoryReading, parseDirectory, readDirectory } from "./calls/names/read-list.js";
export { Receiver, type ReceiverOptions } from "./calls/receiver.js";
export { idKey, isSameCall, RepeatFilter } from "./calls/repeat-filter.js";
export { TelegramParser } from "./calls/telegram-parser.js";
export { PowerSpectrum } from "./dsp/fft.js";
export { tukeyWindow } from "./dsp/filter-design.js";
export { extremesOf } from "./dsp/kernels.js";
export { AnyRateResampler, Resampler } from "./dsp/resampler.js";
export { SpeechWatch } from "./dsp/speech-watch.js";
export { type EncoderOptions, encodeCalls, modulateCall } from "./encoder/encoder.js";
export { type IqOptions, modulateIq } from "./encoder/iq-modulator.js";
export { encodePcm } from "./input/encode-pcm.js";
export { fileChunks } from "./input/file-chunks.js";
export { type LiveBlock, withPauses } from "./input/pauses.js";
export {
  isIqFormat,
  PcmDecoder,
  type PcmLayout,
  type RawFormat,
  rawLayout,
  type SampleBlock,
} from "./input/pcm.js";
export { pickSides, readSamples, type Side, sniff } from "./input/read-samples.js";
export { toWav } from "./input/wav.js";
export { BurstDetector as FfskDemodulator, MAX_BURST_SAMPLES } from "./modems/msk/burst-detector.js";
export { type Burst, modulateMsk as modulateFfsk } from "./modems/msk/signal.js";
export * from "./portable.js";
export { type FmsOptions, fmsDirection, interpretFms } from "./protocols/fms/interpreter.js";
export { PocsagDecoder, type PocsagOptions } from "./protocols/pocsag/decoder.js";
export { ToneDecoder, type ToneOptions } from "./protocols/tone/decoder.js";
export { type ConcatenatorOptions, VdewConcatenator } from "./protocols/vdew/concatenator.js";
export { type LearnerState, ProfileLearner } from "./protocols/zvei/learner.js";
export type { ProfileSource } from "./protocols/zvei/reader.js";
export { channelFault, channelFaultLabel, Tuner, type TunerChannel, type TunerOptions } from "./tuner/tuner.js";
export { VERSION } from "./version.generated.js";
