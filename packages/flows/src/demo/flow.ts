import { type Example, Flow, type FlowNode } from "../flow.js";
import { addDecoders, addPublishing } from "../receiver.js";

/** Node-RED fills these in at each start, so a stored flow follows a changed port or folder. */
const fromEnvironment = (name: string): string => `\${${name}}`;

const TERMINAL_LINE =
  '$join([payload.protocol, payload.address, payload.name, payload.statusLabel, payload.bakLabel, payload.siren, payload.text], "  ")';

const demo: Example = {
  title: { en: "selcall demo", de: "selcall-Demo" },
  lesson: {
    en: "Generated radio traffic plays in a loop. Open the selcall monitor in the sidebar. For real calls, change the source, and let the frame profile learn.",
    de: "Erzeugter Funkverkehr läuft in einer Schleife. In der Seitenleiste den selcall-Monitor öffnen. Für echte Rufe die Quelle ändern und das Rahmenprofil lernen lassen.",
  },
  build: (flow) => {
    const file = fromEnvironment("SELCALL_DEMO_AUDIO");
    const source = flow.add("selcall-audio-source", [0, 2], { name: "demo", file, realTime: true, loop: true });
    const profile = flow.config("selcall-frame-profile", { mode: "example" }).id;
    const entries = "68660110;HLF 20\n23282;Wache 1\n1234567;Löschzug 2\n159131;Bus 131\n123456;Umspannwerk Nord";
    const directory = flow.config("selcall-directory", { entries }).id;
    const filter = addDecoders(flow, source, { profile, windowSeconds: 5 });
    const rules: [string, string][] = [
      ["HLF 20", "68660110xx"],
      ["Wache 1", "23282"],
      ["Löschzug 2", "1234567"],
    ];
    addPublishing(flow, filter, rules, { directory, url: fromEnvironment("SELCALL_MQTT_URL") });
    const terminal = { console: true, tosidebar: false, complete: TERMINAL_LINE, targetType: "jsonata" };
    flow.chain(filter, flow.debug([3, 4.2], { en: "terminal", de: "Terminal" }, terminal));
  },
};

export function demoFlow(): FlowNode[] {
  return new Flow(demo, "en").nodes;
}
