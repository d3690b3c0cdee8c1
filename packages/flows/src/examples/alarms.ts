// From a call to a person.

import type { Example, Flow, FlowNode } from "../flow.js";
import { addStick, only, place } from "../receiver.js";

interface Listening {
  frequency?: string;
  /** Further settings of the source, and those of the decoder. */
  source?: object;
  decoding?: object;
  rules?: [name: string, pattern: string][];
  directory?: string;
}

/** An incident joins a call's repeats itself, so there is no repeat filter. */
export function addIncident(
  flow: Flow,
  { frequency, source, decoding, directory = "", rules = [["Wache 1", "23282"]] }: Listening = {},
): FlowNode {
  return flow.chain(
    addStick(flow, "radio", frequency, source),
    flow.add("selcall-decoder", place("decoder"), decoding),
    flow.matcher([1.3, 0.5], rules, { name: flow.say({ en: "rules", de: "Regeln" }), directory }),
    flow.add("selcall-incident", [2.08, 0.5]),
  );
}

/** Returns the incident node. */
export function addAlarmChain(flow: Flow, notifier: object = { tellDeaf: true }, listening?: Listening): FlowNode {
  const incident = addIncident(flow, listening);
  flow.chain(incident, flow.add("selcall-notifier", [2.9, 0.5], notifier));
  flow.chain(incident, flow.add("selcall-board", [2.9, 1.5]));
  return incident;
}

const addRecorder = (flow: Flow, incident: FlowNode): void =>
  void flow.chain(incident, flow.add("selcall-recorder", [2.9, 2.5]));

export const PHONE: Example = {
  title: { en: "An alarm on my phone", de: "Ein Alarm auf mein Handy" },
  lesson: {
    en: "Double-click to enter your frequency, your call number and your ntfy topic. That node also sends to Telegram, Pushover, DIVERA 24/7, Alamos FE2 or a webhook. Open the alarm board for its link, or delete it to keep no history.",
    de: "Per Doppelklick die Frequenz, die Schleife oder RIC und das ntfy-Thema eintragen. Dieser Node sendet auch an Telegram, Pushover, DIVERA 24/7, Alamos FE2 oder einen Webhook. Den Alarm-Monitor für seinen Link öffnen, oder löschen, um keinen Verlauf zu speichern.",
  },
  build: (flow) => void addAlarmChain(flow),
};

export const ANNOUNCEMENT: Example = {
  title: { en: "An alarm with its announcement", de: "Ein Alarm mit Durchsage" },
  lesson: {
    en: "The alarm goes out at once, and what was said after the call follows as a sound file. Enter the frequency, the rule and the topic.",
    de: "Der Alarm geht sofort hinaus, die Durchsage folgt als Tondatei. Frequenz, Regel und Thema eintragen.",
  },
  build: (flow) => addRecorder(flow, addAlarmChain(flow)),
};

export const TWO_TONE: Example = {
  title: { en: "Two-tone pages by e-mail", de: "Zweiton-Rufe per E-Mail" },
  lesson: {
    en: "Enter the frequency and the mail server. In the rules, enter your tones or import TwoToneDetect's tones.cfg. If you do not know your tones, wait for a page: the monitor lists it, with its announcement to listen to.",
    de: "Frequenz und Mailserver eintragen. In den Regeln die Töne eintragen oder die tones.cfg von TwoToneDetect importieren. Sind die Töne unbekannt, einen Ruf abwarten: Der Monitor zeigt ihn, mit seiner Durchsage zum Anhören.",
  },
  build: (flow) => {
    const mail = { service: "email", emailUrl: "smtps://mail.example.org", emailFrom: "station@example.org" };
    const rules: Listening["rules"] = [["Station 1", "two-tone:600.9-928.1"]];
    addRecorder(flow, addAlarmChain(flow, mail, { frequency: "154.430M", decoding: { "two-tone": true }, rules }));
  },
};

export const WEATHER: Example = {
  title: { en: "Weather warnings for my county", de: "Wetterwarnungen für mein County" },
  lesson: {
    en: "Enter the frequency of your weather radio station, 162.400 to 162.550 MHz, and your ntfy topic. In the rule, put your county's six-digit SAME code in place of 039137. The warning goes out at once, and the spoken message follows.",
    de: "Die Frequenz des Wetterradios (162,400 bis 162,550 MHz) und das ntfy-Thema eintragen. In der Regel 039137 durch den sechsstelligen SAME-Code des County ersetzen. Die Warnung geht sofort hinaus, die Durchsage folgt.",
  },
  build: (flow) => {
    const rules: Listening["rules"] = [
      [flow.say({ en: "My county", de: "Mein County" }), "same:039137/warning+emergency"],
    ];
    addRecorder(flow, addAlarmChain(flow, undefined, { frequency: "162.550M", decoding: only("same"), rules }));
  },
};

export const P2000: Example = {
  title: { en: "P2000 in Home Assistant", de: "P2000 in Home Assistant" },
  lesson: {
    en: "Enter your capcodes in the rules, and your broker in the publisher. For the units' names, give the name list the path of capcodelijst.csv. Pages may hold personal data, so only those that a rule takes are published.",
    de: "Die Capcodes in den Regeln und den Broker im MQTT-Sender eintragen. Für die Namen der Einheiten in der Namensliste den Pfad von capcodelijst.csv angeben. Rufe können persönliche Daten enthalten, darum geht nur hinaus, was eine Regel annimmt.",
  },
  build: (flow) => {
    const directory = flow.config("selcall-directory", {
      entries: "flex:0120901;Lifeliner 1\nflex:1420059;Lifeliner 2\nflex:0923993;Lifeliner 3",
    }).id;
    const rules: Listening["rules"] = [["Lifeliner", "flex:0120901, flex:1420059, flex:0923993"]];
    const listening = { frequency: "169.650M", source: { raster: "25000" }, decoding: only("flex"), rules, directory };
    const broker = flow.config("selcall-mqtt-broker", {}).id;
    flow.chain(
      addIncident(flow, listening),
      flow.add("selcall-mqtt-publisher", [2.9, 0.5], { name: "MQTT", broker, directory, discovery: true }),
    );
  },
};
