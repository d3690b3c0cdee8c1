import { LabelledError, remember } from "@selcall/core";
import { nodeType } from "../../framework/node-kit.js";
import { MAX_STREAMS } from "../../framework/streams.js";
import { CarrierOffset } from "./carrier-offset.js";
import { definition } from "./definition.js";
import { addDeviceRoutes } from "./devices.js";
import { filePlayer } from "./file-player.js";
import { HealthBoard } from "./health-board.js";
import { LevelMeter } from "./level-meter.js";
import { livePlayer } from "./live-player.js";
import { messagePlayer } from "./message-player.js";
import type { Player, Stage } from "./player.js";
import { signalFormat } from "./signal-format.js";
import { StrayAdvice } from "./stray-advice.js";
import { StreamWriter } from "./stream-writer.js";
import { watchKeepAlive, watchRate, watchStreams } from "./watchers.js";

const audioSource = nodeType(definition, (kit) => {
  const { settings, hub, node, lifetime } = kit;
  const source = settings.name || "radio";
  const format = signalFormat(settings);
  const isLive = settings.kind !== "file" && settings.kind !== "messages";
  const health = new HealthBoard(kit, source, isLive);
  // The tuner mutes a channel that holds only a neighbour's skirt.
  const mayBeMuted = settings.squelch || settings.kind === "rtl_channel";
  const meter = new LevelMeter(isLive && !mayBeMuted);
  const offset = settings.kind === "rtl_fm" ? new CarrierOffset(format.frequencyHz ?? 0) : undefined;
  const stray = new StrayAdvice(kit);
  const streams = new Map<string, true>();

  const inspect = (rateHz: number, samples: Float32Array): void => {
    meter.add(rateHz, samples);
    offset?.add(rateHz, samples);
    if (!isLive) return;
    const isSilent = !mayBeMuted && meter.flatSeconds >= settings.stallSeconds;
    health.set({
      clipping: meter.isClipping ? { en: "the signal is clipping", de: "das Signal ist übersteuert" } : undefined,
      silent: isSilent ? { en: "the samples are all zeros", de: "es kommt nur Stille" } : undefined,
    });
  };
  const stage: Stage = {
    kit,
    health,
    newStream: (options) => {
      const onSent = options.test ? undefined : (isPause: boolean): void => health.noteSent(isPause);
      const writer = new StreamWriter(kit, { ...format, source, pace: "full-speed", inspect, onSent, ...options });
      remember(streams, writer.id, true, MAX_STREAMS);
      return writer;
    },
  };
  const player: Player = isLive
    ? livePlayer(stage, {
        onRestart: () => meter.restart(),
        onBytes: watchRate(kit, format),
        onStray: (hz) => stray.note(hz && hz + (format.frequencyHz ?? 0)),
      })
    : (settings.kind === "file" ? filePlayer : messagePlayer)(stage);
  watchKeepAlive(stage);
  // A tuner adds its channel's number to the stream's id.
  const isOurs = (stream: string): boolean => streams.has(stream.split("/")[0]);
  watchStreams(stage, isOurs);
  lifetime.listen(hub, "stray", (stream, hz) => isOurs(stream) && stray.note(hz));
  hub.sources.set(node.id, {
    name: source,
    health: () => health.current,
    isStarting: () => health.isStarting,
    advice: () => [...meter.advice(), ...(offset?.advice() ?? []), ...stray.advice()],
    playTest: (wav) =>
      new StreamWriter(kit, { source, isIq: false, pace: "real-time", test: true }).play([wav], lifetime.signal),
  });

  // Audio sent before the other nodes exist would be lost.
  lifetime.run(() => player.run?.());
  hub.emit("health");

  return {
    input: (message) => {
      if (!player.input)
        throw new LabelledError(
          'a live source takes no messages: choose "Buffers from other nodes"',
          "eine laufende Quelle nimmt keine Nachrichten an: „Buffer von anderen Nodes“ wählen",
        );
      return player.input(message);
    },
    close: () => {
      hub.sources.delete(node.id);
      hub.emit("health");
    },
  };
});

export const runtime = { ...audioSource, addRoutes: addDeviceRoutes };
