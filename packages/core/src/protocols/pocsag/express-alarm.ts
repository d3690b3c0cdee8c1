import { formatAddress, isPocsagAddress, MAX_ADDRESS } from "./code-word.js";
import type { PocsagCall } from "./record.js";

export const USUAL_EXPRESS_WAIT_S = 15;
const MAX_WAITING = 1000;

export interface ExpressOptions {
  /** The addresses that carry the text of an express alarm. */
  expressAddresses?: readonly number[];
  /** The addresses that open one. */
  expressStartAddresses?: readonly number[];
  /** How long an address waits for its text. */
  expressWaitSeconds?: number;
}

/** In an express alarm, addresses come without text, and the text to a special address then belongs to them all. */
export class ExpressAlarms {
  private waiting: PocsagCall[] = [];
  private readonly textAddresses: string[];
  private readonly startAddresses: string[];
  private readonly waitSeconds: number;

  constructor({
    expressAddresses = [],
    expressStartAddresses = [],
    expressWaitSeconds = USUAL_EXPRESS_WAIT_S,
  }: ExpressOptions) {
    if (![...expressAddresses, ...expressStartAddresses].every(isPocsagAddress))
      throw new RangeError(`the address of an express alarm's text or start must be a number from 0 to ${MAX_ADDRESS}`);
    if (!(expressWaitSeconds > 0)) throw new RangeError("the wait for an express alarm's text must be some seconds");
    this.textAddresses = expressAddresses.map(formatAddress);
    this.startAddresses = expressStartAddresses.map(formatAddress);
    this.waitSeconds = expressWaitSeconds;
  }

  /** Something went unread, which may have been a text or a start. No text is better than another alarm's. */
  noteLoss(): void {
    this.waiting = [];
  }

  /** The call, marked with its part in an alarm, and the further calls that it gives rise to. */
  complete(call: PocsagCall, followsLoss: boolean): PocsagCall[] {
    if (this.textAddresses.length === 0) return [call];
    const [isText, isStart] = [this.textAddresses, this.startAddresses].map((list) => list.includes(call.address));
    if (!isText) {
      if (isStart || followsLoss) this.noteLoss();
      if (isStart) return [{ ...call, expressPart: "start" }];
      if (call.text !== undefined) return [call];
      if (this.waiting.push(call) > MAX_WAITING) this.waiting.shift();
      return [{ ...call, expressPart: "address", expressWait: this.waitSeconds }];
    }
    const waiting = this.waiting.splice(0).filter(({ offset }) => call.offset - offset <= this.waitSeconds);
    if (call.text === undefined || waiting.length === 0) return [call];
    const members = new Map(waiting.map((member) => [`${member.address}/${member.function}`, member]));
    const completed = [...members.values()].map(({ address, function: code, functionLabel }) => ({
      ...call,
      address,
      function: code,
      functionLabel,
      express: true,
    }));
    return [{ ...call, expressPart: "text" }, ...completed];
  }
}
