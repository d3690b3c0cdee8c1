// Two alarms that are taken for one may cost a call-out, and one that is taken for two only rings twice. So a call
// joins an incident only on evidence: the same text, the same address, or the same train of calls that have no text.

import { elapsedMs, type Moment, momentOf, windowFor } from "../moment.js";
import type { CallRecord } from "../record.js";
import { saysNothingNew } from "../repeat-filter.js";
import { textWaitOf } from "../rules/rule-set.js";
import { type Incident, incidentOf, isReport, newsOf, type Recording, unitKey, type Wording } from "./incident.js";

export const MAX_INCIDENTS = { open: 200, calls: 200 };

export interface IncidentOptions extends Wording {
  /** From an incident's first call: its second sending, and its text to further addresses. */
  windowMs: number;
  /** From its latest call: further addresses that have no text. */
  gapMs: number;
}

/** Plain data, so that it can be stored. */
export interface OpenIncident {
  calls: CallRecord[];
  first: Moment;
  last: Moment;
  revision: number;
  recording?: Recording;
}

const contentOf = ({ text, data, digits, telegrams }: CallRecord): string | undefined =>
  text ?? (digits === undefined ? data : JSON.stringify([digits, data, telegrams]));

function saysTheSame(a: CallRecord, b: CallRecord): boolean {
  const isPoorerCopy = (copy: CallRecord, whole: CallRecord): boolean =>
    saysNothingNew(contentOf(copy), contentOf(whole)) ||
    (!!copy.incomplete &&
      !!copy.text &&
      !!whole.text?.startsWith(copy.text) &&
      2 * copy.text.length >= whole.text.length);
  return isPoorerCopy(a, b) || isPoorerCopy(b, a);
}

/** Joins the calls that belong to one alarm. */
export class Incidents {
  /** The oldest first. */
  readonly open: OpenIncident[];

  constructor(
    private readonly options: IncidentOptions,
    stored: readonly OpenIncident[] = [],
  ) {
    this.open = stored.slice(-MAX_INCIDENTS.open);
  }

  /** The incident to be sent, unless the call brings nothing new. `steadyMs` is the time of a monotonic clock. */
  add(call: CallRecord, nowMs: number, steadyMs = nowMs): Incident | undefined {
    if (call.alarmRepeat || this.withCall(call.id)) return undefined;
    const moment = momentOf(call, nowMs, steadyMs);
    const own = this.ownerOf(call, moment);
    if (own) return this.change(own, call.id, { calls: [...own.calls, call], last: moment });
    const opened = { calls: [call], first: moment, last: moment, revision: 1 };
    if (this.open.push(opened) > MAX_INCIDENTS.open) this.open.shift();
    return this.recordOf(opened, call.id);
  }

  /** The first recording with speech in it stays. */
  attach(callId: string, recording: Recording, nowMs: number): Incident | undefined {
    const own = this.withCall(callId);
    if (!own || own.recording?.hasSpeech || (own.recording && !recording.hasSpeech)) return undefined;
    const incident = this.change(own, callId, { recording });
    return incident && { ...incident, updated: new Date(nowMs).toISOString() };
  }

  /** Its id. */
  incidentWith(callId: string): string | undefined {
    return this.withCall(callId)?.calls[0].id;
  }

  private withCall(id: string): OpenIncident | undefined {
    return this.open.findLast(({ calls }) => calls.some((call) => call.id === id));
  }

  private change(own: OpenIncident, cause: string, changes: Partial<OpenIncident>): Incident | undefined {
    const before = this.recordOf(own, cause);
    const news = newsOf(before, this.recordOf(Object.assign(own, changes), cause));
    if (news.length === 0) return undefined;
    own.revision++;
    return { ...this.recordOf(own, cause), news };
  }

  /** A call that comes again after a kill gives the same `id` again. */
  private recordOf({ calls, revision, recording }: OpenIncident, cause: string): Incident {
    return {
      ...incidentOf(calls, this.options),
      id: `${cause}/${revision}`,
      revision,
      ...(recording && { recording }),
    };
  }

  private ownerOf(call: CallRecord, moment: Moment): OpenIncident | undefined {
    const { windowMs, gapMs } = this.options;
    const isInTrain = ({ last }: OpenIncident): boolean => elapsedMs(last, moment) < gapMs;
    const recent = this.open
      .filter(({ calls }) => !calls[0].test === !call.test && calls.length < MAX_INCIDENTS.calls)
      .filter(({ first }) => elapsedMs(first, moment) < windowFor(call, windowMs))
      .reverse();
    const contents = ({ calls }: OpenIncident): CallRecord[] => calls.filter((each) => contentOf(each) !== undefined);
    const hasUnit = ({ calls }: OpenIncident): boolean => calls.some((each) => unitKey(each) === unitKey(call));
    const hasRule = ({ calls }: OpenIncident): boolean =>
      calls.some(({ rules }) => rules?.some((rule) => call.rules?.includes(rule)));
    const isBare = (incident: OpenIncident): boolean => contents(incident).length === 0;

    if (isReport(call)) {
      // A vehicle that goes back to a status has news.
      const latest = recent.find(hasUnit);
      return latest && saysTheSame(latest.calls[0], call) && isInTrain(latest) ? latest : undefined;
    }
    const alarms = recent.filter(({ calls }) => !isReport(calls[0]));
    if (contentOf(call) !== undefined) {
      return (
        alarms.find((each) => contents(each).some((other) => saysTheSame(other, call))) ??
        alarms.find((each) => isBare(each) && isInTrain(each) && (hasUnit(each) || hasRule(each)))
      );
    }
    const isAlike = ({ calls: [first] }: OpenIncident): boolean =>
      first.protocol === call.protocol && (first.frequency ?? call.frequency) === (call.frequency ?? first.frequency);
    // An address whose own text is still to come must not get that of another alarm.
    const mayHaveItsText = (incident: OpenIncident): boolean => isBare(incident) || !textWaitOf(call);
    return (
      alarms.find(hasUnit) ??
      alarms.find(
        (each) => isInTrain(each) && ((isBare(each) && isAlike(each)) || (hasRule(each) && mayHaveItsText(each))),
      )
    );
  }
}
