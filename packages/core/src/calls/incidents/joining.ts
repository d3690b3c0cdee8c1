// Two alarms that are taken for one may cost a call-out, and one that is taken for two only rings twice. So a call
// joins an incident only on evidence. docs/alarms.md has these rules in a table.

import { couldBe, isDamaged, isSurelyCopyOf } from "../damaged-text.js";
import { channelOf, elapsedMs, type Moment, windowFor } from "../moment.js";
import { protocolNamed } from "../protocols.js";
import type { CallRecord } from "../record.js";
import { isEmergency, isRoutine } from "../routine.js";
import { textWaitOf } from "../rules/rule-set.js";
import type { Announcement, Recording, Wording } from "./incident.js";
import { isSamePlace, isSameText, partOf } from "./texts.js";
import { unitKey } from "./units.js";

/** A five-tone alarm's next address comes about 6 s after the wake tone of the one before has begun. */
export const USUAL_TRAIN_MS = 7000;

export interface IncidentOptions extends Wording {
  /** From an incident's first call: the same text again, and to further units. */
  windowMs: number;
  /** From a unit's latest call: its text, a further part of that, or a damaged second sending. */
  gapMs: number;
  /** From an incident's latest call: further calls that have no text. */
  trainMs?: number;
  /** Whether somebody has spoken on the channel between these two calls. */
  wasSpokenBetween?(earlier: CallRecord, later: CallRecord): boolean;
}

/** Plain data, so that it can be stored. */
export interface OpenIncident {
  calls: CallRecord[];
  /** One for each call. Release 1.0 has stored only `first` and `last`. */
  moments?: Moment[];
  first: Moment;
  last: Moment;
  revision: number;
  recording?: Recording;
  announcements?: Announcement[];
  /** Each rule that has had a sending, and whether that had the text as it is now. */
  toldRules?: [rule: string, hasText: boolean][];
}

const hasText = ({ text }: CallRecord): boolean => text !== undefined;
const hasWholeText = (call: CallRecord): boolean => hasText(call) && !isDamaged(call);
/** A page whose text was lost on the way is not one that had none. */
const isWorded = (call: CallRecord): boolean => hasText(call) || isDamaged(call);
const telegramOf = ({ digits, data, telegrams, text, caller }: CallRecord): string =>
  JSON.stringify([digits, data, telegrams, text, caller]);

/** One call, held against the incidents that are open. */
export class Joining {
  private readonly unit: string;
  /** The newest first. */
  private readonly candidates: OpenIncident[];

  constructor(
    private readonly call: CallRecord,
    private readonly moment: Moment,
    open: readonly OpenIncident[],
    private readonly options: IncidentOptions,
  ) {
    this.unit = unitKey(call);
    this.candidates = open
      .filter(({ first }) => elapsedMs(first, moment) < windowFor(call, options.windowMs))
      .filter(({ calls: [first] }) => !first.test === !call.test && isRoutine(first) === isRoutine(call))
      .reverse();
  }

  /** The incident that the call belongs to, if any. */
  get owner(): OpenIncident | undefined {
    const own = this.candidates.filter((incident) => this.unitsCalls(incident).length > 0);
    if (isRoutine(this.call)) return this.isRoutineRepeat(own[0]) ? own[0] : undefined;
    const completed = this.candidates.find((incident) => this.completes(incident));
    return completed ?? (isWorded(this.call) ? this.byText(own) : this.byTime(own[0]));
  }

  /** Only its unit's latest counts, since a vehicle that goes back to a status has news. */
  private isRoutineRepeat(latest: OpenIncident | undefined): boolean {
    return !!latest && this.isWithinGap(latest) && telegramOf(latest.calls[0]) === telegramOf(this.call);
  }

  /** It is the siren, or the express text, of a call that has had none yet. */
  private completes(incident: OpenIncident): boolean {
    const { call } = this;
    const { completes } = protocolNamed(call.protocol)?.record ?? {};
    const fitsText = (other: CallRecord): boolean => !hasText(other) || couldBe(call, other);
    const follows = (earlier: CallRecord): boolean =>
      earlier.protocol === call.protocol && this.msSince(incident, earlier) < 1000 * (completes?.(call, earlier) ?? 0);
    return incident.calls.some(follows) && incident.calls.every(fitsText);
  }

