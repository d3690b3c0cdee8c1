import { causeOf, encodeCalls, isCall, protocolNamed, toOutgoing, toWav, WORKING_RATE_HZ } from "@selcall/core";
import type { NodeAPI } from "node-red";
import type { Hub } from "../framework/hub.js";
import { Monitor } from "./monitor.js";

interface Request {
  params: Record<string, unknown>;
  query: Record<string, unknown>;
  body?: { call?: unknown };
}

class NotRunning extends Error {}

function running<Value>(table: ReadonlyMap<string, Value>, { params }: Request): Value {
  const value = table.get(String(params.id));
  if (!value) throw new NotRunning("this node is not running: deploy first");
  return value;
}

/** Everything that the editor asks of the runtime. Reading needs selcall.read, and anything else selcall.write. */
export function addRoutes(RED: NodeAPI, hub: Hub): void {
  const monitor = new Monitor(hub);
  const route = (method: "get" | "post" | "delete", path: string, answer: (request: Request) => unknown): void => {
    const guard = RED.auth.needsPermission(method === "get" ? "selcall.read" : "selcall.write");
    RED.httpAdmin[method](`/selcall/${path}`, guard, async (request, response) => {
      try {
        response.set("Cache-Control", "no-store").json((await answer(request)) ?? {});
      } catch (error) {
        response.status(error instanceof NotRunning ? 404 : 400).json({ message: causeOf(error) });
      }
    });
  };

  route("get", "monitor", ({ query }) =>
    monitor.snapshot(Number(query.since) || 0, query.language === "de" ? "de" : "en"),
  );
  route("post", "sources/:id/test", (request) => {
    const given: unknown = request.body?.call;
    const profile = [...hub.profiles.values()].map((keeper) => keeper.profile).find(Boolean);
    const heardWith = isCall(given) ? protocolNamed(given.protocol)?.encoder.optionsOf?.(given) : {};
    const audio = encodeCalls([toOutgoing(given)], { ...heardWith, rateHz: WORKING_RATE_HZ, profile, pauseMs: 100 });
    return running(hub.sources, request).playTest(toWav(audio, WORKING_RATE_HZ));
  });
  route("get", "profiles/:id", ({ params }) => {
    const keeper = hub.profiles.get(String(params.id));
    return { profile: keeper?.profile, progress: keeper?.progress };
  });
  route("delete", "profiles/:id", (request) => running(hub.profiles, request).forget());
  route("get", "directories/:id", ({ params }) => {
    const service = hub.directories.get(String(params.id));
    return { count: service?.directory.entries.length, problems: service?.problems };
  });
}
