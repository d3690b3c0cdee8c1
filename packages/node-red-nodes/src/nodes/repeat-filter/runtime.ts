import { RepeatFilter } from "@selcall/core";
import { callOf } from "../../framework/call-io.js";
import { nodeType } from "../../framework/node-kit.js";
import { definition } from "./definition.js";

export const runtime = nodeType(definition, ({ settings, status }) => {
  const filter = new RepeatFilter(1000 * settings.windowSeconds);
  status("grey", "listening");
  return {
    input: (message, send) => {
      const call = callOf(message);
      const repeat = filter.isRepeat(call, Date.now());
      status(repeat ? "grey" : "green", repeat ? `repeat ${call.address}` : call.address);
      if (repeat && settings.action === "drop") return;
      message.payload = settings.action === "mark" ? { ...call, repeat } : call;
      send(message);
    },
  };
});
