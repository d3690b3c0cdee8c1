import type { Language } from "../../base/labels.js";
import type { BaseCall } from "../../call/call.js";
import { FOLLOW_UP_BAK } from "../zvei/telegram.js";
import { followUpsOf, isLast, vdewCall, withVdewReading } from "./message.js";

export const NETWORKS = ["unknown", "zvei", "vdew"] as const;
export const DEFAULT_CHAIN_TIMEOUT_MS = 600;

export interface ConcatenatorOptions {
  /** Naming the network settles what a lone telegram is. */
  network?: (typeof NETWORKS)[number];
  /** The longest time from the start of one telegram of a chain to the start of the next. */
  timeoutMs?: number;
  /** For networks whose follow-ups repeat the address: any other address is then a stranger. */
  sameAddress?: boolean;
  language?: Language;
}

const digitsOf = (call: BaseCall): string => call.digits ?? "";

/** Joins the telegrams of one receiver into VDEW messages, and passes on every other call. */
export class VdewConcatenator<T extends BaseCall = BaseCall> {
  private parts: T[] = [];

  constructor(
    private readonly emit: (call: T) => void,
    private readonly options: ConcatenatorOptions = {},
  ) {}

  get waiting(): boolean {
    return this.parts.length > 0;
  }

  push(call: T): void {
    const { network = "unknown", language = "en" } = this.options;
    const digits = digitsOf(call);
    if (call.protocol !== "zvei" || network === "zvei" || digits === "") {
      this.emit(call);
      return;
    }
    // Time runs backwards when a file begins again.
    this.advance(call.offset < (this.parts.at(-1)?.offset ?? 0) ? Infinity : call.offset);
    while (this.waiting && !this.continues(call)) this.breakOff();

    if (followUpsOf(digits) > 0) this.parts.push(call);
    else if (this.waiting) this.emit(vdewCall([...this.parts.splice(0), call], true, language));
    else if (network === "vdew" || digits[0] === FOLLOW_UP_BAK) {
      this.emit(vdewCall([call], digits[0] !== FOLLOW_UP_BAK, language));
    } else this.emit(isLast(digits) ? withVdewReading(call, language) : call);
  }

  /** No telegram that begins before `offset` seconds is still to come. */
  advance(offset: number): void {
    const last = this.parts.at(-1);
    const timeout = (this.options.timeoutMs ?? DEFAULT_CHAIN_TIMEOUT_MS) / 1000;
    if (last && offset - last.offset > timeout) this.flush();
  }

  /** Gives up waiting: what arrived comes out marked incomplete. */
  flush(): void {
    if (this.waiting) this.emit(vdewCall(this.parts.splice(0), false, this.options.language ?? "en"));
  }

  private continues(call: T): boolean {
    const { parts } = this;
    const digits = digitsOf(call);
    const total = followUpsOf(digitsOf(parts[0]));
    const repeatsAddress = parts.length > 1 && parts.every(({ address }) => address === parts[0].address);
    if ((this.options.sameAddress || repeatsAddress) && call.address !== parts[0].address) return false;
    if (parts.length === total) return isLast(digits);
    // Middle telegrams either count down or repeat the total, and one chain keeps to one way.
    const counts = [...parts.map(digitsOf), digits].map(followUpsOf);
    return counts.every((count) => count === total) || counts.every((count, i) => count === total - i);
  }

  /** What looked like a repeated total may have been the start of the next chain, so the rest gets another chance. */
  private breakOff(): void {
    const counts = this.parts.map((part) => followUpsOf(digitsOf(part)));
    const restart = counts.lastIndexOf(counts[0]);
    const rest = restart > 0 ? this.parts.splice(restart) : [];
    this.flush();
    this.parts = rest;
  }
}
