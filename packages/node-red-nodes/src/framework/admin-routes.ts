import { causeLabel, LabelledError } from "@selcall/core";
import type { NodeAPI } from "node-red";
import type { Hub } from "./hub.js";

export interface Request {
  params: Record<string, unknown>;
  query: Record<string, unknown>;
  body?: Record<string, unknown>;
}

export type Route = (method: "get" | "post" | "delete", path: string, answer: (request: Request) => unknown) => void;

/** Is answered with 404. */
export class NotRunning extends LabelledError {
  constructor() {
    super("this node is not running: deploy first", "dieser Node läuft nicht: zuerst übernehmen");
  }
}

/** For what the editor asks of the runtime. Reading needs selcall.read, and anything else selcall.write. */
export function adminRoutes(RED: NodeAPI, hub: Hub): Route {
  return (method, path, answer) => {
    const guard = RED.auth.needsPermission(method === "get" ? "selcall.read" : "selcall.write");
    RED.httpAdmin[method](`/selcall/${path}`, guard, async (request, response) => {
      try {
        response.set("Cache-Control", "no-store").json((await answer(request)) ?? {});
      } catch (error) {
        const label = causeLabel(error);
        response.status(error instanceof NotRunning ? 404 : 400).json({ message: hub.say(label), label });
      }
    });
  };
}
