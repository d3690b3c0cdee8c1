import { type CallRecord, type ConcatenatorOptions, VdewConcatenator } from "@selcall/core";
import { callOf } from "../../framework/call-io.js";
import type { Timer } from "../../framework/lifetime.js";
import { type Message, nodeType } from "../../framework/node-kit.js";
import { STATUS } from "../../framework/statuses.js";
import { originOf, StreamTable, streamKey } from "../../framework/streams.js";
import { definition } from "./definition.js";

/** The time-out counts in the signal. The clock only ends a chain that nothing follows, and allows for audio in bursts. */
const CLOCK_GRACE_MS = 600;

interface Chain {
  concatenator: VdewConcatenator<CallRecord>;
  /** The latest message, whose other properties travel on. */
  carrier: Message;
  timer: Timer;
}

export const runtime = nodeType(definition, ({ settings, status, send, hub, lifetime }) => {
  const chains = new StreamTable<Chain>(({ concatenator, timer }) => {
    timer.stop();
    concatenator.flush();
  });
  const options: ConcatenatorOptions = settings;
  status("grey", STATUS.listening);

  const emit = (call: CallRecord, carrier: Message): void => {
    if (call.protocol === "vdew") {
      status(
        call.incomplete ? "yellow" : "green",
        call.incomplete ? { en: "incomplete", de: "unvollständig" } : call.address,
      );
      hub.emit("call", { ...call });
    }
    send({ ...carrier, payload: call });
  };

  return {
    input: (message) => {
      const call = callOf(message, settings.language);
      const key = streamKey({ stream: message.stream, ...originOf({ ...call }) });
      const chain: Chain = chains.get(key, () => ({
        concatenator: new VdewConcatenator((joined) => emit(joined, chain.carrier), options),
        carrier: message,
        timer: lifetime.timer(() => chains.end(key)),
      }));
      chain.carrier = message;
      chain.concatenator.push(call);
      if (!chain.concatenator.waiting) chains.end(key);
      else if (call.protocol === "zvei") chain.timer.start(Number(options.timeoutMs) + CLOCK_GRACE_MS);
    },
    close: () => chains.endAll(),
  };
});
