import type { Flow, FlowNode } from "./flow.js";

export const CALLS = { en: "Calls", de: "Rufe" };

/** Every decoder behind `source`, which stands in column 0. Returns the repeat filter, in column 2 of row 2.5. */
export function addDecoders(flow: Flow, source: FlowNode, { profile = "", windowSeconds = 10 } = {}): FlowNode {
  const filter = flow.add("selcall-repeat-filter", [2, 2.5], { windowSeconds });
  flow.chain(
    source,
    flow.add("selcall-ffsk-demod", [1, 0]),
    flow.add("selcall-telegram-parser", [2, 0], { profile }),
    flow.add("selcall-vdew-concatenator", [3, 0]),
    flow.add("selcall-fms-interpreter", [4, 0]),
    filter,
  );
  flow.chain(source, flow.add("selcall-tone-decoder", [1, 2]), filter);
  flow.chain(source, flow.add("selcall-pocsag-decoder", [1, 3]), filter);
  return filter;
}

export function addStick(flow: Flow, name = "radio"): FlowNode {
  return flow.add("selcall-audio-source", [0, 2], { name, kind: "rtl_fm", frequency: "173.240M" });
}

/** A matcher whose every output leads to a publisher, so that all calls are published and the named ones trigger. */
export function addPublishing(
  flow: Flow,
  from: FlowNode,
  rules: [string, string][],
  settings: { directory?: string; url?: string },
): FlowNode {
  const { directory = "", url } = settings;
  const broker = flow.config("selcall-mqtt-broker", url ? { url } : {}).id;
  const matcher = flow.chain(from, flow.matcher([3, 2.5], rules, { directory }));
  const publisher = flow.add("selcall-mqtt-publisher", [4, 2.5], { broker, directory, discovery: true });
  for (let port = 0; port <= rules.length; port++) flow.wire(matcher, port, publisher);
  flow.chain(
    flow.add("catch", [3, 5.5], { name: flow.say({ en: "Errors", de: "Fehler" }), scope: null, uncaught: false }),
    flow.debug([4, 5.5], { en: "What went wrong", de: "Was schiefging" }, { complete: "true", targetType: "full" }),
  );
  return matcher;
}
