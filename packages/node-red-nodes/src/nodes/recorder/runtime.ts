import {
  type CallRecord,
  callBehind,
  isIncident,
  isRoutine,
  protocolNamed,
  remember,
  unitKey,
  WORKING_RATE_HZ,
} from "@selcall/core";
import { callOf } from "../../framework/call-io.js";
import type { Timer } from "../../framework/lifetime.js";
import { nodeType } from "../../framework/node-kit.js";
import { STATUS } from "../../framework/statuses.js";
import { channelKey } from "../../framework/streams.js";
import { Archive } from "./archive.js";
import { Channel } from "./channel.js";
import { definition } from "./definition.js";
import { Take, type TakeLimits } from "./take.js";

const LEAD_SAMPLES = WORKING_RATE_HZ;
const MAX_CHANNELS = 64;
const MAX_KNOWN = 10_000;
/** Longer than a live source waits before it fills a pause with silence. */
const IDLE_MS = 4000;
/** A rejection is reported up to three seconds late, and a whole page may follow it. */
const REJECTED_TAKE: TakeLimits = { maxSeconds: 10, waitSeconds: 10, quietSeconds: 1 };

interface Heard {
  channel: Channel;
  idle: Timer;
  announcement?: Take;
  rejection?: Take;
}

export const runtime = nodeType(definition, (kit) => {
  const { settings, hub, lifetime, status } = kit;
  const archive = new Archive(kit);
  const channels = new Map<string, Heard>();
  const known = new Map<string, true>();

  // Separate decoders each hear the same audio, and the first one serves. A stream that begins anew takes over.
  lifetime.listen(hub, "samples", (tap, origin, position, samples) => {
    const key = channelKey(origin);
    let heard = channels.get(key);
    const isTaken = heard && heard.channel.tap !== tap;
    if (isTaken && heard?.idle.leftMs !== undefined && (position > 0 || heard.channel.end === 0)) return;
    if (!heard || isTaken) {
      heard?.channel.finish();
      heard?.idle.stop();
      const channel = new Channel(tap, position, (take) => archive.keep(take));
      heard = { channel, idle: lifetime.timer(() => channel.finish()) };
      const [unused] = [...channels].find(([, { idle }]) => idle.leftMs === undefined) ?? [];
      if (!isTaken && channels.size >= MAX_CHANNELS && !channels.delete(unused ?? "")) return;
      channels.set(key, heard);
    }
    heard.channel.push(samples);
    heard.idle.start(IDLE_MS);
  });

  const begin = (
    { channel, idle }: Heard,
    offset: number,
    time: string,
    label: string,
    limits: TakeLimits,
    call?: CallRecord,
  ): Take => {
    const position = channel.positionOf(offset);
    const take = new Take(channel.earliest(position - LEAD_SAMPLES), time, label, limits);
    if (call) take.noteCall(call, position);
    channel.begin(take);
    if (idle.leftMs === undefined) idle.start(IDLE_MS);
    return take;
  };

  lifetime.listen(hub, "rejection", (rejection) => {
    const heard = settings.keepRejected && channels.get(channelKey(rejection));
    if (!heard || heard.channel.has(heard.rejection)) return;
    heard.rejection = begin(
      heard,
      rejection.offset,
      new Date().toISOString(),
      `${rejection.signal}_${rejection.reason}`,
      REJECTED_TAKE,
    );
  });

  lifetime.listen(hub, "endMark", (origin, offset) => channels.get(channelKey(origin))?.channel.noteEndMark(offset));

  const record = (call: CallRecord): void => {
    if (known.has(call.id)) return;
    remember(known, call.id, true, MAX_KNOWN);
    const heard = channels.get(channelKey(call));
    if (!heard) {
      status("yellow", { en: `no audio: ${call.source}`, de: `kein Ton: ${call.source}` });
      return;
    }
    status("yellow", { en: "recording", de: "nimmt auf" });
    const { channel, announcement } = heard;
    const position = channel.positionOf(call.offset);
    // Once somebody has spoken, a further call is another alarm with an announcement of its own.
    if (announcement?.hasSpeechBefore(position)) channel.cut(announcement, position);
    const untilMarkS = protocolNamed(call.protocol)?.record.endMarkWithinS;
    // A pause does not end what has an end mark.
    const limits = untilMarkS
      ? { ...settings, maxSeconds: untilMarkS, waitSeconds: untilMarkS, hasEndMark: true }
      : settings;
    if (channel.has(announcement)) announcement.noteCall(call, position);
    else
      heard.announcement = begin(heard, call.offset, new Date().toISOString(), call.address.slice(0, 20), limits, call);
  };

  // What is said after a call to others is theirs, whether a rule takes that call or not.
  lifetime.listen(hub, "call", (call) => {
    const { channel, announcement } = channels.get(channelKey(call)) ?? {};
    if (!channel || !announcement || isRoutine(call) || announcement.calls.map(unitKey).includes(unitKey(call))) return;
    const position = channel.positionOf(call.offset);
    if (announcement.hasSpeechBefore(position)) channel.cut(announcement, position);
  });
  hub.recorders.set(kit.node.id, (earlier, later) => {
    const { channel, announcement } = channels.get(channelKey(later)) ?? {};
    const isItsTake = announcement?.calls.some(({ id }) => id === earlier.id);
    return !!channel && !!isItsTake && !!announcement?.hasSpeechBefore(channel.positionOf(later.offset));
  });
  status("grey", STATUS.ready);

  return {
    input: (message, send) => {
      try {
        const given = callOf(message);
        const call = isIncident(given) ? callBehind(given) : given;
        if (call) record(call);
      } finally {
        send(message);
      }
    },
    close: () => {
      hub.recorders.delete(kit.node.id);
      for (const { channel } of channels.values()) channel.finish();
      return archive.done as Promise<void>;
    },
  };
});
