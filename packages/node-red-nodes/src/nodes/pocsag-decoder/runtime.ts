import { PocsagDecoder } from "@selcall/core";
import { audioInput } from "../../framework/audio-input.js";
import { callSink } from "../../framework/call-io.js";
import { nodeType } from "../../framework/node-kit.js";
import { definition, parseAddresses } from "./definition.js";

export const pocsagDecoder = nodeType(definition, (kit) => {
  const options = { ...kit.settings, expressAddresses: parseAddresses(kit.settings.expressAddresses) };
  kit.status("grey", "listening");
  return audioInput((latest) => new PocsagDecoder(callSink(kit, latest), options));
});
