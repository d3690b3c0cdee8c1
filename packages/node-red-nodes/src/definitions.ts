import type { Definition } from "./framework/definition.js";
import { definition as audioSource } from "./nodes/audio-source/definition.js";
import { definition as board } from "./nodes/board/definition.js";
import { definition as decoder } from "./nodes/decoder/definition.js";
import { definition as directory } from "./nodes/directory/definition.js";
import { definition as encoder } from "./nodes/encoder/definition.js";
import { definition as expected } from "./nodes/expected/definition.js";
import { definition as ffskDemod } from "./nodes/ffsk-demod/definition.js";
import { definition as fmsInterpreter } from "./nodes/fms-interpreter/definition.js";
import { definition as frameProfile } from "./nodes/frame-profile/definition.js";
import { definition as hold } from "./nodes/hold/definition.js";
import { definition as incident } from "./nodes/incident/definition.js";
import { definition as members } from "./nodes/members/definition.js";
import { definition as mqttBroker } from "./nodes/mqtt-broker/definition.js";
import { definition as mqttPublisher } from "./nodes/mqtt-publisher/definition.js";
import { definition as notifier } from "./nodes/notifier/definition.js";
import { definition as pocsagDecoder } from "./nodes/pocsag-decoder/definition.js";
import { definition as qreMatcher } from "./nodes/qre-matcher/definition.js";
import { definition as recorder } from "./nodes/recorder/definition.js";
import { definition as repeatFilter } from "./nodes/repeat-filter/definition.js";
import { definition as telegramParser } from "./nodes/telegram-parser/definition.js";
import { definition as toneDecoder } from "./nodes/tone-decoder/definition.js";
import { definition as tuner } from "./nodes/tuner/definition.js";
import { definition as vdewConcatenator } from "./nodes/vdew-concatenator/definition.js";

/** Every node, in the order of the palette: a station first, then the separate steps of the decoder. */
export const DEFINITIONS: readonly Definition[] = [
  audioSource,
  tuner,
  decoder,
  repeatFilter,
  qreMatcher,
  incident,
  notifier,
  board,
  recorder,
  hold,
  expected,
  mqttPublisher,
  encoder,
  ffskDemod,
  telegramParser,
  vdewConcatenator,
  fmsInterpreter,
  toneDecoder,
  pocsagDecoder,
  frameProfile,
  directory,
  members,
  mqttBroker,
];
