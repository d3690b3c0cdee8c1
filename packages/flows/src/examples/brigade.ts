// Members, replies, and services that are reached by a webhook.

import type { Example, Flow, FlowNode } from "../flow.js";
import { addStick, place } from "../receiver.js";
import { addAlarmChain } from "./alarms.js";

const COUNT = `// The latest counts for each incident. msg.replies has the names for each reply.
const counts = Object.entries(flow.get("coming") ?? {}).slice(-99);
flow.set("coming", { ...Object.fromEntries(counts), [msg.payload.incident]: msg.replies.coming.length });
return msg;`;

const TOO_FEW = `const NEEDED = 6;
const GROUP = "Reserve";

const coming = flow.get("coming")?.[msg.payload.incident] ?? 0;
if (coming >= NEEDED || msg.payload.test || msg.payload.routine) return null;
// Whoever has been woken for this incident does not ring again.
msg.payload = { ...msg.payload, memberGroups: [GROUP], updated: new Date().toISOString() };
return msg;`;

function addSecondGroup(flow: Flow, incident: FlowNode, notifier: FlowNode): void {
  const first = flow.add("switch", [0.1, 3.6], {
    name: flow.say({ en: "a new incident", de: "ein neuer Einsatz" }),
    property: "payload.revision",
    propertyType: "msg",
    rules: [{ t: "eq", v: "1", vt: "num" }],
    outputs: 1,
  });
  const wait = flow.add("delay", [1.2, 3.6], {
    pauseType: "delay",
    timeout: "3",
    timeoutUnits: "minutes",
    rate: "1",
    nbRateUnits: "1",
    rateUnits: "second",
    randomFirst: "1",
    randomLast: "5",
    randomUnits: "seconds",
    outputs: 1,
  });
  const name = flow.say({ en: "too few: Reserve", de: "zu wenige: Reserve" });
  flow.chain(incident, first, wait, flow.add("function", [2.3, 3.6], { name, func: TOO_FEW, outputs: 1 }), notifier);
  const count = flow.add("function", [3.65, 0.5], {
    name: flow.say({ en: "count", de: "zählen" }),
    func: COUNT,
    outputs: 1,
  });
  flow.chain(notifier, count);
}

export const BRIGADE: Example = {
  title: { en: "A brigade with groups", de: "Eine Feuerwehr mit Gruppen" },
  lesson: {
    en: "Each rule is a group: enter their call numbers, and your members in the ntfy node. Their replies show on the alarm board. If fewer than six are coming after three minutes, the group Reserve is alarmed too; the lower row does that, and a restart in those minutes cancels it.",
    de: "Jede Regel ist eine Gruppe: ihre Schleifen eintragen, und im ntfy-Node die Mitglieder. Ihre Rückmeldungen erscheinen auf dem Alarm-Monitor. Kommen nach drei Minuten weniger als sechs, wird auch die Gruppe Reserve alarmiert; das tut die untere Reihe, und ein Neustart in diesen Minuten bricht es ab.",
  },
  build: (flow) => {
    const rules: [string, string][] = [
      ["Zug 1", "23282"],
      ["Zug 2", "23283"],
      ["Reserve", "23284"],
    ];
    const matcher = flow.chain(
      addStick(flow),
      flow.add("selcall-decoder", place("decoder")),
      flow.matcher([1.3, 0.5], rules, { name: flow.say({ en: "rules", de: "Regeln" }) }),
    );
    const incident = flow.add("selcall-incident", [2.08, 0.5]);
    flow.chain(matcher, incident);
    const members = flow.config("selcall-members").id;
    const notifier = flow.chain(incident, flow.add("selcall-notifier", [2.9, 0.5], { members }));
    flow.chain(incident, flow.add("selcall-board", [2.9, 1.5]));
    addSecondGroup(flow, incident, notifier);
  },
};

const webhook = (name: string, webhookUrl: string, body: string[]): object => ({
  name,
  service: "webhook",
  webhookUrl,
  webhookBody: `{\n  ${body.join(",\n  ")}\n}`,
});

export const GOTIFY: Example = {
  title: { en: "An alarm to Gotify", de: "Ein Alarm an Gotify" },
  lesson: {
    en: "In the Gotify node, enter your server's address and an application's token as the bearer token. An alarm has priority 8 and an update priority 1.",
    de: "Im Gotify-Node die Adresse des Servers und das Token einer Anwendung als Bearer-Token eintragen. Ein Alarm hat Priorität 8, ein Nachtrag Priorität 1.",
  },
  build: (flow) => {
    const body = ['"title": "{{title}}"', '"message": "{{summary}}"', '"priority": {{priority}}'];
    addAlarmChain(flow, webhook("Gotify", "http://127.0.0.1:8080/message", body));
  },
};

export const HOME_ASSISTANT_WEBHOOK: Example = {
  title: { en: "An alarm to Home Assistant by webhook", de: "Ein Alarm an Home Assistant per Webhook" },
  lesson: {
    en: "Make an automation with a webhook trigger, and enter its id as the secret end. This needs no MQTT. The automation gets trigger.json.summary and the other fields, and trigger.json.loud is true only for the alarm itself.",
    de: "Eine Automation mit Webhook-Auslöser anlegen und dessen ID als geheimes Ende eintragen. Das braucht kein MQTT. Die Automation erhält trigger.json.summary und die übrigen Felder; trigger.json.loud ist nur beim Alarm selbst wahr.",
  },
  build: (flow) => {
    const fields = ["loud", "incident", "title", "summary", "keyword", "street", "place", "latitude", "longitude"];
    const body = fields.map((field) => `"${field}": {{${field}}}`);
    addAlarmChain(flow, webhook("Home Assistant", "http://127.0.0.1:8123/api/webhook", body));
  },
};
