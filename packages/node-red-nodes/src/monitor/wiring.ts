// Follows the wires after a deploy. What another package's node does with a call is unknown, so it counts as an end.

import { causeLabel, type Label, type Rule } from "@selcall/core";
import { DEFINITIONS } from "../definitions.js";
import { PORT } from "../framework/common-fields.js";
import type { FlowNode } from "../framework/flows.js";
import type { Finding } from "../framework/hub.js";
import { type Cargo, type Stage, wireFault } from "../framework/wrong-wire.js";
import { labelOf, definition as matcher, outputsOf } from "../nodes/qre-matcher/definition.js";

const MAX_RULES_NAMED = 5;
const NOWHERE: Label = { en: "leads nowhere", de: "führt ins Leere" };
const WRONG: Label = { en: "wrongly wired", de: "falsch verbunden" };
const NO_INPUT: Label = { en: "gets nothing", de: "bekommt nichts" };

/** What is on a port. A source's output may be audio or I/Q, so its own check is left to the first samples. */
const CARGO = new Map<Label, Cargo>([
  [PORT.signal, "audio"],
  [PORT.audio, "audio"],
  [PORT.bursts, "burst"],
  [PORT.calls, "call"],
  [PORT.incidents, "call"],
  [PORT.alarms, "call"],
  [PORT.rejected, "rejection"],
  [PORT.health, "health"],
]);
const TAKING_HEALTH = ["selcall-notifier", "selcall-mqtt-publisher"];
const ALARMING = ["selcall-incident", "selcall-notifier", "selcall-hold"];
/** They do their work with no wire at their input. */
const SELF_SUFFICIENT = ["selcall-audio-source", "selcall-board"];

/** What to put behind an output that a station cannot do without. */
const NEXT = new Map<Label, Label>([
  [PORT.signal, { en: "a decoder", de: "einem Decoder" }],
  [PORT.audio, { en: "a decoder", de: "einem Decoder" }],
  [PORT.bursts, { en: "a telegram parser", de: "einem Telegramm-Parser" }],
  [PORT.calls, { en: "the rules, or an MQTT publisher", de: "den Regeln oder einem MQTT-Sender" }],
  [PORT.incidents, { en: "a notifier", de: "einer Benachrichtigung" }],
]);

const definitionOf = ({ type }: FlowNode): (typeof DEFINITIONS)[number] | undefined =>
  DEFINITIONS.find((each) => each.type === type);

class Wiring {
  private readonly byId: Map<string, FlowNode>;
  private readonly reached: Set<string>;

  constructor(private readonly nodes: readonly FlowNode[]) {
    this.byId = new Map(nodes.map((node) => [node.id, node]));
    this.reached = new Set(nodes.flatMap(({ wires = [] }) => wires.flat()));
  }

  *check(node: FlowNode): Generator<Omit<Finding, "id" | "name">> {
    const { ports } = definitionOf(node) ?? {};
    if (!ports) return;
    if (!this.reached.has(node.id) && !SELF_SUFFICIENT.includes(node.type) && !this.isForFaultsOnly(node))
      yield {
        status: NO_INPUT,
        text: {
          en: "Nothing is wired to its input. Draw a wire to it from the node before it, or delete it.",
          de: "An seinem Eingang fehlt die Leitung. Eine vom Node davor ziehen, oder ihn löschen.",
        },
      };
    if (node.type === matcher.type) yield* this.checkRules(node);
    else for (const [port, label] of ports.outputs.entries()) yield* this.checkOutput(node, port, label);
  }

  private *checkOutput(node: FlowNode, port: number, label: Label): Generator<Omit<Finding, "id" | "name">> {
    const [targets, next, cargo] = [this.targetsOf(node, port), NEXT.get(label), CARGO.get(label)];
    if (targets.length === 0 && next && !(label === PORT.incidents && this.isBoardOnly()))
      yield {
        status: NOWHERE,
        text: {
          en: `Its output “${label.en}” leads nowhere, so nobody is alarmed from here. Wire it to ${next.en}.`,
          de: `Sein Ausgang „${label.de}“ führt ins Leere, von hier wird also niemand alarmiert. Mit ${next.de} verbinden.`,
        },
      };
    for (const target of targets) {
      const takesHealth = TAKING_HEALTH.includes(target.type);
      const { ports, title } = definitionOf(target) ?? {};
      const wanted = takesHealth ? "call" : ports && (CARGO.get(ports.input) as Stage | undefined);
      const fault = cargo && wanted && !(cargo === "health" && takesHealth) && wireFault(cargo, wanted);
      if (!fault || !title) continue;
      const [{ en, de }, name] = [causeLabel(fault), target.name];
      yield {
        status: WRONG,
        text: {
          en: `Its wire to “${name || title.en}” is wrong. That node says: ${en}.`,
          de: `Seine Leitung zu „${name || title.de}“ ist falsch. Jener Node meldet: ${de}.`,
        },
      };
    }
  }

