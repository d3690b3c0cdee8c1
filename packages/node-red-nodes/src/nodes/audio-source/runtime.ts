import { flowsStarted } from "../../framework/flows-started.js";
import { nodeType } from "../../framework/node-kit.js";
import { definition } from "./definition.js";
import { filePlayer } from "./file-player.js";
import { HealthBoard } from "./health-board.js";
import { LevelMeter } from "./level-meter.js";
import { livePlayer } from "./live-player.js";
import { messagePlayer } from "./message-player.js";
import type { Player, Stage } from "./player.js";
import { signalFormat } from "./signal-format.js";
import { StreamWriter } from "./stream-writer.js";
import { watchKeepAlive, watchOverload } from "./watchers.js";

export const runtime = nodeType(definition, (kit) => {
  const { settings, hub, node } = kit;
  const source = settings.name || "radio";
  const format = signalFormat(settings);
  const isLive = settings.kind !== "file" && settings.kind !== "messages";
  const closing = new AbortController();
  const health = new HealthBoard(kit, source);
  const meter = new LevelMeter(isLive && !settings.squelch);
  let latestStream = "";

  const inspect = (rateHz: number, samples: Float32Array): void => {
    meter.add(rateHz, samples);
    if (!isLive) return;
    const isSilent = !settings.squelch && meter.flatSeconds >= settings.stallSeconds;
    health.set({
      clipping: meter.isClipping ? "the signal is clipping" : undefined,
      silent: isSilent ? "the samples are all zeros" : undefined,
    });
  };
  const stage: Stage = {
    kit,
    health,
    closing: closing.signal,
    newStream: (options) => {
      const writer = new StreamWriter(kit, { ...format, source, pace: "full-speed", inspect, ...options });
      latestStream = writer.id;
      return writer;
    },
  };
  const player: Player = isLive
    ? livePlayer(stage, meter)
    : (settings.kind === "file" ? filePlayer : messagePlayer)(stage);
  watchKeepAlive(stage, source);
  watchOverload(stage, (stream) => stream === latestStream);
  hub.sources.set(node.id, {
    name: source,
    health: () => health.current,
    advice: () => meter.advice(),
    playTest: (wav) =>
      new StreamWriter(kit, { source, isIq: false, pace: "real-time", test: true }).play([wav], closing.signal),
  });

  // Audio sent before the other nodes exist would be lost.
  const running = flowsStarted(kit, closing.signal)
    .then(() => (closing.signal.aborted ? undefined : player.run?.()))
    .catch(kit.fail);

  return {
    input: (message) => {
      if (!player.input) throw new Error('a live source takes no messages: choose "Buffers from other nodes"');
      return player.input(message);
    },
    close: async () => {
      closing.abort();
      hub.sources.delete(node.id);
      hub.emit("health");
      await running;
    },
  };
});
