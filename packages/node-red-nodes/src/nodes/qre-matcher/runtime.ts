import { setImmediate as nextTurn } from "node:timers/promises";
import {
  about,
  type CallRecord,
  describeCondition,
  inEachLanguage,
  type Label,
  RuleSet,
  type Verdict,
} from "@selcall/core";
import { callOf, namesOf, onceNamed, withName } from "../../framework/call-io.js";
import { type Message, nodeType, type Send } from "../../framework/node-kit.js";
import { TextWait } from "../../framework/text-wait.js";
import { AlarmKeeper } from "./alarm-keeper.js";
import { definition, labelOf, outputsOf } from "./definition.js";

/** In the `rules` of each copy of a call but the first. All names in every copy would grow with their square. */
const MAX_RULES_NAMED = 100;
const MAX_RULES_TOLD = 5;
const COPIES_PER_TURN = 100;
const NO_WIRE = { en: "its output has no wire", de: "ihr Ausgang hat keine Leitung" };
const WAITING_ROOM = {
  kind: "awaiting-text",
  verb: { en: "matched", de: "ausgewertet" },
  maxCalls: 10_000,
  maxAgeMinutes: 1440,
};

function onOutput(index: number, message: Message): (Message | null)[] {
  const messages: (Message | null)[] = [];
  messages[index] = message;
  return messages;
}

export const runtime = nodeType(definition, (kit) => {
  const { settings, node, hub, status, RED } = kit;
  const rules = settings.rules.map((rule, index) => ({
    pattern: String(rule.pattern ?? ""),
    label: labelOf(rule, index),
  }));
  const { portOf, noMatch: noMatchOutput, lamp: lampOutput } = outputsOf(rules.length, settings.oneOutput);
  const names = namesOf(kit);
  const alarms = new AlarmKeeper(kit, rules, {
    toRule: (index, message) => kit.send(onOutput(portOf(index), message)),
    toLamp: (message) => kit.send(onOutput(lampOutput, message)),
  });
  const { length } = rules;
  status("grey", { en: `${length} rule${length === 1 ? "" : "s"}`, de: `${length} Regel${length === 1 ? "" : "n"}` });

  const leaveOut = (index: number, error: unknown): void => {
    const [number, { label }] = [index + 1, rules[index]];
    node.error(
      hub.say(
        about(
          { en: `rule ${number} (${label}) is left out`, de: `Regel ${number} (${label}) bleibt unbeachtet` },
          error,
        ).label,
      ),
    );
    status("red", { en: `bad rule ${number}`, de: `Fehler in Regel ${number}` });
  };
  const ruleSet = new RuleSet(settings.rules, leaveOut, settings.timeZone);
  const isListed = (call: CallRecord): boolean =>
    (settings.directory ? names.directory.nameOf(call) : call.name) !== undefined;
  const judge = (call: CallRecord): Verdict => {
    ruleSet.timeZone = settings.timeZone;
    const counts = settings.unverified || call.check !== "unverified";
    return counts ? ruleSet.match(call, isListed(call)) : { rules: [], group: false, undecided: [] };
  };
  const whyNoMatch = (call: CallRecord): Label | undefined => {
    const [[index, condition] = []] = ruleSet.obstacles(call, isListed(call));
    if (index === undefined || !condition) return undefined;
    const { en, de } = inEachLanguage((language) => describeCondition(condition, language));
    return { en: `${rules[index].label} needs “${en}”`, de: `${rules[index].label} verlangt „${de}“` };
  };
  const isLoose = (index: number): boolean =>
    !settings.play && !(node as unknown as { wires: string[][] }).wires[portOf(index)]?.length;
  const textWait = new TextWait(kit, WAITING_ROOM, (call) =>
    onceNamed(names, () => {
      const verdict = judge(call);
      return sound({}, call, { ...verdict, rules: verdict.undecided }, kit.send);
    }),
  );
  hub.ruleNames.set(node.id, settings.rules.map(({ name }) => String(name ?? "").trim()).filter(Boolean));
  hub.emit("names");

  const match = async (message: Message, send: Send): Promise<void> => {
    // An earlier matcher's verdict is not this one's.
    const {
      rule: _rule,
      rules: _rules,
      match: _match,
      alarmPattern: _pattern,
      routine: _routine,
      memberGroups: _groups,
      ...heard
    } = withName(callOf(message), names);
    const verdict = judge(heard);
    const { rules: hits, undecided } = verdict;
    const matches = undecided.length > 0 ? hits.filter((index) => !undecided.includes(index)) : hits;
    textWait.note(heard);
    if (undecided.length > 0) textWait.hold(heard);
    message.payload = heard;
    if (undecided.length > 0) kit.tellFate(heard, "waiting", "Text");
    else if (matches.length === 0) kit.tellFate(heard, "no-match", undefined, whyNoMatch(heard));
    if (matches.length === 0) send(onOutput(noMatchOutput, message));
    return sound(message, heard, { ...verdict, rules: matches }, send);
  };

  const sound = async (message: Message, heard: CallRecord, verdict: Verdict, send: Send): Promise<void> => {
    const { rules: matches, group, routine } = verdict;
    const labelsOf = (indexes: number[]): string[] => indexes.map((index) => rules[index].label);
    const labels = labelsOf(matches);
    // Where the rules disagree on whether the call is an alarm, each copy is for the groups of those that agree with it.
    const sides = [true, false].map((overrules) =>
      labelsOf(matches.filter((index) => !!routine?.has(index) === overrules)),
    );
    const isSplit = sides.every(({ length }) => length > 0);
    const why = matches.every(isLoose) ? NO_WIRE : undefined;
    if (labels.length > 0) kit.tellFate(heard, "rule", labels.slice(0, MAX_RULES_TOLD).join(", "), why);
    for (let from = 0; from < matches.length; from += COPIES_PER_TURN) {
      if (from > 0) await nextTurn();
      // Node-RED walks through all outputs for each `send`, so one serves many.
      const copies: Message[][] = [];
      const batch = matches.slice(from, from + COPIES_PER_TURN).map((index) => {
        const payload: CallRecord = {
          ...heard,
          rule: rules[index].label,
          rules: index === matches[0] ? labels : labels.slice(0, MAX_RULES_NAMED),
          match: group ? "group" : "selective",
          alarmPattern: (group ? settings.groupPattern : settings.selectivePattern).toUpperCase(),
          ...(routine?.has(index) && { routine: routine.get(index) }),
          ...(isSplit && { memberGroups: sides[routine?.has(index) ? 0 : 1].slice(0, MAX_RULES_NAMED) }),
        };
        const copy = { ...message, topic: payload.rule, payload };
        copies[portOf(index)] ??= [];
        copies[portOf(index)].push(RED.util.cloneMessage(copy as never) as Message);
        return { index, copy };
      });
      send(copies);
      for (const { index, copy } of batch) alarms.raise(index, copy);
    }
    if (labels.length > 0) status("green", labels[labels.length - 1]);
  };

  return {
    input: (message, send) =>
      onceNamed(names, () => {
        const { acknowledge } = message;
        if (!acknowledge) return match(message, send);
        alarms.acknowledge(typeof acknowledge === "string" ? acknowledge : undefined);
        return status("grey", { en: "acknowledged", de: "quittiert" });
      }),
    close: (removed) => {
      hub.ruleNames.delete(node.id);
      hub.emit("names");
      alarms.close(removed);
    },
  };
});
