// What takes more than one frame: the members of a group, and texts in fragments.

import { FIRST_GROUP, formatCapcode, isGroup } from "./capcode.js";
import { contentOf, FIRST_FRAGMENT, type Fragment, hasSignature, nextFragment } from "./content.js";
import { CYCLES, FRAME_S, FRAMES_PER_CYCLE } from "./frame.js";
import type { Entry } from "./phase.js";
import { type Content, type FlexCall, LOST, priorityOf } from "./record.js";

/** In frames. A cut text is reported when its rest was probably missed, or is long overdue; it can be joined for longer. */
const WAIT = { afterLoss: 4, forRest: 32, toJoin: 128, forGroupText: 3 };
/** Past these, the oldest is reported as it is. */
const MAX = { members: 2000, texts: 200, fragments: 64 };

/** Where and how well something was heard. */
export type Heard = Pick<FlexCall, "mode" | "phase" | "cycle" | "frame" | "offset" | "snr" | "check">;

interface Member {
  capcode: number;
  /** The group's temporary capcode, and the frame of its text. */
  group: number;
  frame: number;
  heard: Heard;
  /** Frames from its own to that one. */
  distance: number;
}

interface Page {
  capcode: number;
  /** Of a group; none where they were not heard. */
  members: number[];
  heard: Heard;
}

interface OpenText extends Page {
  fragments: Fragment[];
  /** Of its latest fragment. */
  offset: number;
  isReported: boolean;
}

/** How many frames the network has counted between the two, where both have their numbers. */
function framesBetween(earlier: Heard, later: Heard): number {
  const [from, to] = [earlier, later].map(({ cycle = Number.NaN, frame = 0 }) => cycle * FRAMES_PER_CYCLE + frame);
  return (to - from + CYCLES * FRAMES_PER_CYCLE) % (CYCLES * FRAMES_PER_CYCLE);
}

export class Pages {
  private members: Member[] = [];
  private texts: OpenText[] = [];
  /** Since when, and up to when, every frame was read with no loss. In seconds. */
  private unbroken = { from: -Infinity, to: -Infinity };

  constructor(private readonly emit: (call: FlexCall) => void) {}

  /** A frame's entries, each with its own phase. */
  takeFrame(frame: Heard, entries: readonly { entry: Entry; heard: Heard }[], hasLoss: boolean): void {
    const { offset } = frame;
    this.dropMembers((member) => framesBetween(member.heard, frame) > member.distance);
    const due = this.members.filter((member) => member.frame === frame.frame);
    for (const { entry, heard } of entries) this.take(entry, heard, due);
    this.dropMembers(
      (member) => due.includes(member) || this.members.indexOf(member) < this.members.length - MAX.members,
    );
    const follows = offset - this.unbroken.to < FRAME_S / 2;
    this.unbroken = { from: hasLoss ? offset + FRAME_S : follows ? this.unbroken.from : offset, to: offset + FRAME_S };
  }

  /** No frame that begins before `offset` seconds is still to come. */
  advance(offset: number): void {
    const framesSince = (then: number): number => (offset - then) / FRAME_S;
    if (this.members.length > 0)
      this.dropMembers(({ heard, distance }) => framesSince(heard.offset) > distance + WAIT.forGroupText);
    for (const text of this.texts) {
      const hasMissed = this.unbroken.from > text.offset + 1.5 * FRAME_S || framesSince(this.unbroken.to) > 1 / 2;
      if (framesSince(text.offset) > WAIT.toJoin) this.close(text);
      else if (framesSince(text.offset) > (hasMissed ? WAIT.afterLoss : WAIT.forRest)) this.reportCut(text);
    }
  }

  private take(entry: Entry, heard: Heard, due: readonly Member[]): void {
    const { capcode } = entry;
    if ("assignment" in entry) {
      const { group, frame } = entry.assignment;
      // With no number of its own, a frame is taken to be the one before.
      const distance = ((frame - (heard.frame ?? frame - 1) - 1 + FRAMES_PER_CYCLE) % FRAMES_PER_CYCLE) + 1;
      if (!isGroup(capcode)) this.members.push({ capcode, group: FIRST_GROUP + group, frame, heard, distance });
      return;
    }
    if ("fragment" in entry && this.continues(capcode, entry.fragment, heard)) return;
    // The rest of an earlier text is not for the group's new members.
    const isRest = "fragment" in entry && entry.fragment.order !== FIRST_FRAGMENT && entry.fragment.hasChecksum;
    const own = isRest ? [] : due.filter((member) => member.group === capcode && this.members.includes(member));
    if (own.length > 0) this.members = this.members.filter((member) => !own.includes(member));
    const page = { capcode, members: [...new Set(own.map((member) => member.capcode))], heard };
    if ("content" in entry) this.report(page, entry.content);
    else this.keep({ ...page, fragments: [], offset: heard.offset, isReported: false }, entry.fragment);
  }

  /** Capcode and number are soon used again, so a fragment is joined only where its checks do not speak against it. */
  private continues(capcode: number, fragment: Fragment, heard: Heard): boolean {
    const text = this.texts.find(
      ({ capcode: own, fragments: [first] }) =>
        own === capcode && first.number === fragment.number && first.layout === fragment.layout,
    );
    if (!text) return false;
    const all = [...text.fragments, fragment];
    const isTestable =
      !fragment.goesOn && all[0].order === FIRST_FRAGMENT && all.every(({ hasChecksum }) => hasChecksum);
    const fits =
      fragment.order === nextFragment(all[all.length - 2].order) &&
      (isTestable ? hasSignature(all) : fragment.goesOn || !text.isReported);
    if (!fits) {
      this.close(text);
      return false;
    }
    this.texts = this.texts.filter((other) => other !== text);
    const check = heard.check === "ok" ? text.heard.check : heard.check;
    this.keep({ ...text, heard: { ...text.heard, check }, offset: heard.offset }, fragment);
    return true;
  }

  private keep(text: OpenText, fragment: Fragment): void {
    text.fragments.push(fragment);
    if (fragment.goesOn && text.fragments.length < MAX.fragments) this.texts.push(text);
    else this.report(text, contentOf(text.fragments));
    if (this.texts.length > MAX.texts) this.close(this.texts[0]);
  }

  private reportCut(text: OpenText): void {
    if (!text.isReported) this.report(text, contentOf(text.fragments));
    text.isReported = true;
  }

  private close(text: OpenText): void {
    this.reportCut(text);
    this.texts = this.texts.filter((other) => other !== text);
  }

  /** They were called all the same, and must not get the group's next text. */
  private dropMembers(isOver: (member: Member) => boolean): void {
    const over = this.members.filter(isOver);
    this.members = this.members.filter((member) => !over.includes(member));
    for (const { capcode, group, frame, heard } of over)
      this.report({ capcode: group, members: [capcode], heard: { ...heard, frame } }, LOST);
  }

  private report({ capcode, members, heard }: Page, content: Content): void {
    const priority = content.kind === "text" ? priorityOf(content.text) : undefined;
    const group = isGroup(capcode) && { group: true, groupAddress: formatCapcode(capcode) };
    for (const called of members.length > 0 ? members : [capcode])
      this.emit({
        protocol: "flex",
        address: formatCapcode(called),
        ...content,
        ...(priority && { priority }),
        ...group,
        ...heard,
      });
  }
}
