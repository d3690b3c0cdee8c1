import { type CallRecord, type Rule, rulesFor } from "@selcall/core/portable";
import { type EditorLink, type EditorNode, notify, say } from "../editor/red.js";
import { element, select } from "../editor/widgets.js";
import { definition } from "../nodes/qre-matcher/definition.js";
import { addToOpenDialog } from "../nodes/qre-matcher/editor.js";

const NEW_MATCHER = "new";

/** The selected one first, then those on this tab. */
function matchersByNearness(): EditorNode[] {
  const selected = RED.view.selection().nodes ?? [];
  const nearness = (node: EditorNode): number =>
    2 * Number(selected.includes(node)) + Number(node.z === RED.workspaces.active());
  return RED.nodes.filterNodes({ type: definition.type }).toSorted((a, b) => nearness(b) - nearness(a));
}

/** Asks which calls the rule is for, and which matcher gets it. */
export function makeRule(call: CallRecord): void {
  const [scopes, matchers] = [rulesFor(call), matchersByNearness()];
  const name = element("input").attr("type", "text").val(scopes[0].rule.name);
  const scope = select(Object.fromEntries(scopes.map(({ label }, i) => [i, say(label)])));
  const nameOf = ({ name, z = "" }: EditorNode): string =>
    [name || say(definition.title), RED.nodes.workspace(z)?.label].filter(Boolean).join(" · ");
  const target = select({
    ...Object.fromEntries(matchers.map((matcher, i) => [i, nameOf(matcher)])),
    [NEW_MATCHER]: say({ en: "a new matcher", de: "ein neuer Auswerter" }),
  });
  const row = (en: string, de: string, control: JQuery): JQuery =>
    element("label").append(element("span", "", say({ en, de })), control);
  const form = element("div", "selcall-new-rule").append(
    element("h4", "", say({ en: `A rule for ${call.address}`, de: `Eine Regel für ${call.address}` })),
    row("Name", "Name", name),
    row("For", "Für", scope),
    row("In", "In", target),
  );
  const add = (): void => {
    prompt.close();
    addRule({ ...scopes[Number(scope.val())].rule, name: String(name.val()).trim() }, matchers[Number(target.val())]);
  };
  const buttons = [
    { text: say({ en: "Cancel", de: "Abbrechen" }), click: () => prompt.close() },
    { text: say({ en: "Add the rule", de: "Regel anlegen" }), class: "primary", click: add },
  ];
  const prompt = RED.notify(form, { modal: true, fixed: true, buttons });
}

function addRule(rule: Rule, matcher: EditorNode | undefined): void {
  if (!matcher) {
    RED.view.importNodes(
      [{ id: "new", type: definition.type, rules: [rule], outputs: 2, wires: [[], []], x: 0, y: 0 }],
      {
        generateIds: true,
        applyNodeDefaults: true,
      },
    );
    return;
  }
  if (addToOpenDialog(matcher.id, rule)) return;
  const rules = (matcher.rules ?? []) as Rule[];
  const gist = ({ pattern, conditions = [] }: Rule): string => JSON.stringify([pattern, conditions]);
  RED.view.reveal(matcher.id);
  if (rules.some((other) => gist(other) === gist(rule))) {
    notify(say({ en: "The matcher has this rule already.", de: "Diese Regel gibt es schon." }), "success");
    return;
  }
  const next = appendRule(matcher, rules, rule)
    ? { en: "Deploy to use it.", de: "Zum Verwenden übernehmen." }
    : { en: "Wire its output, and deploy.", de: "Ihren Ausgang verbinden und übernehmen." };
  notify(`${say({ en: "The rule is added.", de: "Die Regel ist angelegt." })} ${say(next)}`, "success");
}

/** The new output leads wherever all the other rules do, and a first rule takes over the wires. True if it has any. */
function appendRule(matcher: EditorNode, rules: Rule[], rule: Rule): boolean {
  const isOne = matcher.oneOutput === true;
  const port = isOne ? 0 : rules.length;
  const firstMoved = isOne ? Infinity : Math.max(port, 1);
  const edit = {
    t: "edit",
    node: matcher,
    changes: { rules, outputs: matcher.outputs },
    outputMap: isOne ? undefined : { [firstMoved]: firstMoved + 1, [firstMoved + 1]: firstMoved + 2 },
    changed: matcher.changed,
    dirty: RED.nodes.dirty(),
  };
  const present = RED.nodes.filterLinks({ source: matcher });
  const ofRules = present.filter(({ sourcePort }) => sourcePort < port);
  const links = ofRules
    .filter(
      ({ sourcePort, target }) =>
        sourcePort === 0 && ofRules.filter((other) => other.target === target).length === port,
    )
    .map(({ target }): EditorLink => ({ source: matcher, sourcePort: port, target }));
  for (const link of present) if (link.sourcePort >= firstMoved) link.sourcePort++;
  Object.assign(matcher, {
    rules: [...rules, rule],
    outputs: Number(matcher.outputs) + Number(!isOne),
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
  return [...present, ...links].some(({ sourcePort }) => sourcePort === port);
}
