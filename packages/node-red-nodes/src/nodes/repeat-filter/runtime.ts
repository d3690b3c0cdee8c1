import { idKey, RepeatFilter } from "@selcall/core";
import { callOf } from "../../framework/call-io.js";
import { steadyMs } from "../../framework/clock.js";
import { nodeType } from "../../framework/node-kit.js";
import { RecentCalls } from "../../framework/recent-calls.js";
import { STATUS } from "../../framework/statuses.js";
import { StoredState } from "../../framework/storage.js";
import { definition } from "./definition.js";

export const runtime = nodeType(definition, (kit) => {
  const { settings, status } = kit;
  // A receiver's outbox may deliver a call again after this Node-RED has restarted.
  const file = StoredState.of<{ ids: string[] }>(kit, "repeats");
  const known = file.load(({ ids }) => ({ ids: ids.map(String) }))?.ids;
  const filter = new RepeatFilter(1000 * settings.windowSeconds, known);
  const passed = new RecentCalls(kit, "passed", 1000 * settings.windowSeconds);
  for (const entry of passed.all) filter.isRepeat({ ...entry.call, id: undefined }, entry.queuedMs, entry.steadyMs);
  // After a kill these may come again from their decoder, because they never got any further than here.
  const unconfirmed = new Set(passed.all.map(({ call }) => idKey(call)).filter((id) => !known?.includes(id)));
  status("grey", STATUS.listening);
  return {
    input: (message, send) => {
      const call = callOf(message);
      // The fate of a call that comes twice is that of its first time.
      const isKnown = filter.knowsId(call);
      const repeat = filter.isRepeat(call, Date.now(), steadyMs()) && !unconfirmed.delete(idKey(call));
      if (!repeat && !("incident" in call)) passed.note(call);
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