  private byText(own: OpenIncident[]): OpenIncident | undefined {
    const saysTheSame = (incident: OpenIncident): boolean => this.saysTheSame(incident);
    const near = own.filter((incident) => this.isWithinGap(incident));
    return (
      theOnly(near.filter((incident) => this.isNextPart(incident))) ??
      own.find(saysTheSame) ??
      near.findLast((incident) => this.mayBeSecondSending(incident)) ??
      near.find(({ calls }) => !calls.some(isWorded)) ??
      this.candidates.find(saysTheSame)
    );
  }

  /** Where an incident has a whole text, its damaged ones are no evidence: they may fit many. */
  private saysTheSame({ calls }: OpenIncident): boolean {
    const { call, options } = this;
    const whole = calls.filter(hasWholeText);
    if (isDamaged(call)) return whole.some((other) => isSurelyCopyOf(call, other));
    if (whole.length === 0) return calls.some((other) => isSurelyCopyOf(other, call));
    return whole.some((other) => isSameText(other, call) || isSamePlace(other, call, options.templates ?? []));
  }

  /** Bad damage may hide that a text is another one, so it is believed for one pair of sendings and no more. */
  private mayBeSecondSending(incident: OpenIncident): boolean {
    const { call } = this;
    const whole = incident.calls.filter(hasWholeText);
    const own = this.unitsCalls(incident).filter(isWorded);
    const fitting = own.filter((other) => couldBe(other, call));
    if (fitting.length === 0 || fitting.filter((other) => channelOf(other) === channelOf(call)).length > 1)
      return false;
    if (whole.length === 0) return fitting.length === own.length && !this.hasNearerTwin(incident);
    return isDamaged(call) && whole.some((other) => couldBe(other, call));
  }

  /**
   * An incident that a damaged copy has opened may have had both its sendings already, if the first was taken for
   * the second of an earlier page. That is likely where the two lie much closer together than this call does.
   */
  private hasNearerTwin(incident: OpenIncident): boolean {
    const [copy] = this.unitsCalls(incident);
    const sinceMs = this.msSince(incident, copy);
    const isTwin = (other: OpenIncident, call: CallRecord): boolean =>
      isDamaged(call) && couldBe(call, copy) && Math.abs(this.msSince(other, call) - sinceMs) < sinceMs / 2;
    return this.candidates.some(
      (other) => other.calls.some(hasWholeText) && this.unitsCalls(other).some((call) => isTwin(other, call)),
    );
  }

  private isNextPart(incident: OpenIncident): boolean {
    const part = partOf(this.call);
    const earlier = this.unitsCalls(incident).flatMap((other) => partOf(other) ?? []);
    return (
      !!part && earlier.length > 0 && earlier.every(({ number, count }) => count === part.count && number < part.number)
    );
  }

  /** With no text, all that ties a call to an incident is that it follows at once. */
  private byTime(own: OpenIncident | undefined): OpenIncident | undefined {
    const { call } = this;
    const isRepeatOf = (other: CallRecord): boolean => telegramOf({ ...other, text: undefined }) === telegramOf(call);
    if (own && this.isInTrain(own)) return this.unitsCalls(own).some(isRepeatOf) ? own : undefined;
    const isAlike = (other: CallRecord): boolean =>
      other.protocol === call.protocol &&
      (other.frequency ?? call.frequency) === (call.frequency ?? other.frequency) &&
      // Each emergency is an event of its own, and an address that waits for its text must not get another's.
      !(isEmergency(call) || isEmergency(other) || (textWaitOf(call) && hasText(other)));
    return theOnly(this.candidates.filter((incident) => incident.calls.every(isAlike) && this.isInTrain(incident)));
  }

  private isInTrain({ last, calls }: OpenIncident): boolean {
    const { gapMs, trainMs = Math.min(USUAL_TRAIN_MS, gapMs), wasSpokenBetween } = this.options;
    return elapsedMs(last, this.moment) < trainMs && !wasSpokenBetween?.(calls[0], this.call);
  }

  private isWithinGap(incident: OpenIncident): boolean {
    return this.unitsCalls(incident).some((other) => this.msSince(incident, other) < this.options.gapMs);
  }

  private msSince({ calls, moments, last }: OpenIncident, earlier: CallRecord): number {
    return elapsedMs(moments?.[calls.indexOf(earlier)] ?? last, this.moment);
  }

  private unitsCalls({ calls }: OpenIncident): CallRecord[] {
    return calls.filter((other) => unitKey(other) === this.unit);
  }
}

const theOnly = <Item>(items: Item[]): Item | undefined => (items.length === 1 ? items[0] : undefined);
