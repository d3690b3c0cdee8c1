import { parseSirenPair, parseToneLayout, ToneDecoder } from "@selcall/core";
import { audioInput } from "../../framework/audio-input.js";
import { callSink } from "../../framework/call-io.js";
import { linesOf } from "../../framework/definition.js";
import { nodeType } from "../../framework/node-kit.js";
import { chosenStandard } from "../../framework/tone-fields.js";
import { definition } from "./definition.js";

export const toneDecoder = nodeType(definition, (kit) => {
  const { digits, layout, sirens } = kit.settings;
  const options = {
    standard: chosenStandard(kit.settings),
    digits,
    layout: layout ? parseToneLayout(layout) : undefined,
    sirens: linesOf(sirens).map(parseSirenPair),
  };
  kit.status("grey", "listening");
  return audioInput((latest) => new ToneDecoder(callSink(kit, latest), options));
});
