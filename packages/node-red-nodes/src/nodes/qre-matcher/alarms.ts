import { alarmSlots } from "@selcall/core";

export interface Alarm {
  pattern: string;
  /** Switches the lamp. */
  light(on: boolean): void;
  /** Sounds the alarm again; `count` starts at 1. */
  repeat(count: number): void;
}

interface Running {
  alarm: Alarm;
  lit: boolean;
  slotTimer?: NodeJS.Timeout;
  repeatTimer?: NodeJS.Timeout;
}

/** The alarms that are sounding or waiting to be acknowledged: one for each rule at most. */
export class Alarms {
  private readonly running = new Map<number, Running>();

  /** `slotMs` is undefined when patterns are not played, and `repeatMs` 0 when they are not repeated. */
  constructor(
    private readonly slotMs: number | undefined,
    private readonly repeatMs: number,
  ) {}

  raise(rule: number, alarm: Alarm): void {
    this.stop((other) => other === rule);
    const running: Running = { alarm, lit: false };
    this.running.set(rule, running);
    this.play(running);
    if (this.repeatMs === 0) return;
    let count = 0;
    running.repeatTimer = setInterval(() => {
      alarm.repeat(++count);
      if (!running.slotTimer) this.play(running);
    }, this.repeatMs);
  }

  /** Leaves the lamp off. */
  stop(isMeant: (rule: number) => boolean): void {
    for (const [rule, running] of this.running) {
      if (!isMeant(rule)) continue;
      clearTimeout(running.slotTimer);
      clearInterval(running.repeatTimer);
      if (running.lit) running.alarm.light(false);
      this.running.delete(rule);
    }
  }

  private play(running: Running, slot = 0): void {
    if (this.slotMs === undefined) return;
    const slots = alarmSlots(running.alarm.pattern);
    const on = slots[slot] ?? false;
    if (on !== running.lit) running.alarm.light(on);
    running.lit = on;
    running.slotTimer = slot < slots.length ? setTimeout(() => this.play(running, slot + 1), this.slotMs) : undefined;
  }
}
