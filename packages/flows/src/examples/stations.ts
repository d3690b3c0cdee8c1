// Whole stations, to be adapted and left running.

import type { Example } from "../flow.js";
import { addDecoder, addMatcher, addPublishing, addStick, CALLS, place } from "../receiver.js";

const MQTT_IN = { qos: "1", datatype: "json", inputs: 0, nl: false, rap: true, rh: 0 };

const homeAssistant: Example = {
  title: { en: "A stick to Home Assistant", de: "Ein Stick an Home Assistant" },
  lesson: {
    en: "Enter your frequency in the source and your broker in the publisher. Then make rules from the calls in the selcall monitor.",
    de: "Die Frequenz in der Quelle und den Broker im MQTT-Sender eintragen. Dann im selcall-Monitor aus gehörten Rufen Regeln machen.",
  },
  build: (flow) => {
    const directory = flow.config("selcall-directory", { entries: "68660110;HLF 20" }).id;
    addPublishing(flow, addDecoder(flow, addStick(flow)), [["Wache 1", "23282"]], { directory });
  },
};

const webhook: Example = {
  title: { en: "A webhook", de: "Ein Webhook" },
  lesson: {
    en: "Each call to your number is posted as JSON. Enter the frequency, the rule and the URL.",
    de: "Jeder Ruf an die eigene Nummer wird als JSON gesendet. Frequenz, Regel und URL eintragen.",
  },
  build: (flow) =>
    void flow.chain(
      addDecoder(flow, addStick(flow)),
      addMatcher(flow, [["Wache 1", "23282"]]),
      flow.add("http request", place("end"), {
        name: "Webhook",
        method: "POST",
        ret: "txt",
        url: "http://127.0.0.1:8123/api/webhook/selcall",
      }),
    ),
};

// A cell that begins like a formula would be run by a spreadsheet, so it gets an apostrophe. Opened with
// another delimiter, a cell may begin after any comma, semicolon, tab or line break.
const CSV_ROW = `$join(["time", "source", "protocol", "address", "statusLabel", "siren", "text"].(
  $cell := $lookup($$.payload, $) & ($ = "source" and $$.payload.test ? " (test)" : "");
  '"' & $replace($replace($cell, /(^|[,;\\t\\r\\n])([\\s"]*[=+@-])/, "$1'$2"), '"', '""') & '"'
), ";")`;

const callLog: Example = {
  title: { en: "A call log", de: "Ein Rufprotokoll" },
  lesson: {
    en: "Every call becomes a row of a CSV file, a new one each month. Text from the air stays text in a spreadsheet.",
    de: "Jeder Ruf wird eine Zeile einer CSV-Datei, jeden Monat eine neue. Text aus dem Funk bleibt in der Tabelle Text.",
  },
  build: (flow) =>
    void flow.chain(
      addDecoder(flow, addStick(flow)),
      flow.add("change", place("matcher"), {
        name: flow.say({ en: "CSV row", de: "CSV-Zeile" }),
        rules: [
          { t: "set", p: "filename", pt: "msg", to: '"calls-" & $substring($now(), 0, 7) & ".csv"', tot: "jsonata" },
          { t: "set", p: "payload", pt: "msg", to: CSV_ROW, tot: "jsonata" },
        ],
      }),
      flow.add("file", place("end"), {
        name: "CSV",
        filename: "filename",
        filenameType: "msg",
        appendNewline: true,
        overwriteFile: "false",
        encoding: "utf8",
      }),
    ),
};

const tuner: Example = {
  title: { en: "Many channels from one stick", de: "Viele Kanäle mit einem Stick" },
  lesson: {
    en: "The source names the middle of the band, and the tuner the channels in it.",
    de: "Die Quelle nennt die Mitte des Bandes, der Tuner die Kanäle darin.",
  },
  build: (flow) => {
    flow.chain(
      flow.add("selcall-audio-source", place("source"), { name: "radio", kind: "rtl_sdr", frequency: "173.500M" }),
      flow.add("selcall-tuner", [0.42, 0.5], { channels: "173.240M\n173.260M\n173.980M", raster: "20000" }),
      flow.add("selcall-decoder", [1.17, 0.5]),
      flow.add("selcall-repeat-filter", [2.1, 0.5]),
      flow.debug([2.92, 0.5], CALLS),
    );
  },
};

const outpost: Example = {
  title: { en: "Several receivers - each receiver", de: "Mehrere Empfänger - jeder Empfänger" },
  lesson: {
    en: "Run this on each receiver, with a name of its own in the source. It publishes under selcall-heard, where the centre listens.",
    de: "Auf jedem Empfänger betreiben, mit eigenem Namen in der Quelle. Er sendet unter selcall-heard, wo die Zentrale zuhört.",
  },
  build: (flow) => {
    const settings = {
      broker: flow.config("selcall-mqtt-broker").id,
      topic: "selcall-heard/<source>/<protocol>/<address>",
    };
    flow.chain(
      addDecoder(flow, addStick(flow, flow.say({ en: "north", de: "nord" }))),
      flow.add("selcall-mqtt-publisher", [2.45, 0.5], settings),
    );
  },
};

const centre: Example = {
  title: { en: "Several receivers - the centre", de: "Mehrere Empfänger - die Zentrale" },
  lesson: {
    en: "A call that several receivers heard is published once. The broker keeps calls for this flow while it is down.",
    de: "Ein Ruf, den mehrere Empfänger hörten, wird einmal gesendet. Steht dieser Flow, bewahrt der Broker die Rufe für ihn auf.",
  },
  build: (flow) => {
    const session = {
      clientid: "selcall-centre",
      cleansession: false,
      autoConnect: true,
      protocolVersion: "4",
      keepalive: "15",
    };
    const broker = flow.config("mqtt-broker", { name: "", broker: "127.0.0.1", port: "1883", ...session }).id;
    const heard = flow.add("mqtt in", [0.3, 0.5], { name: "", topic: "selcall-heard/#", broker, ...MQTT_IN });
    addPublishing(
      flow,
      flow.chain(heard, flow.add("selcall-repeat-filter", place("filter"))),
      [["Wache 1", "23282"]],
      {},
    );
  },
};

export const STATIONS = [homeAssistant, webhook, callLog, tuner, outpost, centre];
