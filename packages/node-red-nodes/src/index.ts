import type { NodeAPI } from "node-red";
import { connectHub } from "./framework/deploys.js";
import { type NodeType, register } from "./framework/node-kit.js";
import { addRoutes } from "./monitor/routes.js";

/** The build hands in the runtime of each node in `definitions.ts`. */
export function startSelcall(RED: NodeAPI, types: readonly NodeType[]): void {
  const hub = connectHub(RED);
  for (const type of types) register(RED, hub, type);
  addRoutes(RED, hub);
}
