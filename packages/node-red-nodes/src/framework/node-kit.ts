import { setImmediate as nextTurn } from "node:timers/promises";
import { about, type CallRecord, causeLabel, type Incident, type Label, LabelledError } from "@selcall/core";
import type { Node, NodeAPI, NodeDef } from "node-red";
import type { Route } from "./admin-routes.js";
import { type Definition, readSettings, type SettingsOf } from "./definition.js";
import type { Fate } from "./fate.js";
import type { Hub } from "./hub.js";
import { Lifetime } from "./lifetime.js";
import { withSharedSettings } from "./shared-settings.js";
import { type StatusColour, StatusLine } from "./status-line.js";
import { WrongWire } from "./wrong-wire.js";

export interface Message {
  payload?: unknown;
  [property: string]: unknown;
}

export type Send = (messages: Message | (Message | Message[] | null)[]) => void;

/** What a node's code gets to work with. */
export interface Kit<Settings = unknown> {
  node: Node;
  settings: Settings;
  hub: Hub;
  RED: NodeAPI;
  /** Every timer, task, listener, socket, child and worker of the node goes through this. */
  lifetime: Lifetime;
  /** For messages that answer no input. */
  send: Send;
  status(colour: StatusColour, text: string | Label): void;
  warn(problem: unknown): void;
  /** Tells the monitor and the history what this node has done with a call, or with each call of an incident. */
  tellFate(call: CallRecord, kind: Fate["kind"], name?: string, why?: Label): void;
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
  /** What its dialog asks of the runtime, whether or not it is deployed. */
  addRoutes?(route: Route, RED: NodeAPI, hub: Hub): void;
}

export function nodeType<D extends Definition>(definition: D, start: NodeType<D>["start"]): NodeType<D> {
  return { definition, start };
}

/** For a host that does not announce the start of its flows, such as the test helper. */
const START_FALLBACK_MS = 500;

type ServiceNode = Node & { service?: unknown; startFailure?: Label };

/** The one place where settings are read, and where errors become `done` and status. */
export function register(RED: NodeAPI, hub: Hub, { definition, start }: NodeType): void {
  function construct(this: ServiceNode, stored: NodeDef): void {
    RED.nodes.createNode(this, stored);
    const status = new StatusLine(this, hub);
    const causeOf = (error: unknown): string => hub.explain(error);
    // A path in front would fill the status and hide the cause.
    const withoutPath = (text: string): string => text.replace(/^\S*[\\/].*?: /, "");
    const showFailure = (error: unknown): void => {
      const { en, de } = causeLabel(error);
      status.show("red", { en: withoutPath(en), de: withoutPath(de) });
    };
    const started = flowsStarted(hub);
    let isStarted = false;
    void started.then(() => (isStarted = true));
    const fail = (error: unknown, message: Message = {}): void => {
      showFailure(error);
      const tell = (): void => this.error(causeOf(error), message as never);
      // Catch nodes may not exist yet.
      if (isStarted) tell();
      else started.then(tell).catch(() => this.error(causeOf(error)));
    };
    const lifetime = new Lifetime(fail, started);
    hub.nodeIds.add(this.id);
    let behaviour: Behaviour;
    try {
      behaviour = start({
        node: this,
        settings: withSharedSettings(readSettings(definition, stored as unknown as Record<string, unknown>), hub),
        hub,
        RED,
        lifetime,
        send: (messages) => this.send(messages as never),
        status: (colour, text) => status.show(colour, text),
        warn: (problem) => this.warn(causeOf(problem)),
        fail,
        tellFate: (given, kind, name, why) => {
          for (const call of "calls" in given ? (given as Incident).calls : [given])
            if (!call.alarmRepeat) hub.emit("fate", call, { kind, by: this.id, name, why });
        },
        config: (id) => serviceOf(RED, id),
      });
      this.service = behaviour.service;
    } catch (error) {
      this.startFailure = causeLabel(error);
      this.error(causeOf(error));
      status.show("red", { en: "check the settings", de: "Einstellung prüfen" });
      hub.startFailures.set(this.id, {
        type: definition.type,
        name: this.name ?? "",
        cause: this.startFailure,
        time: new Date().toISOString(),
      });
      void lifetime.end(() => undefined);
      behaviour = { input: () => Promise.reject(error) };
    }

    const told = new Set<string>();
    this.on("input", async (message, send, done) => {
      try {
        const pending = behaviour.input?.(message as Message, send as Send);
        if (pending) await pending;
        done();
      } catch (error) {
        // Audio brings fifty messages a second.
        const isLasting =
          error instanceof WrongWire || (this.startFailure && Buffer.isBuffer((message as Message).payload));
        if (isLasting && told.has(causeOf(error))) return done();
        if (isLasting) told.add(causeOf(error));
        showFailure(error);
        done(error instanceof Error && error.message === causeOf(error) ? error : new Error(causeOf(error)));
      }
    });
    this.on("close", async (removed: boolean, done: () => void) => {
      // Node-RED does not tell the nodes inside a subflow that their instance is removed.
      const isRemoved = removed || hub.removedIds.some((id) => this.id.startsWith(`${id}-`));
      // What is on its way to this node goes before what the node lets out now.
      await nextTurn();
      hub.startFailures.delete(this.id);
      if (!this.startFailure) await lifetime.end(() => behaviour.close?.(isRemoved));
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

function flowsStarted(hub: Hub): Promise<void> {
  return new Promise((resolve) => {
    const done = (): void => {
      clearTimeout(timer);
      hub.off("started", done);
      resolve();
    };
    const timer = setTimeout(done, START_FALLBACK_MS).unref();
    hub.on("started", done);
  });
}

function serviceOf<Service>(RED: NodeAPI, id: string): Service | undefined {
  if (id === "") return undefined;
  const node = RED.nodes.getNode(id) as ServiceNode | null;
  if (!node)
    throw new LabelledError(
      "a config node that it uses is missing or disabled",
      "ein Konfigurations-Node, den er braucht, fehlt oder ist deaktiviert",
    );
  if (node.startFailure) throw about(node.name || node.type, node.startFailure);
  return node.service as Service;
}
