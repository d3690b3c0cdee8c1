import { type CallRecord, patternFor } from "@selcall/core/portable";
import { type EditorNode, notify, say } from "../editor/red.js";
import { definition, type Rule } from "../nodes/qre-matcher/definition.js";

/** The selected matcher, else one on this tab, else any. */
function chooseMatcher(): EditorNode | undefined {
  const matchers = RED.nodes.filterNodes({ type: definition.type });
  const selected = RED.view.selection().nodes ?? [];
  return (
    matchers.find((node) => selected.includes(node)) ??
    matchers.find(({ z }) => z === RED.workspaces.active()) ??
    matchers[0]
  );
}

export function makeRule(call: CallRecord): void {
  const rule: Rule = { name: call.name ?? call.address, pattern: patternFor(call) };
  const matcher = chooseMatcher();
  if (!matcher) {
    RED.view.importNodes(
      [{ id: "new", type: definition.type, rules: [rule], outputs: 2, wires: [[], []], x: 0, y: 0 }],
      { generateIds: true, applyNodeDefaults: true },
    );
    return;
  }
  const rules = (matcher.rules ?? []) as Rule[];
  const isNew = !rules.some(({ pattern }) => pattern === rule.pattern);
  if (isNew) appendRule(matcher, rules, rule);
  RED.view.reveal(matcher.id);
  const added = {
    en: `Rule ${rule.pattern} added. Wire its output and deploy.`,
    de: `Regel ${rule.pattern} angelegt. Ausgang verbinden und übernehmen.`,
  };
  notify(
    say(isNew ? added : { en: "The matcher has this rule already.", de: "Diese Regel gibt es schon." }),
    "success",
  );
}

/** The new output is wired like "no match", so that the call still goes where it went before. */
function appendRule(matcher: EditorNode, rules: Rule[], rule: Rule): void {
  const port = rules.length;
  const edit = {
    t: "edit",
    node: matcher,
    changes: { rules, outputs: matcher.outputs },
    outputMap: { [port]: port + 1, [port + 1]: port + 2 },
    changed: matcher.changed,
    dirty: RED.nodes.dirty(),
  };
  const later = RED.nodes.filterLinks({ source: matcher }).filter(({ sourcePort }) => sourcePort >= port);
  const links = later
    .filter(({ sourcePort }) => sourcePort === port)
    .map(({ target }) => ({ source: matcher, sourcePort: port, target }));
  for (const link of later) link.sourcePort++;
  Object.assign(matcher, {
    rules: [...rules, rule],
    outputs: Number(matcher.outputs) + 1,
    changed: true,
    dirty: true,
    resize: true,
  });
  for (const link of links) RED.nodes.addLink(link);
  RED.history.push({ t: "multi", events: [edit, { t: "add", links }], dirty: edit.dirty });
  RED.editor.validateNode(matcher);
  RED.events.emit("nodes:change", matcher);
  RED.nodes.dirty(true);
  RED.view.redraw(true);
}
