import { remember } from "../../base/remember.js";

const MAX_ADDRESSES = 10_000;
/** The share of text before anything is heard. Function 0 is numeric by convention, which many networks ignore. */
const USUAL_SHARE = { onFunction0: 0.04, otherwise: 0.85 };
/** How many messages the wider circle's share counts for, against those of the narrower. */
const PRIOR_WEIGHT = { network: 0.5, function: 0.5, address: 0.04 };
/** The weight that the past keeps with each new message. */
const MEMORY = 0.95;

interface Tally {
  text: number;
  all: number;
}

const shareOf = ({ text, all }: Tally, prior: number, weight: number): number =>
  (text + weight * prior) / (all + weight);

/** What one source has sent so far, text or digits: in all, on function 0 and on the others, and to each address. */
export class Habits {
  private readonly network: Tally = { text: 0, all: 0 };
  private readonly functions: Tally[] = [0, 1].map(() => ({ text: 0, all: 0 }));
  private readonly addresses = new Map<string, Tally>();

  /** The log-odds that the next message is text. */
  oddsOfText(address: number, functionCode: number): number {
    const usual = functionCode === 0 ? USUAL_SHARE.onFunction0 : USUAL_SHARE.otherwise;
    const ofNetwork = shareOf(this.network, usual, PRIOR_WEIGHT.network);
    const ofFunction = shareOf(this.functions[Math.sign(functionCode)], ofNetwork, PRIOR_WEIGHT.function);
    const share = shareOf(this.tallyOf(address, functionCode), ofFunction, PRIOR_WEIGHT.address);
    return Math.log(share / (1 - share));
  }

  /** Only for a message whose content left no doubt, or a habit would prove itself. */
  note(address: number, functionCode: number, isText: boolean): void {
    const own = this.tallyOf(address, functionCode);
    remember(this.addresses, `${address}/${Math.sign(functionCode)}`, own, MAX_ADDRESSES);
    for (const tally of [this.network, this.functions[Math.sign(functionCode)], own]) {
      tally.text = MEMORY * tally.text + Number(isText);
      tally.all = MEMORY * tally.all + 1;
    }
  }

  private tallyOf(address: number, functionCode: number): Tally {
    return this.addresses.get(`${address}/${Math.sign(functionCode)}`) ?? { text: 0, all: 0 };
  }
}
