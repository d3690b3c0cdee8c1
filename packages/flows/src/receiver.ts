import { FAMILIES, type Protocol } from "@selcall/core";
import type { Flow, FlowNode } from "./flow.js";

export const CALLS = { en: "Calls", de: "Rufe" };

/** A station's nodes stand close enough to fit between palette and sidebar in a window of 1280 px. */
const COLUMNS = { source: -0.2, decoder: 0.54, filter: 1.44, matcher: 2.3, end: 3.04 };
export const place = (column: keyof typeof COLUMNS, row = 0.5): [number, number] => [COLUMNS[column], row];

/** The decoder's ticks for just this protocol. */
export const only = (protocol: Protocol): Record<string, boolean> =>
  Object.fromEntries(FAMILIES.map(({ name }) => [name, name === protocol]));

/** The decoder behind `source`, and a repeat filter, which it returns. */
export function addDecoder(
  flow: Flow,
  source: FlowNode,
  { windowSeconds = 10, ...decoding }: Record<string, unknown> = {},
): FlowNode {
  return flow.chain(
    source,
    flow.add("selcall-decoder", place("decoder"), decoding),
    flow.add("selcall-repeat-filter", place("filter"), { windowSeconds }),
  );
}

export function addStick(flow: Flow, name = "radio", frequency = "173.240M", more: object = {}): FlowNode {
  return flow.add("selcall-audio-source", place("source"), { name, kind: "rtl_channel", frequency, ...more });
}

export function addMatcher(flow: Flow, rules: [string, string][], directory = "", oneOutput = true): FlowNode {
  return flow.matcher(place("matcher"), rules, { name: flow.say({ en: "rules", de: "Regeln" }), directory, oneOutput });
}

/** A matcher whose every output leads to a publisher, so that all calls are published and the named ones trigger. */
export function addPublishing(
  flow: Flow,
  from: FlowNode,
  rules: [string, string][],
  settings: { directory?: string; url?: string; oneOutput?: boolean },
): { matcher: FlowNode; publisher: FlowNode } {
  const { directory = "", url, oneOutput } = settings;
  const broker = flow.config("selcall-mqtt-broker", url ? { url } : {}).id;
  const matcher = flow.chain(from, addMatcher(flow, rules, directory, oneOutput));
  const publisher = flow.add("selcall-mqtt-publisher", place("end"), {
    name: "MQTT",
    broker,
    directory,
    discovery: true,
  });
  for (let port = 0; port < Number(matcher.outputs); port++) flow.wire(matcher, port, publisher);
  flow.chain(
    flow.add("catch", place("source", 2.2), {
      name: flow.say({ en: "Errors", de: "Fehler" }),
      scope: null,
      uncaught: false,
    }),
    flow.debug([0.7, 2.2], { en: "What went wrong", de: "Was schiefging" }, { complete: "true", targetType: "full" }),
  );
  return { matcher, publisher };
}
