import type { PocsagCall } from "./record.js";

/** The addresses of one alarm and its text follow each other within seconds, even at 512 Bd. */
const MAX_GAP_S = 10;
const MAX_WAITING = 1000;

/** In an express alarm, addresses come without text, and the text to a special address then belongs to them all. */
export class ExpressAlarms {
  private waiting: PocsagCall[] = [];

  constructor(private readonly textAddresses: readonly string[]) {}

  /** The call, marked with its part in an alarm, and the further calls that it gives rise to. */
  complete(call: PocsagCall): PocsagCall[] {
    if (this.textAddresses.length === 0) return [call];
    const last = this.waiting.at(-1);
    if (last && call.offset - last.offset > MAX_GAP_S) this.waiting = [];
    const isSpecial = this.textAddresses.includes(call.address);
    if (call.text === undefined) {
      if (isSpecial) return [call];
      if (this.waiting.push(call) > MAX_WAITING) this.waiting.shift();
      return [{ ...call, expressPart: "address" }];
    }
    if (!isSpecial || this.waiting.length === 0) return [call];
    const members = new Map(this.waiting.splice(0).map((member) => [`${member.address}/${member.function}`, member]));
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
