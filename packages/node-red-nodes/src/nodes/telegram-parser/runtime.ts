import {
  callFromDigits,
  FfskDemodulator,
  isCall,
  LabelledError,
  modulateFfsk,
  TelegramParser,
  WORKING_RATE_HZ,
} from "@selcall/core";
import type { Latest } from "../../framework/audio-input.js";
import { callSinks } from "../../framework/call-io.js";
import { nodeType } from "../../framework/node-kit.js";
import { STATUS } from "../../framework/statuses.js";
import { StreamTable, streamKey } from "../../framework/streams.js";
import { warmUp } from "../../framework/warm-up.js";
import { checkWire } from "../../framework/wrong-wire.js";
import { fromBurstPayload } from "../ffsk-demod/burst-message.js";
import { chosenProfile } from "../frame-profile/chosen-profile.js";
import { definition } from "./definition.js";

const TYPED_BITS = /^[01]{24,4096}$/;

export const runtime = nodeType(definition, (kit) => {
  const { language } = kit.settings;
  const profile = chosenProfile(kit);
  const streams = new StreamTable<Latest & { parser: TelegramParser }>(() => undefined);
  const sinkFor = callSinks(kit, language);
  kit.status("grey", STATUS.listening);
  warmUp(["fms"]);

  const parserFor = (latest: Latest): TelegramParser =>
    new TelegramParser(sinkFor(latest), { profiles: profile.sourceFor(latest.message), language });

  const parseTyped = (text: string, latest: Latest): void => {
    const call = callFromDigits(text, language);
    if (call) sinkFor(latest).call(call);
    else if (TYPED_BITS.test(text)) {
      const parser = parserFor(latest);
      const demodulator = new FfskDemodulator((burst) => parser.push(burst));
      demodulator.push(modulateFfsk(text, WORKING_RATE_HZ));
      demodulator.end();
    } else
      throw new LabelledError(
        "text for the parser is a telegram's 8 or 10 digits, or its bits as 0 and 1",
        "Text für den Parser sind die 8 oder 10 Ziffern eines Telegramms, oder seine Bits als 0 und 1",
      );
  };

  return {
    input: (message, send) => {
      const { payload } = message;
      if (!isCall(payload)) checkWire(message, "burst");
      const burst = fromBurstPayload(payload);
      if (burst) {
        const stream = streams.get(streamKey(message), () => {
          const latest = { message, send };
          return Object.assign(latest, { parser: parserFor(latest) });
        });
        Object.assign(stream, { message, send }).parser.push(burst);
      } else if (isCall(payload)) send(message);
      else if (typeof payload === "string") parseTyped(payload.replace(/\s/g, ""), { message, send });
      else if (payload === null && message.end) streams.end(streamKey(message));
      else
        throw new LabelledError(
          "msg.payload must be a burst: put an FFSK demod before this node",
          "msg.payload muss ein Burst sein: Vor diesem Node fehlt ein FFSK-Demod",
        );
    },
    close: profile.close,
  };
});
