// What happens in the station at an alarm.

import type { Example, Flow, FlowNode } from "../flow.js";
import { addAlarmChain, addIncident } from "./alarms.js";

/** Base64 has no character that means anything to a shell, so the text of a call stays text. */
function pipeInto(flow: Flow, text: string, command: string): FlowNode {
  const prepare = flow.add("function", [2.08, 1.7], {
    name: flow.say({ en: "new alarms, as text", de: "neue Alarme, als Text" }),
    func: [
      "const incident = msg.payload;",
      'const done = context.get("done") ?? [];',
      'const key = [incident.incident, incident.units.length, incident.text].join(" ");',
      "if (incident.routine || done.includes(key)) return null;",
      'context.set("done", [...done.slice(-99), key]);',
      `return { payload: Buffer.from(${text}).toString("base64") };`,
    ].join("\n"),
    outputs: 1,
  });
  const run = flow.add("exec", [3, 1.7], {
    name: command.split(" ")[0],
    command: "echo",
    addpay: "payload",
    append: `| base64 -d | ${command}`,
    useSpawn: "false",
    timer: "120",
  });
  flow.chain(addIncident(flow), prepare, run);
  flow.wire(run, 1, flow.debug([3, 2.7], { en: "its errors", de: "seine Fehler" }));
  return run;
}

export const LIGHTS: Example = {
  title: { en: "Lights on for ten minutes", de: "Licht an für zehn Minuten" },
  lesson: {
    en: "An alarm sends true, and ten minutes after the last one comes false, even after a restart. Put your relay's node, such as a GPIO or MQTT output, in place of the debug node.",
    de: "Ein Alarm sendet true, zehn Minuten nach dem letzten folgt false, auch nach einem Neustart. Den Debug-Node durch den Node des Relais ersetzen, etwa einen GPIO- oder MQTT-Ausgang.",
  },
  build: (flow) =>
    void flow.chain(
      addIncident(flow),
      flow.add("selcall-hold", [2.08, 1.7]),
      flow.debug([3, 1.7], { en: "lights", de: "Licht" }),
    ),
};

export const SPEAK: Example = {
  title: { en: "Speak an alarm", de: "Einen Alarm vorlesen" },
  lesson: {
    en: "Each alarm is read aloud through the sound card. It needs the program espeak-ng: sudo apt install espeak-ng.",
    de: "Jeder Alarm wird über die Soundkarte vorgelesen. Nötig ist das Programm espeak-ng: sudo apt install espeak-ng.",
  },
  build: (flow) => void pipeInto(flow, "incident.summary", `espeak-ng -v ${flow.language} -s 140 --stdin`),
};

export const PRINT: Example = {
  title: { en: "Print an alarm", de: "Einen Alarm drucken" },
  lesson: {
    en: "Each alarm goes to the default printer. It needs CUPS, whose program lp must print for Node-RED's user.",
    de: "Jeder Alarm geht an den Standarddrucker. Nötig ist CUPS, dessen Programm lp für den Benutzer von Node-RED drucken muss.",
  },
  build: (flow) =>
    void pipeInto(
      flow,
      // With a heading in front, no text from the air can pass for a printer's own language.
      `["ALARM", new Date(incident.time).toLocaleString("${flow.language === "de" ? "de" : "en-GB"}"), incident.summary, ""].join("\\n\\n")`,
      "lp -o cpi=6 -o lpi=3 -o document-format=text/plain",
    ),
};

export const TEST_ALARM: Example = {
  title: { en: "Watch the weekly test alarm", de: "Den Probealarm überwachen" },
  lesson: {
    en: "Your phone is told if the test alarm does not come. Enter its day and time in the node “expected call”. The alarm board shows its S/N over the weeks.",
    de: "Das Handy erfährt, wenn der Probealarm ausbleibt. Tag und Uhrzeit im Node „Erwarteter Ruf“ eintragen. Der Alarm-Monitor zeigt sein S/N über die Wochen.",
  },
  build: (flow) => {
    const name = flow.say({ en: "test alarm", de: "Probealarm" });
    flow.chain(addAlarmChain(flow), flow.add("selcall-expected", [2.9, 2.5], { name, rule: "Wache 1" }));
  },
};
