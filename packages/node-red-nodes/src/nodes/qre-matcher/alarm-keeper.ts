import type { CallRecord } from "@selcall/core";
import type { Kit, Message } from "../../framework/node-kit.js";
import { StoredState } from "../../framework/storage.js";
import { fromStored, toStored } from "../../framework/stored-message.js";
import { type Alarm, Alarms, type Progress } from "./alarms.js";

/** Past this, an alarm still sounds, and does not outlive a restart. */
const MAX_STORED = 1000;
/** Of changes that cost nothing if a kill loses them. */
const SAVE_DELAY_MS = 1000;

export interface Rule {
  label: string;
  pattern: string;
}

export type CallMessage = Message & { payload: CallRecord };
type RuleAlarm = Alarm & { rule: Rule; message: CallMessage };

interface Stored {
  alarms: { rule: Rule; message: Message; progress: Progress }[];
}

export interface Outlets {
  toRule(index: number, message: Message): void;
  toLamp(message: Message): void;
}

/** A matcher's alarms, which outlive a deploy, a restart and a kill: they go on, and their lamps end dark. */
export class AlarmKeeper {
  private readonly alarms: Alarms<RuleAlarm>;
  private readonly file: StoredState<Stored>;
  /** Until the flows run, and they can be taken up. */
  private inherited: Stored["alarms"];
  private isSaveDue = false;

  constructor(
    private readonly kit: Kit<{ play: boolean; slotMs: number; repeatSeconds: number }>,
    private readonly rules: readonly Rule[],
    private readonly outlets: Outlets,
  ) {
    const { lifetime, settings } = kit;
    const later = lifetime.timer(() => this.save());
    this.alarms = new Alarms(lifetime, {
      slotMs: settings.play ? settings.slotMs : undefined,
      repeatMs: 1000 * settings.repeatSeconds,
      onChange: () => later.leftMs === undefined && later.start(SAVE_DELAY_MS),
    });
    this.file = StoredState.of(kit, "alarms");
    const takeUpLate = ({ alarms }: Stored): void => {
      this.inherited = alarms;
      this.takeUp();
    };
    this.inherited = this.file.load(({ alarms }) => ({ alarms: [...alarms] }), takeUpLate)?.alarms ?? [];
    lifetime.run(() => this.takeUp());
  }

  raise(index: number, message: CallMessage): void {
    const { play, repeatSeconds } = this.kit.settings;
    if (!play && repeatSeconds === 0) return;
    this.alarms.raise(index, this.alarmOf(index, this.rules[index], this.copyOf(message)));
    this.saveSoon();
  }

  /** With no label, all of them. */
  acknowledge(label: string | undefined): void {
    this.takeUp();
    for (const [index, rule] of this.rules.entries()) if ((label ?? rule.label) === rule.label) this.alarms.stop(index);
    this.saveSoon();
  }

  close(removed: boolean): void {
    this.alarms.darken();
    if (removed) this.file.save(undefined);
    else this.save();
  }

  private takeUp(): void {
    if (this.inherited.length === 0) return;
    const taken = new Set<number>();
    for (const { rule, message, progress } of this.inherited.splice(0)) {
      // The deploy may have moved, renamed or changed the rule.
      const find = (...same: (keyof Rule)[]): number =>
        this.rules.findIndex((other, at) => !taken.has(at) && same.every((key) => other[key] === rule[key]));
      const index = [find("label", "pattern"), find("label"), find("pattern")].find((at) => at >= 0) ?? -1;
      const alarm = this.alarmOf(index, this.rules[index] ?? rule, fromStored(message) as CallMessage);
      if (progress.isPlaying) alarm.light(false);
      if (index >= 0 && progress.nextInMs !== undefined) this.alarms.resume(index, alarm, progress);
      taken.add(index);
    }
    this.saveSoon();
  }

  private alarmOf(index: number, rule: Rule, message: CallMessage): RuleAlarm {
    const { payload: call } = message;
    const { toLamp, toRule } = this.outlets;
    return {
      rule,
      message,
      pattern: call.alarmPattern ?? "",
      isTest: call.test === true,
      light: (on) => toLamp(this.copyOf({ topic: rule.label, payload: on, call, ...(call.test && { test: true }) })),
      repeat: (alarmRepeat) => {
        // A count that is used twice would be taken for a known call.
        this.saveSoon();
        toRule(index, this.copyOf({ ...message, payload: { ...call, alarmRepeat } }));
      },
    };
  }

  private copyOf<Kind extends Message>(message: Kind): Kind {
    return this.kit.RED.util.cloneMessage(message as never) as Kind;
  }

  /** Before any message that was sent in this turn arrives. */
  private saveSoon(): void {
    if (!this.isSaveDue) queueMicrotask(this.kit.lifetime.guard(() => this.save()));
    this.isSaveDue = true;
  }

  private save(): void {
    this.isSaveDue = false;
    const running = this.alarms.all
      .slice(0, MAX_STORED)
      .map(({ alarm: { rule, message }, progress }) => ({ rule, message: toStored(message), progress }));
    const alarms = [...this.inherited, ...running];
    this.file.save(alarms.length > 0 ? { alarms } : undefined);
  }
}
