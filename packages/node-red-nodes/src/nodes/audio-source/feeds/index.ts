import { parseFrequency } from "@selcall/core";
import type { Lifetime } from "../../../framework/lifetime.js";
import type { SourceSettings } from "../definition.js";
import { rateOf, signalFormat } from "../signal-format.js";
import { childOutput } from "./child.js";
import { oneChannel } from "./one-channel.js";
import { commandOf, gainOf } from "./programs.js";
import { Replays } from "./replays.js";
import { speakRtlTcp } from "./rtl-tcp.js";
import { named, tcpInput, udpInput } from "./sockets.js";
import { TcpListener } from "./tcp-listener.js";

export interface Feed {
  /** The bytes of one attempt. Aborting releases everything before the iteration ends. */
  open(signal: AbortSignal): AsyncIterable<Uint8Array>;
  /** It waits for a sender, so starting it again does not help against silence. */
  passive?: boolean;
  /** It may begin with audio from the past, and send the rest in segments. */
  hasBacklog?: boolean;
}

/** `onStray` hears how far beside the channel a strong carrier is. */
export function liveFeed(
  settings: SourceSettings,
  lifetime: Lifetime,
  onStray: (offsetHz: number | undefined) => void,
): Feed {
  const { kind, host, ppm } = settings;
  const where = { host, port: kind === "rtl_tcp" ? settings.rtlTcpPort : settings.port };
  if (kind === "udp") {
    const { raw } = signalFormat(settings);
    return { open: (signal) => named(where, udpInput(where, raw, lifetime, signal)), passive: true };
  }
  if (kind === "tcp-listen") {
    const listener = new TcpListener(where, lifetime);
    return { open: (signal) => named(where, listener.nextSender(signal)), passive: true };
  }
  if (kind === "tcp") return { open: (signal) => named(where, tcpInput(where, lifetime, signal)) };
  if (kind === "rtl_tcp") {
    const tuning = {
      frequencyHz: parseFrequency(settings.frequency),
      rateHz: rateOf(settings),
      gainDb: gainOf(settings),
      ppm,
    };
    return {
      open: (signal) =>
        named(
          where,
          tcpInput(where, lifetime, signal, (socket) => speakRtlTcp(socket, tuning)),
        ),
    };
  }
  const command = commandOf(settings);
  if (kind === "rtl_channel")
    return { open: (signal) => oneChannel(childOutput(command, lifetime, signal), Number(settings.raster), onStray) };
  if (kind !== "url") return { open: (signal) => childOutput(command, lifetime, signal) };
  const replays = new Replays();
  return { open: (signal) => replays.without(childOutput(command, lifetime, signal)), hasBacklog: true };
}
