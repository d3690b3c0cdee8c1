import { encodeCalls, errorOf, isCall, protocolNamed, toOutgoing, toWav, WORKING_RATE_HZ } from "@selcall/core";
import { NotRunning, type Request, type Route } from "../framework/admin-routes.js";
import type { Hub } from "../framework/hub.js";
import { findingsOf } from "./advice.js";
import { Monitor } from "./monitor.js";
import { isDecoded, noDecoderFor } from "./scout.js";

function running<Value>(table: ReadonlyMap<string, Value>, { params }: Request): Value {
  const value = table.get(String(params.id));
  if (!value) throw new NotRunning();
  return value;
}

export function addRoutes(route: Route, hub: Hub): void {
  const monitor = new Monitor(hub);
  route("get", "machine", () => ({ timeZone: Intl.DateTimeFormat().resolvedOptions().timeZone }));
  route("get", "findings", () => findingsOf(hub));
  route("get", "pages", () => monitor.latestTexts);
  route("get", "monitor", ({ query }) =>
    monitor.snapshot(
      Number(query.since) || 0,
      query.language === "de" ? "de" : "en",
      query.listen === undefined ? undefined : String(query.listen),
    ),
  );
  route("get", "monitor/announcement", ({ query }) => {
    const wav = monitor.unnamed.wavOf(String(query.key));
    if (!wav)
      throw errorOf({ en: "this announcement is no longer kept", de: "diese Durchsage ist nicht mehr gespeichert" });
    return { wav: Buffer.from(wav).toString("base64") };
  });
  route("post", "sources/:id/test", async (request) => {
    const given: unknown = request.body?.call;
    const profile = [...hub.profiles.values()].map((keeper) => keeper.profile).find(Boolean);
    const heardWith = isCall(given) ? protocolNamed(given.protocol)?.encoder.optionsOf?.(given) : {};
    const call = toOutgoing(given);
    const audio = encodeCalls([call], { ...heardWith, rateHz: WORKING_RATE_HZ, profile, pauseMs: 100 });
    const source = running(hub.sources, request);
    await source.playTest(toWav(audio, WORKING_RATE_HZ));
    if (!isDecoded(hub, String(request.params.id), call.protocol)) throw errorOf(noDecoderFor(call.protocol));
  });
  route("get", "profiles/:id", ({ params }) => {
    const keeper = hub.profiles.get(String(params.id));
    return { profile: keeper?.profile, progress: keeper?.progress };
  });
  route("delete", "profiles/:id", (request) => running(hub.profiles, request).forget());
  route("get", "directories/:id", ({ params }) => {
    const service = hub.directories.get(String(params.id));
    return { count: service?.directory.entries.length, problems: service?.problems.map((problem) => hub.say(problem)) };
  });
}
