// Each of these teaches one node, and runs with no radio.

import type { Example, Flow, FlowNode } from "../flow.js";
import { CALLS } from "../receiver.js";

const REJECTED = { en: "Rejected", de: "Verworfen" };

/** Inject nodes in column 0 that lead to `target`. */
function addButtons(flow: Flow, payloads: string[], target: FlowNode): FlowNode {
  for (const [row, payload] of payloads.entries()) flow.chain(flow.inject([0, row], payload), target);
  return target;
}

function addEncoder(flow: Flow, calls: string[]): FlowNode {
  return addButtons(flow, calls, flow.add("selcall-encoder", [1, 0]));
}

function addDecoder(flow: Flow, from: FlowNode, type: string): void {
  const decoder = flow.chain(from, flow.add(type, [2, 0]));
  flow.wire(decoder, 0, flow.debug([3, 0], CALLS));
  flow.wire(decoder, 1, flow.debug([3, 1], REJECTED));
}

const fms: Example = {
  title: { en: "FMS status and text", de: "FMS-Status und Text" },
  lesson: {
    en: "Click a button, and see the call in the debug sidebar. The encoder stands in for a radio.",
    de: "Einen Knopf drücken und den Ruf in der Debug-Leiste ansehen. Der Encoder ersetzt das Funkgerät.",
  },
  build: (flow) =>
    void flow.chain(
      addEncoder(flow, ["fms:6866011031", "fms:68660110A2:Brand Hauptstraße 12"]),
      flow.add("selcall-audio-source", [2, 0], { kind: "messages" }),
      flow.add("selcall-ffsk-demod", [3, 0]),
      flow.add("selcall-telegram-parser", [1, 2]),
      flow.add("selcall-fms-interpreter", [2, 2]),
      flow.debug([3, 2], CALLS),
    ),
};

const zvei: Example = {
  title: { en: "ZVEI and VDEW with a learned profile", de: "ZVEI und VDEW mit gelerntem Profil" },
  lesson: {
    en: "The first calls are unverified; after the dozen, they are checked. Open the parser's frame profile to see what it learned.",
    de: "Die ersten Rufe sind ungeprüft, nach dem Dutzend geprüft. Das Rahmenprofil des Parsers zeigt, was gelernt wurde.",
  },
  build: (flow) => {
    const encoder = addEncoder(flow, ["zvei:1A159131", "vdew:52123456,51000001,DA000002"]);
    const dozen = Array.from({ length: 12 }, (_, i) => `zvei:${(i % 4) + 1}A159${103 + 71 * i}`);
    flow.chain(
      flow.inject([0, 2], JSON.stringify(dozen), {
        name: flow.say({ en: "a dozen", de: "ein Dutzend" }),
        payloadType: "json",
      }),
      encoder,
    );
    flow.chain(
      encoder,
      flow.add("selcall-ffsk-demod", [2, 0]),
      flow.add("selcall-telegram-parser", [1, 2], { profile: flow.config("selcall-frame-profile").id }),
      flow.add("selcall-vdew-concatenator", [2, 2]),
      flow.debug([3, 2], CALLS),
    );
  },
};

const fiveTone: Example = {
  title: { en: "Five-tone call and siren", de: "Fünftonruf und Sirene" },
  lesson: {
    en: "A siren comes as a second record for the same address. Seven tones are rejected, not cut down to five.",
    de: "Eine Sirene kommt als zweiter Datensatz derselben Adresse. Sieben Töne werden verworfen, nicht auf fünf gekürzt.",
  },
  build: (flow) =>
    addDecoder(flow, addEncoder(flow, ["tone:23282", "tone:23282/fire", "tone:2323282"]), "selcall-tone-decoder"),
};

const pocsag: Example = {
  title: { en: "POCSAG", de: "POCSAG" },
  lesson: {
    en: "One decoder reads text, digits and tone-only calls at every rate.",
    de: "Ein Decoder liest Text, Ziffern und Nur-Ton-Rufe in jeder Geschwindigkeit.",
  },
  build: (flow) =>
    addDecoder(
      flow,
      addEncoder(flow, [
        `pocsag:1234567/d:${flow.say({ en: "Drill at 19:00", de: "Übung um 19 Uhr" })}`,
        "pocsag:1234567/a@512:112",
        "pocsag:1234567/b@2400",
      ]),
      "selcall-pocsag-decoder",
    ),
};

const rules: Example = {
  title: { en: "Rules, names and repeats", de: "Regeln, Namen und Wiederholungen" },
  lesson: {
    en: "The group call reaches the vehicle too; a second click within 10 s does not.",
    de: "Der Gruppenruf erreicht auch das Fahrzeug, ein zweiter Klick binnen 10 s nicht.",
  },
  build: (flow) => {
    const directory = flow.config("selcall-directory", { entries: "68660110;HLF 20\n23282;Wache 1" }).id;
    const filter = addButtons(
      flow,
      ["6866011031", "686601FF12", "23282", "11111"],
      flow.add("selcall-repeat-filter", [1, 1]),
    );
    const matcher = flow.chain(
      filter,
      flow.matcher(
        [2, 1],
        [
          ["HLF 20", "68660110xx"],
          ["Wache 1", "23282"],
        ],
        { directory, oneOutput: false },
      ),
    );
    const outputs = [
      { en: "HLF 20", de: "HLF 20" },
      { en: "Wache 1", de: "Wache 1" },
      { en: "No match", de: "Kein Treffer" },
    ];
    for (const [port, name] of outputs.entries()) flow.wire(matcher, port, flow.debug([3, port], name));
  },
};

const lamp: Example = {
  title: { en: "A lamp on one call number", de: "Eine Lampe für eine Rufnummer" },
  lesson: {
    en: "The lamp flashes every 5 s until it is acknowledged. Feed the matcher from your decoders, and put a GPIO or relay node in the lamp's place.",
    de: "Die Lampe blinkt alle 5 s, bis quittiert wird. Den Auswerter an die Decoder hängen und die Lampe durch einen GPIO- oder Relais-Node ersetzen.",
  },
  build: (flow) => {
    const matcher = addButtons(
      flow,
      ["1A159131", "1A15913F"],
      flow.matcher([1, 1], [["131", "xxx59131"]], { play: true, repeatSeconds: 5 }),
    );
    const props = [{ p: "acknowledge", v: "true", vt: "bool" }];
    flow.chain(flow.inject([0, 2], "", { name: flow.say({ en: "acknowledge", de: "quittieren" }), props }), matcher);
    flow.wire(
      matcher,
      2,
      flow.debug(
        [2, 1],
        { en: "Lamp", de: "Lampe" },
        { tosidebar: false, tostatus: true, statusVal: "payload", statusType: "auto" },
      ),
    );
  },
};

export const LESSONS = [fms, zvei, fiveTone, pocsag, rules, lamp];
