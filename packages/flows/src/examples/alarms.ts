// From a call to a person.

import type { Example, Flow, FlowNode } from "../flow.js";
import { addStick, place } from "../receiver.js";

/** An incident joins a call's repeats itself, so there is no repeat filter. */
export function addIncident(flow: Flow): FlowNode {
  return flow.chain(
    addStick(flow),
    flow.add("selcall-decoder", place("decoder")),
    flow.matcher([1.3, 0.5], [["Wache 1", "23282"]], { name: flow.say({ en: "rules", de: "Regeln" }) }),
    flow.add("selcall-incident", [2.08, 0.5]),
  );
}

/** Returns the incident node. */
export function addAlarmChain(flow: Flow, notifier: object = { tellDeaf: true }): FlowNode {
  const incident = addIncident(flow);
  flow.chain(incident, flow.add("selcall-notifier", [2.9, 0.5], notifier));
  flow.chain(incident, flow.add("selcall-board", [2.9, 1.5]));
  return incident;
}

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
  build: (flow) => void flow.chain(addAlarmChain(flow), flow.add("selcall-recorder", [2.9, 2.5])),
};

export const TWO_TONE: Example = {
  title: { en: "Two-tone pages by e-mail", de: "Zweiton-Rufe per E-Mail" },
  lesson: {
    en: "Enter the frequency and the mail server. In the rules, enter your tones or import TwoToneDetect's tones.cfg. If you do not know your tones, wait for a page: the monitor lists it, with its announcement to listen to.",
    de: "Frequenz und Mailserver eintragen. In den Regeln die Töne eintragen oder die tones.cfg von TwoToneDetect importieren. Sind die Töne unbekannt, einen Ruf abwarten: Der Monitor zeigt ihn, mit seiner Durchsage zum Anhören.",
  },
  build: (flow) => {
    const incident = flow.chain(
      addStick(flow, "radio", "154.430M"),
      flow.add("selcall-decoder", place("decoder"), { "two-tone": true }),
      flow.matcher([1.3, 0.5], [["Station 1", "two-tone:600.9-928.1"]], {
        name: flow.say({ en: "rules", de: "Regeln" }),
      }),
      flow.add("selcall-incident", [2.08, 0.5]),
    );
    const mail = { service: "email", emailUrl: "smtps://mail.example.org", emailFrom: "station@example.org" };
    flow.chain(incident, flow.add("selcall-notifier", [2.9, 0.5], mail));
    flow.chain(incident, flow.add("selcall-board", [2.9, 1.5]));
    flow.chain(incident, flow.add("selcall-recorder", [2.9, 2.5]));
  },
};
