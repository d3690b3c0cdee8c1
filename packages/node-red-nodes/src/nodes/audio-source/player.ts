import type { Kit, Message } from "../../framework/node-kit.js";
import type { SourceSettings } from "./definition.js";
import type { HealthBoard } from "./health-board.js";
import type { PlayOptions, StreamWriter } from "./stream-writer.js";

/** What the three ways of playing (file, messages, live) share. */
export interface Stage {
  kit: Kit<SourceSettings>;
  health: HealthBoard;
  newStream(options: Partial<PlayOptions>): StreamWriter;
}

export interface Player {
  /** Called once, when the flow is running. The node's close waits for it. */
  run?(): Promise<void>;
  input?(message: Message): Promise<void>;
}
