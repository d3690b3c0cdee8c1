import { alarmSlots } from "@selcall/core";
import type { Lifetime, Timer } from "../../framework/lifetime.js";

export interface Alarm {
  pattern: string;
  isTest: boolean;
  /** Switches the lamp. */
  light(on: boolean): void;
  /** Sounds the alarm again; `count` starts at 1. */
  repeat(count: number): void;
}

/** How far an alarm has come. */
export interface Progress {
  repeats: number;
  /** Undefined for an alarm that is not repeated. */
  nextInMs?: number;
  /** Its pattern is being played, so its lamp may be lit. */
  isPlaying: boolean;
}

interface Running<Own> {
  alarm: Own;
  lit: boolean;
  /** The next to be played; undefined between patterns. */
  slot?: number;
  repeats: number;
  dueMs?: number;
  slotTimer: Timer;
  repeatTimer: Timer;
}

export interface AlarmOptions {
  /** Undefined when patterns are not played. */
  slotMs: number | undefined;
  /** 0 when alarms are not repeated. */
  repeatMs: number;
  /** An alarm has begun or ended, or its pattern has. */
  onChange(): void;
}

/** The alarms that are sounding or waiting to be acknowledged: one for each rule at most. */
export class Alarms<Own extends Alarm> {
  private readonly running = new Map<number, Running<Own>>();

  constructor(
    private readonly lifetime: Lifetime,
    private readonly options: AlarmOptions,
  ) {}

  get all(): { alarm: Own; progress: Progress }[] {
    return [...this.running.values()].map(({ alarm, repeats, dueMs, slot }) => ({
      alarm,
      progress: { repeats, nextInMs: dueMs && Math.max(0, dueMs - performance.now()), isPlaying: slot !== undefined },
    }));
  }

  raise(rule: number, alarm: Own): void {
    if (alarm.isTest && this.running.get(rule)?.alarm.isTest === false) return;
    this.play(rule, this.begin(rule, alarm, 0, this.options.repeatMs));
  }

  /** Takes up an alarm from before a deploy or a restart. */
  resume(rule: number, alarm: Own, { repeats, nextInMs = Infinity }: Progress): void {
    const { repeatMs } = this.options;
    if (repeatMs > 0 && !this.running.has(rule)) this.begin(rule, alarm, repeats, Math.min(nextInMs, repeatMs));
  }

  /** Leaves the lamp off. */
  stop(rule: number): void {
    const running = this.running.get(rule);
    if (!running) return;
    running.slotTimer.stop();
    running.repeatTimer.stop();
    this.running.delete(rule);
    if (running.lit) running.alarm.light(false);
    this.options.onChange();
  }

  /** For a node that closes: the lamps go off, and the alarms stay on record. */
  darken(): void {
    for (const running of this.running.values()) {
      if (running.lit) running.alarm.light(false);
      Object.assign(running, { lit: false, slot: undefined });
    }
  }

  private begin(rule: number, alarm: Own, repeats: number, firstInMs: number): Running<Own> {
    this.stop(rule);
    const repeatIn = (ms: number): void => {
      running.dueMs = performance.now() + ms;
      running.repeatTimer.start(ms);
    };
    const running: Running<Own> = {
      alarm,
      lit: false,
      repeats,
      slotTimer: this.lifetime.timer(() => this.play(rule, running)),
      repeatTimer: this.lifetime.timer(() => {
        repeatIn(this.options.repeatMs);
        alarm.repeat(++running.repeats);
        if (running.slot === undefined) this.play(rule, running);
        this.options.onChange();
      }),
    };
    this.running.set(rule, running);
    if (this.options.repeatMs > 0) repeatIn(firstInMs);
    this.options.onChange();
    return running;
  }

  private play(rule: number, running: Running<Own>): void {
    const { slotMs, repeatMs, onChange } = this.options;
    if (slotMs === undefined) return;
    const [slots, slot] = [alarmSlots(running.alarm.pattern), running.slot ?? 0];
    const on = slots[slot] ?? false;
    if (on !== running.lit) running.alarm.light(on);
    running.lit = on;
    running.slot = slot < slots.length ? slot + 1 : undefined;
    if (running.slot !== undefined) running.slotTimer.start(slotMs);
    else if (repeatMs === 0) this.stop(rule);
    else onChange();
  }
}
