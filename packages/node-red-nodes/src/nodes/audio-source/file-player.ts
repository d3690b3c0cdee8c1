import { stat } from "node:fs/promises";
import { about, causeLabel, fileChunks, LabelledError } from "@selcall/core";
import { STATUS } from "../../framework/statuses.js";
import { userPath } from "../../framework/user-file.js";
import { IDLE, messagePlayer } from "./message-player.js";
import type { Player, Stage } from "./player.js";

const MAX_WAITING_FILES = 1000;
/** A named pipe that is silent for this long has a squelch behind it. */
const PIPE_PAUSE_MS = 1000;

/** Plays the node's own file, and those that messages name, one after the other. */
export function filePlayer(stage: Stage): Player {
  const { kit, health } = stage;
  const closing = kit.lifetime.signal;
  const { file, loop, realTime } = kit.settings;
  const buffers = messagePlayer(stage);
  let line = Promise.resolve();
  let waiting = 0;

  const play = async (name: string): Promise<void> => {
    const path = userPath(kit.RED, name);
    try {
      const kind = (await stat(path)).isFile() ? { localFile: path } : { pauseAfterMs: PIPE_PAUSE_MS };
      const options = { pace: realTime ? "real-time" : "full-speed", ...kind, name: path } as const;
      kit.status("green", STATUS.playing);
      do await stage.newStream(options).play(fileChunks(path, closing), closing);
      while (loop && waiting === 1);
      kit.status("grey", STATUS.finished);
      health.set({ ...IDLE, down: undefined });
    } catch (error) {
      if (!closing.aborted) throw about(path, error);
    }
  };
  const enqueue = (name: string): Promise<void> => {
    if (waiting >= MAX_WAITING_FILES)
      throw new LabelledError(
        `${MAX_WAITING_FILES} files are already waiting to be played`,
        `es warten schon ${MAX_WAITING_FILES} Dateien`,
      );
    waiting++;
    const turn = line.then(() => play(name)).finally(() => waiting--);
    line = turn.catch(() => undefined);
    return turn;
  };

  return {
    run: async () => {
      if (file) await enqueue(file).catch((error) => health.set({ down: causeLabel(error) }));
      else health.set(IDLE);
    },
    input: async (message) => {
      if (Buffer.isBuffer(message.payload)) return buffers.input(message);
      const name = [file, message.filename, message.payload].find((each) => typeof each === "string" && each !== "");
      if (typeof name !== "string")
        throw new LabelledError(
          "name a file in the node, in msg.filename or in msg.payload",
          "eine Datei im Node, in msg.filename oder in msg.payload nennen",
        );
      return enqueue(name);
    },
  };
}
