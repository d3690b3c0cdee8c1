import type { Label } from "@selcall/core";
import { FAULTS, type Health } from "../../framework/hub.js";
import type { Timer } from "../../framework/lifetime.js";
import type { Kit } from "../../framework/node-kit.js";

export type Fault = (typeof FAULTS)[number];

/** A source gets this long to find its audio before anybody is told that it has none. */
const START_MS = 3000;
/** Longer than audio takes through a tuner. */
const ANSWER_MS = 3000;
export const NO_AUDIO_YET = {
  en: "no audio has reached a decoder yet",
  de: "noch hat kein Audio einen Decoder erreicht",
};

const RECEIVING: Label = { en: "receiving", de: "empfängt" };
const SHORT_GERMAN: Partial<Record<Health["health"], string>> = {
  stalled: "kein Audio",
  overloaded: "überlastet",
  "no-decoder": "Decoder fehlt",
  silent: "nur Stille",
  "keep-alive-missing": "Lebenszeichen fehlt",
  clipping: "übersteuert",
};

/** A source's faults, of which the worst is reported. It is `ok` only on a decoder's word that its audio arrives. */
export class HealthBoard {
  private readonly faults = new Map<Fault, Label>();
  private readonly starting: Timer;
  private readonly unanswered: Timer;
  private reported?: Health;
  /** Samples have come in since the source last failed. */
  private isFlowing = false;

  /** A source that is not live has its own status, and its output only tells of faults and of their end. */
  constructor(
    private readonly kit: Kit,
    private readonly source: string,
    private readonly isLive: boolean,
  ) {
    this.faults.set("waiting", NO_AUDIO_YET);
    this.starting = kit.lifetime.timer(() => this.set({}));
    this.starting.start(START_MS);
    this.unanswered = kit.lifetime.timer(() =>
      this.answer({
        en: "its audio reaches no decoder: check the wires",
        de: "das Audio erreicht keinen Decoder: die Leitungen prüfen",
      }),
    );
  }

  get current(): Health {
    return this.reported ?? this.assess();
  }

  get isStarting(): boolean {
    return this.reported === undefined;
  }

  /** `isPause`: it was only silence in place of samples. */
  noteSent(isPause: boolean): void {
    this.isFlowing ||= !isPause;
    if (this.unanswered.leftMs === undefined) this.unanswered.start(ANSWER_MS);
  }

  noteHeard(): void {
    this.unanswered.stop();
    this.answer(undefined);
  }

  /** Undefined clears the fault. */
  set(changes: Partial<Record<Fault, Label | undefined>>): void {
    if (changes.down ?? changes.stalled ?? changes.idle) this.isFlowing = false;
    for (const [fault, text] of Object.entries(changes) as [Fault, Label | undefined][]) {
      if (text === undefined) this.faults.delete(fault);
      else this.faults.set(fault, text);
    }
    const worst = FAULTS.find((fault) => this.faults.has(fault));
    const isKnown = (worst ?? "ok") === this.reported?.health && this.labelOf(worst).en === this.reported.text;
    const isEarly = worst === "waiting" && this.isStarting && this.starting.leftMs !== undefined;
    if (!isKnown && !isEarly && !this.kit.lifetime.signal.aborted) this.report(this.assess());
  }

  private answer(noDecoder: Label | undefined): void {
    if (!this.isFlowing) return;
    this.set({ "no-decoder": noDecoder, down: undefined, stalled: undefined, waiting: undefined, idle: undefined });
  }

  private report(health: Health): void {
    const { kit, isLive, reported } = this;
    const isFault = ({ health: state }: Health): boolean => !["ok", "idle", "waiting"].includes(state);
    this.reported = health;
    const payload = { ...health };
    if (health.health === "down") kit.fail(health.label, { payload });
    else if (isFault(health)) kit.status("yellow", { en: health.health, de: SHORT_GERMAN[health.health] ?? "" });
    else if (isLive)
      kit.status(
        health.health === "ok" ? "green" : "grey",
        health.health === "ok" ? RECEIVING : { en: "waiting", de: "wartet" },
      );
    if (isLive || isFault(health) || (reported && isFault(reported))) kit.send([null, { topic: "health", payload }]);
    kit.hub.emit("health");
  }

  private labelOf(fault: Fault | undefined): Label {
    return (fault && this.faults.get(fault)) ?? RECEIVING;
  }

  private assess(): Health {
    const worst = FAULTS.find((fault) => this.faults.has(fault));
    return {
      health: worst ?? "ok",
      source: this.source,
      sourceId: this.kit.node.id,
      text: this.labelOf(worst).en,
      label: this.labelOf(worst),
      time: new Date().toISOString(),
    };
  }
}
