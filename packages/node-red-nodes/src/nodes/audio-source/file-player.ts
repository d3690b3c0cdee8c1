import { causeOf, fileChunks } from "@selcall/core";
import { userPath } from "../../framework/storage.js";
import { messagePlayer } from "./message-player.js";
import type { Player, Stage } from "./player.js";

const MAX_WAITING_FILES = 1000;

/** Plays the node's own file, and those that messages name, one after the other. */
export function filePlayer(stage: Stage): Player {
  const { kit, closing, health } = stage;
  const { file, loop, realTime } = kit.settings;
  const buffers = messagePlayer(stage);
  let line = Promise.resolve();
  let waiting = 0;

  const play = async (name: string): Promise<void> => {
    const path = userPath(kit, name);
    try {
      if (health.current.health === "down") health.set({ down: undefined });
      kit.status("green", "playing");
      do await stage.newStream({ pace: realTime ? "real-time" : "full-speed" }).play(fileChunks(path), closing);
      while (loop && waiting === 1);
      kit.status("grey", "finished");
    } catch (error) {
      if (!closing.aborted) throw new Error(`${path}: ${causeOf(error)}`);
    }
  };
  const enqueue = (name: string): Promise<void> => {
    if (waiting >= MAX_WAITING_FILES) throw new Error(`${MAX_WAITING_FILES} files are already waiting to be played`);
    waiting++;
    const turn = line.then(() => play(name)).finally(() => waiting--);
    line = turn.catch(() => undefined);
    return turn;
  };

  return {
    run: async () => {
      if (file) await enqueue(file).catch((error) => health.set({ down: causeOf(error) }));
    },
    input: async (message) => {
      if (Buffer.isBuffer(message.payload)) return buffers.input(message);
      const name = [file, message.filename, message.payload].find((each) => typeof each === "string" && each !== "");
      if (typeof name !== "string") throw new Error("name a file in the node, in msg.filename or in msg.payload");
      return enqueue(name);
    },
  };
}
