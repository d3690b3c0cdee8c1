import { RepeatFilter } from "@selcall/core";
import { callOf } from "../../framework/call-io.js";
import { nodeType } from "../../framework/node-kit.js";
import { STATUS } from "../../framework/statuses.js";
import { StoredState } from "../../framework/storage.js";
import { definition } from "./definition.js";

export const runtime = nodeType(definition, (kit) => {
  const { settings, status } = kit;
  // A receiver's outbox may deliver a call again after this Node-RED has restarted.
  const file = StoredState.of<{ ids: string[] }>(kit, "repeats");
  const known = file.load(({ ids }) => ({ ids: ids.map(String) }))?.ids;
  const filter = new RepeatFilter(1000 * settings.windowSeconds, known);
  status("grey", STATUS.listening);
  return {
    input: (message, send) => {
      const call = callOf(message);
      // The fate of a call that comes twice is that of its first time.
      const isKnown = filter.knowsId(call);
      const repeat = filter.isRepeat(call, Date.now(), performance.now());
      status(
        repeat ? "grey" : "green",
        repeat ? { en: `repeat ${call.address}`, de: `doppelt: ${call.address}` } : call.address,
      );
      if (repeat && settings.action === "drop") return isKnown ? undefined : kit.tellFate(call, "repeat");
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
