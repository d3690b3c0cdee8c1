import { createHash } from "node:crypto";
import type { Label, Language } from "@selcall/core";
import { DEFINITIONS } from "@selcall/node-red/src/definitions.js";
import { SETTINGS_VERSION } from "@selcall/node-red/src/framework/definition.js";

export interface FlowNode {
  id: string;
  type: string;
  wires?: string[][];
  [setting: string]: unknown;
}

export interface Example {
  title: Label;
  /** What it teaches and what to do; shown in a comment node. */
  lesson: Label;
  build(flow: Flow): void;
}

const GRID = { left: 110, top: 120, column: 195, row: 60 };

/** Builds one tab of a flow, in one language. Nodes are placed by column and row. */
export class Flow {
  readonly nodes: FlowNode[] = [];
  private readonly tab: string;

  constructor(
    private readonly example: Example,
    readonly language: Language,
  ) {
    const { title, lesson } = example;
    this.tab = this.config("tab", { label: this.say(title), info: this.say(lesson) }).id;
    const [summary] = this.say(lesson).split(/(?<=\.) /);
    Object.assign(this.add("comment", [0, -1.2], { name: summary, info: this.say(lesson) }), {
      x: 70 + 3.4 * summary.length,
    });
    example.build(this);
  }

  say(label: Label): string {
    return label[this.language];
  }

  /** A selcall node gets every setting, with its default where none is given. */
  config(type: string, settings: object = {}): FlowNode {
    const definition = DEFINITIONS.find((each) => each.type === type);
    const defaults = Object.entries(definition?.fields ?? {}).map(([key, { value, startsAs }]) => [
      key,
      // The first node that has a language sets it for all.
      key === "language" && !this.nodes.some((node) => "language" in node)
        ? this.language
        : (startsAs?.[this.language] ?? value),
    ]);
    const id = createHash("sha256")
      .update(`${this.say(this.example.title)}/${this.language}/${this.nodes.length}`)
      .digest("hex")
      .slice(0, 16);
    const node = {
      id,
      type,
      ...(definition && { name: "", version: SETTINGS_VERSION }),
      ...Object.fromEntries(defaults),
      ...settings,
    };
    this.nodes.push(node);
    return node;
  }

  at([column, row]: [number, number]): object {
    return { z: this.tab, x: GRID.left + column * GRID.column, y: GRID.top + row * GRID.row };
  }

  add(type: string, place: [number, number], settings: object = {}): FlowNode {
    return Object.assign(this.config(type, settings), this.at(place), { wires: [] });
  }

  wire(from: FlowNode, port: number, to: FlowNode): void {
    from.wires = Array.from({ length: Math.max(port + 1, from.wires?.length ?? 0) }, (_, i) => from.wires?.[i] ?? []);
    from.wires[port].push(to.id);
  }

  /** Wires each node's first output to the next node, and returns the last. */
  chain(...nodes: FlowNode[]): FlowNode {
    for (let i = 1; i < nodes.length; i++) this.wire(nodes[i - 1], 0, nodes[i]);
    return nodes[nodes.length - 1];
  }

  inject(place: [number, number], payload: string, settings: object = {}): FlowNode {
    return this.add("inject", place, {
      name: payload.slice(0, 18),
      props: [{ p: "payload" }],
      payload,
      payloadType: "str",
      repeat: "",
      crontab: "",
      once: false,
      ...settings,
    });
  }

  debug(place: [number, number], name: Label, settings: object = {}): FlowNode {
    return this.add("debug", place, {
      name: this.say(name),
      active: true,
      tosidebar: true,
      complete: "payload",
      targetType: "msg",
      ...settings,
    });
  }

  matcher(
    place: [number, number],
    rules: [string, string][],
    settings: { play?: boolean; oneOutput?: boolean; [key: string]: unknown } = {},
  ): FlowNode {
    const outputs = (settings.oneOutput === false ? rules.length : 1) + (settings.play ? 2 : 1);
    const matcher = this.add("selcall-qre-matcher", place, {
      rules: rules.map(([name, pattern]) => ({ name, pattern })),
      outputs,
      ...settings,
    });
    return Object.assign(matcher, { wires: Array.from({ length: outputs }, () => []) });
  }
}
