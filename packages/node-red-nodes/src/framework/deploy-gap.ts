// Node-RED drops a message whose destination is closed, and it stops delivering before it closes nodes. So from the
// start of a deploy or a shutdown, selcall's messages are taken off their wires and stored. They reach the nodes that
// they were sent to once the flows run again.

import { isCall } from "@selcall/core";
import type { Node, NodeAPI } from "node-red";
import { type Hub, isHealth } from "./hub.js";
import type { Message } from "./node-kit.js";
import { StoredState } from "./storage.js";
import { fromStored, toStored } from "./stored-message.js";
import { travelled } from "./travel.js";

const MAX_HELD = 20_000;
const HOOKS = ["preRoute.selcall", "onReceive.selcall"];

interface Held {
  to: string;
  message: Message;
}

interface Passage {
  msg: Message;
  source?: { id: string };
  destination: { id: string };
}

interface Hooks {
  add(name: string, hook: (passage: Passage) => false | undefined): void;
  remove(name: string): void;
}

const stored = ({ to, message }: Held): Held => ({ to, message: toStored(message) });

export class DeployGap {
  private held: Held[];
  /** In their stored form. They are on their wires again, and stay in the file until they have arrived. */
  private readonly travelling = new Set<Held[]>();
  private readonly file: StoredState<{ held: Held[] }>;
  private isOpen = false;
  private isSaveDue = false;

  constructor(
    private readonly RED: NodeAPI,
    private readonly hub: Hub,
  ) {
    const tell = (problem: unknown): void => RED.log.error(`selcall: ${hub.explain(problem)}`);
    this.file = new StoredState(hub.disk, hub.disk.pathOf("in-transit.json"), { fail: tell });
    const revive = ({ to, message }: Held): Held => ({ to, message: fromStored(message) });
    this.held = this.file.load(({ held }) => ({ held: held.map(revive) }))?.held ?? [];
  }

  open(): void {
    if (this.isOpen) return;
    this.isOpen = true;
    // The second catches what was already on its way.
    for (const name of HOOKS) this.hooks.add(name, (passage) => this.intercept(passage));
  }

  /** Unless `isStarted`, what has no node to go to stays for a later start. */
  close(isStarted: boolean): void {
    if (this.isOpen) for (const name of HOOKS) this.hooks.remove(name);
    this.isOpen = false;
    if (this.held.length === 0) return;
    const released: Held[] = [];
    this.travelling.add(released);
    for (const each of this.held.splice(0)) {
      const node = this.RED.nodes.getNode(each.to) as Node | null;
      if (node) {
        released.push(stored(each));
        node.receive(each.message as never);
      } else if (isStarted) this.reportLoss(each, "its node is gone");
      else this.held.push(each);
    }
    void travelled().then(() => {
      this.travelling.delete(released);
      this.save();
    });
  }

  private get hooks(): Hooks {
    return (this.RED as unknown as { hooks: Hooks }).hooks;
  }

  private intercept({ msg, source, destination }: Passage): false | undefined {
    const { nodeIds } = this.hub;
    const isOurs = nodeIds.has(source?.id ?? "") || nodeIds.has(destination.id) || isCall(msg.payload);
    // Audio and health are of no use later.
    if (!isOurs || Buffer.isBuffer(msg.payload) || isHealth(msg.payload)) return undefined;
    const each = { to: destination.id, message: this.RED.util.cloneMessage(msg as never) as Message };
    if (this.held.length >= MAX_HELD) this.reportLoss(each, `${MAX_HELD} messages are waiting already`);
    else this.held.push(each);
    if (!this.isSaveDue) queueMicrotask(() => this.save());
    this.isSaveDue = true;
    return false;
  }

  private reportLoss({ to, message: { payload } }: Held, why: string): void {
    if (isCall(payload)) this.RED.log.warn(`selcall: call ${payload.address} did not reach node ${to}: ${why}`);
  }

  private save(): void {
    this.isSaveDue = false;
    const held = [...[...this.travelling].flat(), ...this.held.map(stored)];
    this.file.save(held.length > 0 ? { held } : undefined);
  }
}
