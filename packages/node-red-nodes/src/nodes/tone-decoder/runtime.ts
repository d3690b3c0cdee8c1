import { ToneDecoder } from "@selcall/core";
import { audioInput } from "../../framework/audio-input.js";
import { callSinks } from "../../framework/call-io.js";
import { settingsOf } from "../../framework/common-fields.js";
import { nodeType } from "../../framework/node-kit.js";
import { STATUS } from "../../framework/statuses.js";
import { definition } from "./definition.js";

export const runtime = nodeType(definition, (kit) => {
  const options = settingsOf("tone").optionsOf(kit.settings);
  const sinkFor = callSinks(kit);
  kit.status("grey", STATUS.listening);
  return audioInput(kit, ["tone"], (latest) => new ToneDecoder(sinkFor(latest), options));
});
