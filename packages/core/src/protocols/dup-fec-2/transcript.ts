import type { Bits } from "../../coding/bits.js";
import { DAMAGE_MARK } from "../../coding/characters.js";
import { type BitOrder, bytesOf, isText } from "./block.js";

export interface Block {
  bits: Bits;
  /** Stream position of its start. */
  position: number;
  state: "ok" | "corrected" | "lost";
}

export interface Piece {
  text: string;
  /** All that came since the piece before, special and repeated ones too. */
  blocks: Block[];
  position: number;
  isDamaged: boolean;
}

/** A piece goes out when the text pauses, or at this length. */
const PIECE_CHARACTERS = 60;
const MAX_RAW_BLOCKS = 200;
/** Special blocks in a row that mean idling, and not a request. */
const PAUSE_BLOCKS = 6;

const isSpecial = ({ bits, state }: Block): boolean => state !== "lost" && !isText(bits);

/** Makes text of blocks, without the special ones and those that are sent again. */
export class Transcript {
  /** The latest blocks of text, of which the first `told` have gone out. */
  private kept: Block[] = [];
  private told = 0;
  /** Those after a special block, until it is known whether they are a repeat. */
  private suspects?: Block[];
  private raw: Block[] = [];
  private specials = 0;

  /** `repeated` is how many blocks follow a request again. */
  constructor(
    private readonly order: BitOrder,
    private readonly repeated: number,
    private readonly emit: (piece: Piece) => void,
  ) {}

  add(block: Block): void {
    this.raw = [...this.raw.slice(1 - MAX_RAW_BLOCKS), block];
    if (isSpecial(block)) {
      this.settle();
      this.suspects = [];
      if (++this.specials === PAUSE_BLOCKS) this.flush();
      return;
    }
    // Among idle blocks, one that is lost was most likely another.
    if (block.state === "lost" && this.specials >= PAUSE_BLOCKS) return;
    this.specials = 0;
    if (!this.suspects) this.kept.push(block);
    else if (this.suspects.push(block) === this.repeated) this.settle();
    // The last few stay, since a repeat may yet mend them.
    if (3 * (this.kept.length - this.told - this.repeated) >= PIECE_CHARACTERS) this.flush(this.repeated);
  }

  end(): void {
    this.settle();
    while (this.kept.length > this.told && this.kept[this.kept.length - 1].state === "lost") this.kept.pop();
    this.flush();
  }

  private settle(): void {
    const { suspects = [], kept } = this;
    this.suspects = undefined;
    // Fewer come again where the sender had idled just before.
    const earlier = suspects.length > 0 ? kept.slice(-suspects.length) : [];
    const pairs = earlier
      .map((block, i) => [block, suspects[i]])
      .filter((pair) => pair.every(({ state }) => state !== "lost"));
    const isRepeat =
      earlier.length === suspects.length && pairs.length > 0 && pairs.every(([a, b]) => a.bits === b.bits);
    if (!isRepeat) kept.push(...suspects);
    else
      for (const [i, block] of earlier.entries())
        if (block.state === "lost") Object.assign(block, { ...suspects[i], position: block.position });
  }

  private flush(heldBack = 0): void {
    const blocks = this.kept.slice(this.told, this.kept.length - heldBack);
    if (blocks.length === 0) return;
    const text = blocks.map((block) => this.textOf(block)).join("");
    const cut = heldBack > 0 ? this.raw.findIndex(({ position }) => position > blocks[blocks.length - 1].position) : -1;
    const raw = this.raw.splice(0, cut < 0 ? Infinity : cut);
    this.kept = this.kept.slice(-this.repeated - heldBack);
    this.told = this.kept.length - heldBack;
    // One block alone may be noise after the signal, or an idle block that was corrected wrongly.
    const good = blocks.filter(({ state }) => state !== "lost");
    if ((good.length > 1 || (good[0]?.state === "ok" && this.specials > 0)) && text !== "")
      this.emit({
        text,
        blocks: raw,
        position: blocks[0].position,
        isDamaged: blocks.some(({ state }) => state === "lost"),
      });
  }

  /** Line breaks stay, fill goes, and other control characters become a space. */
  private textOf({ bits, state }: Block): string {
    if (state === "lost") return DAMAGE_MARK.repeat(3);
    return String.fromCharCode(...bytesOf(bits, this.order).map((byte) => byte & 0x7f))
      .replace(/[\0\r\x7f]/g, "")
      .replace(/[^\n -~]/g, " ");
  }
}
