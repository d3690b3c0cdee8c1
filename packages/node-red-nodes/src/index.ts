import type { NodeAPI } from "node-red";
import { adminRoutes } from "./framework/admin-routes.js";
import { connectHub } from "./framework/deploys.js";
import { followEditorLanguage } from "./framework/language.js";
import { type NodeType, register } from "./framework/node-kit.js";
import { addRoutes } from "./monitor/routes.js";
import { checkWiring } from "./monitor/wiring.js";

/** The build hands in the runtime of each node in `definitions.ts`. */
export function startSelcall(RED: NodeAPI, types: readonly NodeType[]): void {
  const hub = connectHub(RED);
  for (const type of types) register(RED, hub, type);
  hub.on("started", () => {
    try {
      const findings = checkWiring(hub.flowNodes);
      for (const { name, text } of findings) RED.log.info(`selcall: ${hub.say(name)}: ${hub.say(text)}`);
      hub.setFindings("wiring", findings);
    } catch (error) {
      RED.log.warn(`selcall: the wiring cannot be checked: ${hub.explain(error)}`);
    }
  });
  const route = adminRoutes(RED, hub);
  followEditorLanguage(RED, hub, route);
  addRoutes(route, hub);
  for (const type of types) type.addRoutes?.(route, RED, hub);
}
