// The part of the library that needs nothing from Node, for the editor and other pages.

export * from "./base/errors.js";
export * from "./base/frequency.js";
export * from "./base/labels.js";
export * from "./base/local-time.js";
export * from "./base/schedule.js";
export { decodeText } from "./base/text-file.js";
export { type AudioDecoder, type BaseCall, type BaseRejection, roundOffset } from "./call/call.js";
export type { ProtocolDefinition, ProtocolTypes } from "./call/protocol.js";
export { type GridTexts, linesOf, type Setting, type ValueOf } from "./call/settings.js";
export * from "./calls/bare-call.js";
export * from "./calls/csv.js";
export * from "./calls/describe.js";
export * from "./calls/incidents/incident.js";
export { USUAL_TRAIN_MS } from "./calls/incidents/joining.js";
export {
  type Details,
  detailsOf,
  MAX_TEMPLATE,
  parseTemplate,
  parseTemplates,
  TEMPLATE_FIELDS,
  type Template,
  type TemplateField,
} from "./calls/incidents/template.js";
export * from "./calls/incidents/template-builder.js";
export { notesOf, type Unit, unitCode, unitKey } from "./calls/incidents/units.js";
export * from "./calls/members/member.js";
export { channelOf } from "./calls/moment.js";
export {
  DEFAULT_PROTOCOLS,
  FAMILIES,
  labelOfFamily,
  membersOf,
  PROTOCOL_DEFINITIONS,
  PROTOCOLS,
  type Protocol,
  protocolNamed,
  REJECTION_LABELS,
  type RejectionReason,
} from "./calls/protocols.js";
export * from "./calls/record.js";
export { isChatter, isReport, isRoutine } from "./calls/routine.js";
export * from "./calls/rules/alarm-pattern.js";
export { CONDITION_LABELS, type Condition, describeCondition, FIELD_CONDITIONS } from "./calls/rules/conditions.js";
export * from "./calls/rules/explain-pattern.js";
export * from "./calls/rules/matcher.js";
export { type Pattern, parsePattern, splitPatterns } from "./calls/rules/pattern.js";
export * from "./calls/rules/readings.js";
export * from "./calls/rules/rule-set.js";
export * from "./calls/rules/sample-call.js";
export { compileWords, foldText, itemsOf } from "./calls/rules/words.js";
export * from "./encoder/call-text.js";
export type { FmsCall } from "./protocols/fms/record.js";
export { STATUS_TO_CENTRE, STATUS_TO_VEHICLE } from "./protocols/fms/tables.js";
export { SAMPLE_CALL } from "./protocols/list.js";
export { FUNCTION_LETTERS, isPocsagAddress } from "./protocols/pocsag/code-word.js";
export type { PocsagCall } from "./protocols/pocsag/record.js";
export { parseToneLayout, type ToneLayout } from "./protocols/tone/layout.js";
export type { ToneCall } from "./protocols/tone/record.js";
export { parseSirenPair, type SirenPair } from "./protocols/tone/sirens.js";
export {
  TONE_DIGITS,
  TONE_RANGE_MS,
  TONE_STANDARDS,
  type ToneStandard,
  toneStandard,
} from "./protocols/tone/standards.js";
export { DEFAULT_CHAIN_TIMEOUT_MS } from "./protocols/vdew/concatenator.js";
export type { VdewCall } from "./protocols/vdew/message.js";
export { EXAMPLE_PROFILE, type FrameProfile, parseProfile } from "./protocols/zvei/profile.js";
export type { ZveiCall } from "./protocols/zvei/telegram.js";
export * from "./qre/image.js";
