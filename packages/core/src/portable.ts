// The part of the library that needs nothing from Node, for the editor and other pages.

export * from "./calls/alarm-pattern.js";
export * from "./calls/bare-call.js";
export * from "./calls/describe.js";
export * from "./calls/explain-pattern.js";
export * from "./calls/labelled-error.js";
export * from "./calls/matcher.js";
export { type Pattern, parsePattern } from "./calls/pattern.js";
export * from "./calls/qre-image.js";
export * from "./calls/record.js";
export * from "./calls/rejection-labels.js";
export * from "./encoder/call-text.js";
export * from "./input/frequency.js";
export { decodeText } from "./input/text-file.js";
export { STATUS_TO_CENTRE, STATUS_TO_VEHICLE } from "./protocols/fms/tables.js";
export { FUNCTION_LETTERS, isPocsagAddress } from "./protocols/pocsag/code-word.js";
export { parseToneLayout, type ToneLayout } from "./protocols/tone/layout.js";
export { parseSirenPair, type SirenPair } from "./protocols/tone/sirens.js";
export {
  TONE_DIGITS,
  TONE_RANGE_MS,
  TONE_STANDARDS,
  type ToneStandard,
  toneStandard,
} from "./protocols/tone/standards.js";
export { DEFAULT_CHAIN_TIMEOUT_MS } from "./protocols/vdew/concatenator.js";
export { EXAMPLE_PROFILE, type FrameProfile, parseProfile } from "./protocols/zvei/profile.js";
