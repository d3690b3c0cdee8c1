import type { Label } from "@selcall/core";
import type { Node } from "node-red";
import type { Hub } from "./hub.js";

export type StatusColour = "green" | "yellow" | "red" | "grey";

const MAX_STATUS_LENGTH = 19;
/** Statuses go to every open editor, so a flood of calls shows only its latest. */
const STATUS_INTERVAL_MS = 200;

export class StatusLine {
  private shown = "";
  private waiting?: () => void;
  private timer?: NodeJS.Timeout;
  private closed = false;
  private latest?: [StatusColour, string | Label];
  private readonly showAgain = (): void => this.latest && this.show(...this.latest);

  constructor(
    private readonly node: Node,
    private readonly hub: Hub,
  ) {
    hub.on("language", this.showAgain);
  }

  show(fill: StatusColour, words: string | Label): void {
    const whole = this.hub.say(words);
    this.latest = [fill, words];
    if (this.closed || this.shown === fill + whole) return;
    this.shown = fill + whole;
    const text = whole.length > MAX_STATUS_LENGTH ? `${whole.slice(0, MAX_STATUS_LENGTH - 1)}…` : whole;
    this.waiting = () => this.node.status({ fill, shape: fill === "green" ? "dot" : "ring", text });
    if (!this.timer) this.flush();
  }

  close(): void {
    this.closed = true;
    this.hub.off("language", this.showAgain);
    clearTimeout(this.timer);
  }

  private flush(): void {
    const { waiting } = this;
    this.waiting = undefined;
    this.timer = waiting && setTimeout(() => this.flush(), STATUS_INTERVAL_MS).unref();
    waiting?.();
  }
}
