import { causeOf } from "@selcall/core";
import type { Node, NodeAPI, NodeDef } from "node-red";
import { type Definition, readSettings, type SettingsOf } from "./definition.js";
import type { Hub } from "./hub.js";

export interface Message {
  payload?: unknown;
  [property: string]: unknown;
}

export type Send = (messages: Message | (Message | null)[]) => void;
export type StatusColour = "green" | "yellow" | "red" | "grey";

/** What a node's code gets to work with. */
export interface Kit<Settings = unknown> {
  node: Node;
  settings: Settings;
  hub: Hub;
  RED: NodeAPI;
  /** For messages that answer no input. */
  send: Send;
  status(colour: StatusColour, text: string): void;
  /** Logs the error, shows it in the status and hands it to Catch nodes. */
  fail(error: unknown, message?: Message): void;
  /** What the config node with this id offers; undefined for no id. */
  config<Service>(id: string): Service | undefined;
}

export interface Behaviour {
  /** What it throws or rejects with goes to Catch nodes. */
  input?(message: Message, send: Send): void | Promise<void>;
  close?(removed: boolean): void | Promise<void>;
  /** What a config node offers to the nodes that use it. */
  service?: unknown;
}

export interface NodeType<D extends Definition = Definition> {
  definition: D;
  start(kit: Kit<SettingsOf<D>>): Behaviour;
}

export function nodeType<D extends Definition>(definition: D, start: NodeType<D>["start"]): NodeType<D> {
  return { definition, start };
}

const MAX_STATUS_LENGTH = 19;
/** Statuses go to every open editor, so a flood of calls shows only its latest. */
const STATUS_INTERVAL_MS = 200;

type ServiceNode = Node & { service?: unknown; startFailure?: string };

/** The one place where settings are read, and where errors become `done` and status. */
export function register(RED: NodeAPI, hub: Hub, { definition, start }: NodeType): void {
  function construct(this: ServiceNode, stored: NodeDef): void {
    RED.nodes.createNode(this, stored);
    const status = new StatusLine(this);
    // A path in front would fill the status and hide the cause.
    const showFailure = (error: unknown): void => status.show("red", causeOf(error).replace(/^\S*[\\/].*?: /, ""));
    let behaviour: Behaviour;
    try {
      behaviour = start({
        node: this,
        settings: readSettings(definition, stored as unknown as Record<string, unknown>),
        hub,
        RED,
        send: (messages) => this.send(messages as never),
        status: (colour, text) => status.show(colour, text),
        fail: (error, message = {}) => {
          showFailure(error);
          this.error(causeOf(error), message as never);
        },
        config: (id) => serviceOf(RED, id),
      });
      this.service = behaviour.service;
    } catch (error) {
      this.startFailure = causeOf(error);
      this.error(this.startFailure);
      status.show("red", "check the settings");
      behaviour = { input: () => Promise.reject(error) };
    }

    this.on("input", async (message, send, done) => {
      try {
        const pending = behaviour.input?.(message as Message, send as Send);
        if (pending) await pending;
        done();
      } catch (error) {
        showFailure(error);
        done(error instanceof Error ? error : new Error(String(error)));
      }
    });
    this.on("close", async (removed: boolean, done: () => void) => {
      try {
        await behaviour.close?.(removed);
      } catch (error) {
        this.error(causeOf(error));
      }
      status.close();
      done();
    });
  }

  const credentials = Object.entries(definition.credentials ?? {}).map(([key, { type }]) => [key, { type }]);
  RED.nodes.registerType(
    definition.type,
    construct,
    definition.credentials && { credentials: Object.fromEntries(credentials) },
  );
}

function serviceOf<Service>(RED: NodeAPI, id: string): Service | undefined {
  if (id === "") return undefined;
  const node = RED.nodes.getNode(id) as ServiceNode | null;
  if (!node) throw new Error("a config node that it uses is missing or disabled");
  if (node.startFailure) throw new Error(`${node.name || node.type}: ${node.startFailure}`);
  return node.service as Service;
}

class StatusLine {
  private shown = "";
  private waiting?: () => void;
  private timer?: NodeJS.Timeout;
  private closed = false;

  constructor(private readonly node: Node) {}

  show(fill: StatusColour, whole: string): void {
    if (this.closed || this.shown === fill + whole) return;
    this.shown = fill + whole;
    const text = whole.length > MAX_STATUS_LENGTH ? `${whole.slice(0, MAX_STATUS_LENGTH - 1)}…` : whole;
    this.waiting = () => this.node.status({ fill, shape: fill === "green" ? "dot" : "ring", text });
    if (!this.timer) this.flush();
  }

  close(): void {
    this.closed = true;
    clearTimeout(this.timer);
  }

  private flush(): void {
    const { waiting } = this;
    this.waiting = undefined;
    this.timer = waiting && setTimeout(() => this.flush(), STATUS_INTERVAL_MS).unref();
    waiting?.();
  }
}
