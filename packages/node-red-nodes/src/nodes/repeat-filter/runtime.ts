import { RepeatFilter } from "@selcall/core";
import { callOf } from "../../framework/call-io.js";
import { nodeType } from "../../framework/node-kit.js";
import { StoredState } from "../../framework/storage.js";
import { definition } from "./definition.js";

export const runtime = nodeType(definition, (kit) => {
  const { settings, status } = kit;
  // A receiver's outbox may deliver a call again after this Node-RED has restarted.
  const file = StoredState.of<{ ids: string[] }>(kit, "repeats");
  const known = file.load(({ ids }) => ({ ids: ids.map(String) }))?.ids;
  const filter = new RepeatFilter(1000 * settings.windowSeconds, known);
  status("grey", "listening");
  return {
    input: (message, send) => {
      const call = callOf(message);
      const repeat = filter.isRepeat(call, Date.now(), performance.now());
      status(repeat ? "grey" : "green", repeat ? `repeat ${call.address}` : call.address);
      if (repeat && settings.action === "drop") return;
      message.payload = settings.action === "mark" ? { ...call, repeat } : call;
      send(message);
    },
    close: (removed) => {
      const ids = filter.knownIds;
      if (removed) file.save(undefined);
      else if (ids.at(-1) !== known?.at(-1)) file.save({ ids });
    },
  };
});
