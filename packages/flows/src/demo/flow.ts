import { type Example, Flow, type FlowNode } from "../flow.js";
import { addDecoder, addPublishing, CALLS, place } from "../receiver.js";

/** Node-RED fills these in at each start, so a stored flow follows a changed port or folder. */
export const fromEnvironment = (name: string): string => `\${${name}}`;

export const WEBHOOK_URL = fromEnvironment("SELCALL_WEBHOOK_URL");

/** The traffic comes round for ever, and would push the links out of the terminal. */
const PRINT_ONCE = `const { protocol, address, name, statusLabel, bakLabel, siren, text } = msg.payload;
const line = [protocol, address, name, statusLabel, bakLabel, siren, text].filter(Boolean).join("  ");
const printed = context.get("printed") ?? [];
if (printed.includes(line)) return;
context.set("printed", [...printed.slice(-99), line]);
console.log("  " + line.replace(/\\p{Cc}/gu, " "));`;

/** The nodes that the decoder stands for, with a button of their own so that the monitor shows no call twice. */
function addSeparateSteps(flow: Flow, profile: string): void {
  flow.add("comment", [1.25, 3.8], {
    name: "The decoder's steps as separate nodes: click, and see the debug sidebar.",
  });
  const calls = JSON.stringify([
    "fms:6866011031",
    "vdew:52123456,51000001,DA000002",
    "tone:23283",
    "pocsag:1234567:Test",
  ]);
  const encoder = flow.chain(
    flow.inject([-0.1, 5.9], calls, { name: "calls", payloadType: "json" }),
    flow.add("selcall-encoder", [0.62, 5.9], { name: "", profile }),
  );
  const results = flow.debug([3.85, 5.9], CALLS);
  flow.chain(
    encoder,
    flow.add("selcall-ffsk-demod", [1.38, 5], { name: "FFSK" }),
    flow.add("selcall-telegram-parser", [2, 5], { name: "parser", profile }),
    flow.add("selcall-vdew-concatenator", [2.62, 5], { name: "VDEW" }),
    flow.add("selcall-fms-interpreter", [3.2, 5], { name: "FMS" }),
    results,
  );
  flow.chain(encoder, flow.add("selcall-tone-decoder", [1.55, 5.9]), results);
  flow.chain(encoder, flow.add("selcall-pocsag-decoder", [1.6, 6.8]), results);
}

const demo: Example = {
  title: { en: "selcall demo", de: "selcall-Demo" },
  lesson: {
    en: "Generated radio traffic plays in a loop. The selcall monitor is in the sidebar, and the terminal has the link to the alarm board. For real calls, change the source, and let the frame profile learn.",
    de: "Erzeugter Funkverkehr läuft in einer Schleife. Der selcall-Monitor steht in der Seitenleiste, der Link zum Alarm-Monitor im Terminal. Für echte Rufe die Quelle ändern und das Rahmenprofil lernen lassen.",
  },
  build: (flow) => {
    const file = fromEnvironment("SELCALL_DEMO_AUDIO");
    const source = flow.add("selcall-audio-source", place("source"), {
      name: "demo",
      file,
      realTime: true,
      loop: true,
    });
    const profile = flow.config("selcall-frame-profile", { mode: "example" }).id;
    const entries = "68660110;HLF 20\n23282;Wache 1\n1234567;Löschzug 2\n159131;Bus 131\n123456;Umspannwerk Nord";
    const directory = flow.config("selcall-directory", { entries }).id;
    const filter = addDecoder(flow, source, { profile, windowSeconds: 5, characterSet: "de" });
    const rules: [string, string][] = [
      ["HLF 20", "68660110xx"],
      ["Wache 1", "23282"],
      ["Löschzug 2", "1234567"],
    ];
    const { matcher, publisher } = addPublishing(flow, filter, rules, {
      oneOutput: false,
      directory,
      url: fromEnvironment("SELCALL_MQTT_URL"),
    });
    // The traffic comes round every ten seconds, and each round is to be a new alarm.
    const incident = flow.add("selcall-incident", [3, 2.1], {
      windowSeconds: 5,
      templates: "{*}: {keyword} {street}",
    });
    for (const port of [1, 2]) flow.wire(matcher, port, incident);
    flow.chain(incident, Object.assign(publisher, flow.at([3.85, 0.5])));
    flow.chain(incident, flow.add("selcall-notifier", [3.82, 1.7], { service: "webhook", webhookUrl: WEBHOOK_URL }));
    flow.chain(incident, flow.add("selcall-board", [3.85, 2.7], { name: "Station", alarmMinutes: 1 }));
    flow.chain(filter, flow.add("function", [2.15, 2.2], { name: "terminal", func: PRINT_ONCE, outputs: 0 }));
    addSeparateSteps(flow, profile);
  },
};

export function demoFlow(): FlowNode[] {
  return new Flow(demo, "en").nodes;
}
