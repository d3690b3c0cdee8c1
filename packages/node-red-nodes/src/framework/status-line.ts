import type { Label } from "@selcall/core";
import type { Node } from "node-red";
import type { Hub } from "./hub.js";

export type StatusColour = "green" | "yellow" | "red" | "grey";

const MAX_STATUS_LENGTH = 19;
/** Statuses go to every open editor, so a flood of calls shows only its latest. */
const STATUS_INTERVAL_MS = 200;
/** A node that has a finding shows its news for so long, and then the finding again. */
const NEWS_MS = 3000;

export class StatusLine {
  private shown = "";
  private waiting?: () => void;
  private timer?: NodeJS.Timeout;
  private closed = false;
  private latest?: [StatusColour, string | Label];
  private newsTimer?: NodeJS.Timeout;
  private readonly showAgain = (): void => {
    const finding = this.hub.findings.find(({ id }) => id === this.node.id);
    const [fill = "grey", words] = this.latest ?? [];
    this.newsTimer = undefined;
    if (finding && fill !== "red") this.draw("yellow", finding.status);
    else if (words !== undefined) this.draw(fill, words);
  };
  private readonly showSoon = (): void => {
    this.newsTimer ??= setTimeout(this.showAgain, NEWS_MS).unref();
  };

  constructor(
    private readonly node: Node,
    private readonly hub: Hub,
  ) {
    hub.on("language", this.showAgain).on("findings", this.showAgain);
  }

  show(fill: StatusColour, words: string | Label): void {
    const isSame = this.latest?.[0] === fill && this.hub.say(this.latest[1]) === this.hub.say(words);
    const hasFinding = this.hub.findings.some(({ id }) => id === this.node.id);
    this.latest = [fill, words];
    if (hasFinding && isSame) return;
    this.draw(fill, words);
    if (hasFinding) this.showSoon();
  }

  close(): void {
    this.closed = true;
    this.hub.off("language", this.showAgain).off("findings", this.showAgain);
    for (const timer of [this.timer, this.newsTimer]) clearTimeout(timer);
  }

  private draw(fill: StatusColour, words: string | Label): void {
    const whole = this.hub.say(words);
    if (this.closed || this.shown === fill + whole) return;
    this.shown = fill + whole;
    const text = whole.length > MAX_STATUS_LENGTH ? `${whole.slice(0, MAX_STATUS_LENGTH - 1)}…` : whole;
    this.waiting = () => this.node.status({ fill, shape: fill === "green" ? "dot" : "ring", text });
    if (!this.timer) this.flush();
  }

  private flush(): void {
    const { waiting } = this;
    this.waiting = undefined;
    this.timer = waiting && setTimeout(() => this.flush(), STATUS_INTERVAL_MS).unref();
    waiting?.();
  }
}
