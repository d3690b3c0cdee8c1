import { interpretFms } from "@selcall/core";
import { callOf } from "../../framework/call-io.js";
import { nodeType } from "../../framework/node-kit.js";
import { STATUS } from "../../framework/statuses.js";
import { definition } from "./definition.js";

export const runtime = nodeType(definition, ({ settings, status }) => {
  status("grey", STATUS.listening);
  return {
    input: (message, send) => {
      const call = interpretFms(callOf(message, settings.language), settings);
      if (call.protocol === "fms")
        status("green", { en: `${call.address} status ${call.status}`, de: `${call.address} Status ${call.status}` });
      message.payload = call;
      send(message);
    },
  };
});
