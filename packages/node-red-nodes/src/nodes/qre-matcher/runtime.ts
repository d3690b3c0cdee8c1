import { setImmediate as nextTurn } from "node:timers/promises";
import { type CallRecord, causeOf, Matcher, type Pattern, parsePattern } from "@selcall/core";
import { callOf, onceNamed, withName } from "../../framework/call-io.js";
import type { DirectoryService } from "../../framework/hub.js";
import { type Message, nodeType, type Send } from "../../framework/node-kit.js";
import { AlarmKeeper } from "./alarm-keeper.js";
import { definition } from "./definition.js";

/** In the `rules` of each copy of a call but the first. All names in every copy would grow with their square. */
const MAX_RULES_NAMED = 100;
const COPIES_PER_TURN = 100;

function onOutput(index: number, message: Message): (Message | null)[] {
  const messages: (Message | null)[] = [];
  messages[index] = message;
  return messages;
}

export const runtime = nodeType(definition, (kit) => {
  const { settings, node, hub, status, RED } = kit;
  const rules = settings.rules.map((rule) => {
    const [name, pattern] = [String(rule.name ?? "").trim(), String(rule.pattern ?? "")];
    return { name, pattern, label: name || pattern };
  });
  const [noMatchOutput, lampOutput] = [rules.length, rules.length + 1];
  const names = kit.config<DirectoryService>(settings.directory);
  const alarms = new AlarmKeeper(kit, rules, {
    toRule: (index, message) => kit.send(onOutput(index, message)),
    toLamp: (message) => kit.send(onOutput(lampOutput, message)),
  });
  status("grey", `${rules.length} rule${rules.length === 1 ? "" : "s"}`);

  const matcher = new Matcher(
    rules.map(({ pattern, label }, index): Pattern | undefined => {
      try {
        return parsePattern(pattern);
      } catch (error) {
        node.error(`rule ${index + 1} (${label}) is left out: ${causeOf(error)}`);
        status("red", `bad rule ${index + 1}`);
        return undefined;
      }
    }),
  );
  hub.ruleNames.set(node.id, rules.map(({ name }) => name).filter(Boolean));
  hub.emit("names");

  const match = async (message: Message, send: Send): Promise<void> => {
    // An earlier matcher's verdict is not this one's.
    const {
      rule: _rule,
      rules: _rules,
      match: _match,
      alarmPattern: _pattern,
      ...heard
    } = withName(callOf(message), names);
    const isTrusted = settings.unverified || heard.check !== "unverified";
    const { rules: matches, group } = isTrusted ? matcher.match(heard) : { rules: [], group: false };
    message.payload = heard;
    if (matches.length === 0) send(onOutput(noMatchOutput, message));

    const labels = matches.map((index) => rules[index].label);
    for (let from = 0; from < matches.length; from += COPIES_PER_TURN) {
      if (from > 0) await nextTurn();
      // Node-RED walks through all outputs for each `send`, so one serves many.
      const copies: (Message | null)[] = [];
      const batch = matches.slice(from, from + COPIES_PER_TURN).map((index) => {
        const payload: CallRecord = {
          ...heard,
          rule: rules[index].label,
          rules: index === matches[0] ? labels : labels.slice(0, MAX_RULES_NAMED),
          match: group ? "group" : "selective",
          alarmPattern: (group ? settings.groupPattern : settings.selectivePattern).toUpperCase(),
        };
        const copy = { ...message, topic: payload.rule, payload };
        copies[index] = RED.util.cloneMessage(copy as never) as Message;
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
        return status("grey", "acknowledged");
      }),
    close: (removed) => {
      hub.ruleNames.delete(node.id);
      hub.emit("names");
      alarms.close(removed);
    },
  };
});