  private *checkRules(node: FlowNode): Generator<Omit<Finding, "id" | "name">> {
    const rules = Array.isArray(node.rules) ? (node.rules as Rule[]) : [];
    const { portOf, noMatch, lamp } = outputsOf(rules.length, node.oneOutput === true);
    const hasLamp = node.play === true && this.targetsOf(node, lamp).length > 0;
    const loose = rules.flatMap((rule, at) => (this.targetsOf(node, portOf(at)).length > 0 ? [] : labelOf(rule, at)));
    // A rule whose calls end here may be there to sort them out from those that go on by "No match".
    const sortsOut = loose.length === rules.length && this.targetsOf(node, noMatch).some((each) => !this.alarms(each));
    if (loose.length > 0 && !hasLamp && !sortsOut) {
      const names = loose.slice(0, MAX_RULES_NAMED).join(", ") + (loose.length > MAX_RULES_NAMED ? " …" : "");
      const orTick =
        node.oneOutput === true
          ? { en: "", de: "" }
          : { en: ", or tick “One output for all rules”", de: " oder „Ein Ausgang für alle Regeln“ ankreuzen" };
      yield {
        status: { en: "rule has no wire", de: "Regel ohne Leitung" },
        text: {
          en: `These rules lead nowhere, so they alarm nobody: ${names}. Wire their output to the incident node${orTick.en}.`,
          de: `Diese Regeln führen ins Leere und alarmieren niemanden: ${names}. Ihren Ausgang mit dem Einsatz verbinden${orTick.de}.`,
        },
      };
    }
    if (this.targetsOf(node, noMatch).some((target) => this.alarms(target)))
      yield {
        status: WRONG,
        text: {
          en: "Its output “No match” is wired to an alarm, so other people's calls alarm too. Move that wire to the output of your rules.",
          de: "Sein Ausgang „Kein Treffer“ führt zu einem Alarm, also alarmieren auch fremde Rufe. Diese Leitung an den Ausgang der Regeln legen.",
        },
      };
  }

  private alarms(node: FlowNode, seen = new Set<FlowNode>()): boolean {
    if (node.type !== "selcall-repeat-filter" || seen.has(node)) return ALARMING.includes(node.type);
    return this.targetsOf(node, 0).some((next) => this.alarms(next, seen.add(node)));
  }

  private isForFaultsOnly(node: FlowNode): boolean {
    return node.tellDeaf === true && this.nodes.some(({ id, type }) => type === node.type && this.reached.has(id));
  }

  private isBoardOnly(): boolean {
    const shows = this.nodes.some(({ type, allIncidents }) => type === "selcall-board" && allIncidents !== false);
    return shows && !this.nodes.some(({ type }) => type === "selcall-notifier");
  }

  /** Through junctions and links. */
  private targetsOf({ wires, type, links }: FlowNode, port: number, seen = new Set<string>()): FlowNode[] {
    const ids = (type === "link out" ? (links as string[] | undefined) : wires?.[port]) ?? [];
    return ids.flatMap((id) => {
      const target = this.byId.get(id);
      if (!target || seen.has(id)) return [];
      const isWire = ["junction", "link in", "link out"].includes(target.type) && target.mode !== "return";
      return isWire ? this.targetsOf(target, 0, seen.add(id)) : target;
    });
  }
}

/** `nodes` are those that are enabled. */
export function checkWiring(nodes: readonly FlowNode[]): Finding[] {
  const wiring = new Wiring(nodes);
  return nodes.flatMap((node) =>
    [...wiring.check(node)].map((found) => ({
      ...found,
      id: node.id,
      name: node.name || (definitionOf(node)?.title ?? node.type),
    })),
  );
}
