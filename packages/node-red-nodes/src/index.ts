import type { NodeAPI } from "node-red";
import { Hub } from "./framework/hub.js";
import { type NodeType, register } from "./framework/node-kit.js";
import { addRoutes } from "./monitor/routes.js";
import { audioSource } from "./nodes/audio-source/runtime.js";
import { directory } from "./nodes/directory/runtime.js";
import { encoder } from "./nodes/encoder/runtime.js";
import { ffskDemod } from "./nodes/ffsk-demod/runtime.js";
import { fmsInterpreter } from "./nodes/fms-interpreter/runtime.js";
import { frameProfile } from "./nodes/frame-profile/runtime.js";
import { mqttBroker } from "./nodes/mqtt-broker/runtime.js";
import { mqttPublisher } from "./nodes/mqtt-publisher/runtime.js";
import { pocsagDecoder } from "./nodes/pocsag-decoder/runtime.js";
import { qreMatcher } from "./nodes/qre-matcher/runtime.js";
import { repeatFilter } from "./nodes/repeat-filter/runtime.js";
import { telegramParser } from "./nodes/telegram-parser/runtime.js";
import { toneDecoder } from "./nodes/tone-decoder/runtime.js";
import { tuner } from "./nodes/tuner/runtime.js";
import { vdewConcatenator } from "./nodes/vdew-concatenator/runtime.js";

const NODE_TYPES: NodeType[] = [
  audioSource,
  tuner,
  ffskDemod,
  telegramParser,
  vdewConcatenator,
  fmsInterpreter,
  toneDecoder,
  pocsagDecoder,
  repeatFilter,
  qreMatcher,
  mqttPublisher,
  encoder,
  frameProfile,
  directory,
  mqttBroker,
];

export default function selcall(RED: NodeAPI): void {
  const hub = new Hub();
  RED.events.on("flows:started", () => hub.emit("started"));
  for (const type of NODE_TYPES) register(RED, hub, type);
  addRoutes(RED, hub);
}
