import { callFromDigits, FfskDemodulator, isCall, modulateFfsk, TelegramParser, WORKING_RATE_HZ } from "@selcall/core";
import type { Latest } from "../../framework/audio-input.js";
import { callSink } from "../../framework/call-io.js";
import { nodeType } from "../../framework/node-kit.js";
import { StreamTable, streamKey } from "../../framework/streams.js";
import { fromBurstPayload } from "../ffsk-demod/burst-message.js";
import { ProfileKeeper } from "../frame-profile/keeper.js";
import { definition } from "./definition.js";
import { warmUp } from "./warm-up.js";

const TYPED_BITS = /^[01]{24,4096}$/;

export const telegramParser = nodeType(definition, (kit) => {
  const { language } = kit.settings;
  const shared = kit.config<ProfileKeeper>(kit.settings.profile);
  const keeper = shared ?? new ProfileKeeper(kit);
  const streams = new StreamTable<Latest & { parser: TelegramParser }>(() => undefined);
  const showProgress = (): void => kit.status(keeper.profile ? "green" : "yellow", keeper.shortProgress);
  keeper.on("progress", showProgress);
  kit.status("grey", "listening");
  warmUp();

  const parserFor = (latest: Latest): TelegramParser =>
    // A test call must not teach the learner.
    new TelegramParser(callSink(kit, latest, language), {
      profiles: latest.message.test ? { profile: keeper.profile } : keeper,
      language,
    });

  const parseTyped = (text: string, latest: Latest): void => {
    const call = callFromDigits(text, language);
    if (call) callSink(kit, latest).call(call);
    else if (TYPED_BITS.test(text)) {
      const parser = parserFor(latest);
      const demodulator = new FfskDemodulator((burst) => parser.push(burst));
      demodulator.push(modulateFfsk(text, WORKING_RATE_HZ));
      demodulator.end();
    } else throw new Error("text for the parser is a telegram's 8 or 10 digits, or its bits as 0 and 1");
  };

  return {
    input: (message, send) => {
      const { payload } = message;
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
      else throw new Error("msg.payload must be a burst: put an FFSK demod before this node");
    },
    close: () => {
      keeper.off("progress", showProgress);
      if (!shared) keeper.close();
    },
  };
});
