import { parseFrequency } from "@selcall/core";
import type { SourceSettings } from "../definition.js";
import { rateOf } from "../signal-format.js";
import { childOutput } from "./child.js";
import { commandOf, gainOf } from "./programs.js";
import { speakRtlTcp } from "./rtl-tcp.js";
import { tcpInput, tcpListenerInput, udpInput } from "./sockets.js";

export interface Feed {
  /** The bytes of one attempt. Aborting releases everything before the iteration ends. */
  open(signal: AbortSignal): AsyncIterable<Uint8Array>;
  /** It waits for a sender, so starting it again does not help against silence. */
  passive?: boolean;
}

export function liveFeed(settings: SourceSettings): Feed {
  const { kind, host, port, ppm } = settings;
  if (kind === "udp") return { open: (signal) => udpInput({ host, port }, signal), passive: true };
  if (kind === "tcp-listen") return { open: (signal) => tcpListenerInput({ host, port }, signal), passive: true };
  if (kind === "tcp") return { open: (signal) => tcpInput({ host, port }, signal) };
  if (kind === "rtl_tcp") {
    const tuning = {
      frequencyHz: parseFrequency(settings.frequency),
      rateHz: rateOf(settings),
      gainDb: gainOf(settings),
      ppm,
    };
    return {
      open: (signal) => tcpInput({ host, port: settings.rtlTcpPort }, signal, (socket) => speakRtlTcp(socket, tuning)),
    };
  }
  const command = commandOf(settings);
  return { open: (signal) => childOutput(command, signal) };
}
