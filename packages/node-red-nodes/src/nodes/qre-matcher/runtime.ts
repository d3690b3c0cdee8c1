import { type CallRecord, causeOf, Matcher, type Pattern, parsePattern } from "@selcall/core";
import { callOf, withName } from "../../framework/call-io.js";
import type { DirectoryService } from "../../framework/hub.js";
import { type Message, nodeType } from "../../framework/node-kit.js";
import { Alarms } from "./alarms.js";
import { definition } from "./definition.js";

export const runtime = nodeType(definition, (kit) => {
  const { settings, node, hub, status, RED } = kit;
  const rules = settings.rules.map(({ name, pattern }) => ({
    name: String(name ?? "").trim(),
    pattern: String(pattern ?? ""),
  }));
  const labels = rules.map(({ name, pattern }) => name || pattern);
  const [noMatchOutput, lampOutput] = [rules.length, rules.length + 1];
  const names = kit.config<DirectoryService>(settings.directory);
  const alarms = new Alarms(settings.play ? settings.slotMs : undefined, 1000 * settings.repeatSeconds);
  status("grey", `${rules.length} rule${rules.length === 1 ? "" : "s"}`);

  const matcher = new Matcher(
    rules.map(({ pattern }, index): Pattern | undefined => {
      try {
        return parsePattern(pattern);
      } catch (error) {
        node.error(`rule ${index + 1} (${labels[index]}) is left out: ${causeOf(error)}`);
        status("red", `bad rule ${index + 1}`);
        return undefined;
      }
    }),
  );
  hub.ruleNames.set(node.id, rules.map(({ name }) => name).filter(Boolean));
  hub.emit("names");

  const onOutput = (index: number, message: Message): (Message | null)[] => [...Array<null>(index).fill(null), message];
  const copyOf = (message: Message): Message => RED.util.cloneMessage(message as never) as Message;

  const raise = (index: number, message: Message, call: CallRecord): void => {
    const kept = copyOf({ ...message, payload: call });
    alarms.raise(index, {
      pattern: call.alarmPattern ?? "",
      light: (on) =>
        kit.send(onOutput(lampOutput, { topic: labels[index], payload: on, call: structuredClone(kept.payload) })),
      repeat: (alarmRepeat) => kit.send(onOutput(index, copyOf({ ...kept, payload: { ...call, alarmRepeat } }))),
    });
  };

  return {
    input: (message, send) => {
      const { acknowledge } = message;
      if (acknowledge) {
        alarms.stop((index) => typeof acknowledge !== "string" || acknowledge === labels[index]);
        status("grey", "acknowledged");
        return;
      }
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

      for (const index of matches) {
        const call: CallRecord = {
          ...heard,
          rule: labels[index],
          rules: matches.map((other) => labels[other]),
          match: group ? "group" : "selective",
          alarmPattern: (group ? settings.groupPattern : settings.selectivePattern).toUpperCase(),
        };
        status("green", labels[index]);
        send(onOutput(index, copyOf({ ...message, topic: labels[index], payload: call })));
        if (settings.play || settings.repeatSeconds > 0) raise(index, { ...message, topic: labels[index] }, call);
      }
    },
    close: () => {
      alarms.stop(() => true);
      hub.ruleNames.delete(node.id);
      hub.emit("names");
    },
  };
});
