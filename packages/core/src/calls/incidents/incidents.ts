import { momentOf } from "../moment.js";
import type { CallRecord } from "../record.js";
import { isRoutine } from "../routine.js";
import { announcementsOf, type Incident, incidentOf, type News, newsOf, type Recording } from "./incident.js";
import { type IncidentOptions, Joining, type OpenIncident } from "./joining.js";
import { unitKey } from "./units.js";

export const MAX_INCIDENTS = { open: 200, calls: 200, rules: 100 };

/**
 * Gathers the calls that belong to one alarm. Each sending has the `rule` of the call that has caused it, and each
 * rule gets its own sending of the alarm, the text and the announcement, so that a flow can branch on that field.
 */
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
    if (call.alarmRepeat) return undefined;
    const known = this.withCall(call.id);
    if (known) return this.addCopy(known, call);
    const moment = momentOf(call, nowMs, steadyMs);
    const withRoom = this.open.filter(({ calls }) => calls.length < MAX_INCIDENTS.calls);
    const own = new Joining(call, moment, withRoom, this.options).owner;
    if (own) {
      const moments = [...(own.moments ?? own.calls.map(() => own.last)), moment];
      return this.change(own, call, { calls: [...own.calls, call], moments, last: moment });
    }
    const opened = { calls: [call], moments: [moment], first: moment, last: moment, revision: 0, toldRules: [] };
    if (this.open.push(opened) > MAX_INCIDENTS.open) this.open.shift();
    return this.send(opened, call, ["alarm"]);
  }

  /** The sendings for a recording of what has followed these calls. One with no speech never displaces one with. */
  attachToAll(callIds: readonly string[], recording: Recording, nowMs: number): Incident[] {
    const sendings = this.open.flatMap((own) => {
      const calls = own.calls.filter(({ id }) => callIds.includes(id));
      if (calls.length === 0 || (own.recording && !recording.hasSpeech)) return [];
      const earlier = announcementsOf(this.recordOf(own));
      if (earlier.some(({ file }) => file === recording.file)) return [];
      own.recording = recording;
      if (recording.hasSpeech)
        own.announcements = [...earlier, { ...recording, units: [...new Set(calls.map(unitKey))] }];
      const told = toldRulesOf(own);
      const copies = calls.flatMap((call) => [call, ...(call.rules ?? []).map((rule) => ({ ...call, rule }))]);
      const byRule = new Map(copies.filter(({ rule = "" }) => told.has(rule)).map((copy) => [copy.rule, copy]));
      return [...byRule.values()].map((copy) => this.send(own, copy, ["recording"]));
    });
    return sendings.map((sending) => ({ ...sending, updated: new Date(nowMs).toISOString() }));
  }

  /** As `attachToAll`, for one call and its first rule. */
  attach(callId: string, recording: Recording, nowMs: number): Incident | undefined {
    return this.attachToAll([callId], recording, nowMs)[0];
  }

  /** Its id. */
  incidentWith(callId: string): string | undefined {
    return this.withCall(callId)?.calls[0].id;
  }

  private withCall(id: string): OpenIncident | undefined {
    return this.open.findLast(({ calls }) => calls.some((call) => call.id === id));
  }

  /** A call comes once for each of its rules. It is an alarm if any of them says so. */
  private addCopy(own: OpenIncident, copy: CallRecord): Incident | undefined {
    const calls = own.calls.map((call) => {
      if (call.id !== copy.id) return call;
      if (isRoutine(call) !== isRoutine(copy)) return isRoutine(call) ? copy : call;
      // The copies may come from two matchers, each of which names only its own rules.
      const isListed = copy.rule === undefined || (call.rules ?? [call.rule]).includes(copy.rule);
      return isListed ? call : { ...call, rules: [call.rules ?? call.rule ?? [], copy.rule ?? []].flat() };
    });
    return this.change(own, copy, { calls });
  }

  private change(own: OpenIncident, cause: CallRecord, changes: Partial<OpenIncident>): Incident | undefined {
    const [before, told] = [this.recordOf(own), toldRulesOf(own)];
    const news = new Set(newsOf(before, this.recordOf(Object.assign(own, changes))));
    if (news.has("text")) for (const rule of told.keys()) told.set(rule, false);
    const hasText = told.get(cause.rule ?? "");
    if (hasText === undefined && told.size < MAX_INCIDENTS.rules) news.add("unit");
    if (hasText === false) news.add("text");
    own.toldRules = [...told];
    return news.size > 0 ? this.send(own, cause, [...news]) : undefined;
  }

  /** A call that comes again after a kill gives the same `id` again. */
  private send(own: OpenIncident, { id, rule }: CallRecord, news: News[]): Incident {
    own.toldRules = [...toldRulesOf(own).set(rule ?? "", true)];
    const revision = ++own.revision;
    return { ...this.recordOf(own), ...(rule !== undefined && { rule }), id: `${id}/${revision}`, revision, news };
  }

  private recordOf({ calls, recording, announcements }: OpenIncident): Incident {
    return {
      ...incidentOf(calls, this.options),
      ...(recording && { recording }),
      ...(announcements && { announcements }),
    };
  }
}

const toldRulesOf = ({ toldRules, calls }: OpenIncident): Map<string, boolean> =>
  new Map(toldRules ?? calls.map(({ rule = "" }) => [rule, true]));
