import type { NodeAPI } from "node-red";
import { Hub } from "./framework/hub.js";
import { type NodeType, register } from "./framework/node-kit.js";
import { addRoutes } from "./monitor/routes.js";

/** The build hands in the runtime of each node in `definitions.ts`. */
export function startSelcall(RED: NodeAPI, types: readonly NodeType[]): void {
  const hub = new Hub();
  RED.events.on("flows:started", () => hub.emit("started"));
  for (const type of types) register(RED, hub, type);
  addRoutes(RED, hub);
}
