import {
  DEFAULT_ALARM,
  type Label,
  LabelledError,
  parseQreList,
  type QreChip,
  type QreMemory,
  type QreMode,
  type Rule,
  readQreFile,
  readQreSettings,
  toQreImage,
  toQreList,
  writeQreSettings,
} from "@selcall/core/portable";
import { type EditorExtras, type EditorNode, notify, request, say } from "../../editor/red.js";
import { button, download, element, pickFile, select, toBase64 } from "../../editor/widgets.js";
import { AlarmSwitches } from "./alarm-switches.js";
import { ANY_RULE, LAMP, labelOf, NO_MATCH, outputsOf } from "./definition.js";
import { RuleList } from "./rule-list.js";
import { ruleFault } from "./rule-row.js";

interface Dialog {
  rules: RuleList;
  selective: AlarmSwitches;
  group: AlarmSwitches;
  qreMemory: string;
}

let dialog: Dialog;
let openId: string | undefined;

/** False where that matcher's dialog is not open. */
export function addToOpenDialog(id: string, rule: Rule): boolean {
  const isOpen = id === openId && $("#selcall-rules").length > 0;
  if (isOpen) dialog.rules.add([{ ...rule, isSettled: true }]);
  return isOpen;
}

const rulesOf = (node: EditorNode): Rule[] => (Array.isArray(node.rules) ? node.rules : []);

/** Any list that a name list reads. A rule whose pattern is there already is left out. */
async function importList(): Promise<void> {
  const body = { bytes: toBase64(await pickFile()) };
  const { rules, problems } = await request<{ rules: Rule[]; problems: Label[] }>("POST", "directories/upload", body);
  const present = new Set(dialog.rules.rows.map(({ pattern }) => pattern));
  const fresh = rules.filter(({ pattern }) => !present.has(pattern));
  dialog.rules.add(fresh.map((rule) => ({ ...rule, isSettled: true })));
  const added = { en: `${fresh.length} rules added.`, de: `${fresh.length} Regeln angelegt.` };
  notify([added, ...problems].map(say).join(" "), problems.length > 0 ? "error" : "success");
}

function addQreTools(container: JQuery): void {
  const mode = select({ zvei: "ZVEI/VDEW", fms: "FMS" });
  const chip = select({ pcf8582: "PCF8582", pcf8581: "PCF8581" });
  const repeat = $("#node-input-repeatSeconds");

  const importImage = async (): Promise<void> => {
    const { memory, chip: knownChip } = readQreFile(await pickFile());
    const { patterns, selective, group, repeatSeconds } = readQreSettings(memory, mode.val() as QreMode);
    const present = dialog.rules.rows.map(({ pattern }) =>
      pattern.replace(/\s/g, "").toUpperCase().replaceAll("X", "F"),
    );
    dialog.rules.add(
      patterns
        .filter((pattern) => !present.includes(pattern))
        .map((pattern) => ({ name: "", pattern, isSettled: true })),
    );
    dialog.selective.pattern = selective;
    dialog.group.pattern = group;
    dialog.qreMemory = toQreList(memory);
    repeat.val(repeatSeconds);
    if (knownChip) chip.val(knownChip);
    notify(say({ en: `${patterns.length} patterns read.`, de: `${patterns.length} Muster gelesen.` }), "success");
  };
  const memory = (): QreMemory => {
    if (dialog.rules.rows.some(({ conditions }) => conditions?.length))
      throw new LabelledError("A QRE knows no conditions.", "Ein QRE kennt keine Bedingungen.");
    const patterns = dialog.rules.rows.map(({ pattern }) => pattern);
    const settings = {
      patterns,
      selective: dialog.selective.pattern,
      group: dialog.group.pattern,
      repeatSeconds: Number(repeat.val()),
    };
    return writeQreSettings(settings, chip.val() as QreChip, parseQreList(dialog.qreMemory));
  };

  container.append(
    element("div", "selcall-buttons").append(mode, button({ en: "Import", de: "Importieren" }, "upload", importImage)),
    element("div", "selcall-buttons").append(
      chip,
      button({ en: "Image", de: "Abbild" }, "download", () => download("qre.bin", toQreImage(memory()))),
      button({ en: "PG609 list", de: "PG609-Liste" }, "download", () => download("qre.txt", toQreList(memory()))),
    ),
  );
}

/** Node-RED moves the wires when "outputs" holds a map from each old port to its new one, or to -1. */
function portMap(node: EditorNode): string {
  const { rows } = dialog.rules;
  const [wasOne, isOne] = [node.oneOutput === true, $("#node-input-oneOutput").prop("checked")];
  const [before, after] = [outputsOf(rulesOf(node).length, wasOne), outputsOf(rows.length, isOne)];
  const map: Record<string, number> = {};
  for (let port = 0; port <= (node.play === true ? before.lamp : before.noMatch); port++) map[port] = -1;
  // Who wires a matcher before it has a rule means that rule, and not all other calls.
  const isFirstRule = before.noMatch === 0 && after.noMatch > 0;
  const keepsPorts = !wasOne && !isOne && !isFirstRule;
  for (let port = 0; port < after.noMatch; port++)
    map[(keepsPorts ? rows[port].port : port === 0 ? 0 : undefined) ?? `new${port}`] = port;
  map[isFirstRule ? "noMatch" : before.noMatch] = after.noMatch;
  if ($("#node-input-play").prop("checked")) map[node.play === true ? before.lamp : "lamp"] = after.lamp;
  return JSON.stringify(map);
}

/** When the rules' outputs become one, or that one becomes many, each rule still leads to all that it led to. */
function keepTargets(node: EditorNode): void {
  const [wasOne, isOne] = [node.oneOutput === true, $("#node-input-oneOutput").prop("checked")];
  if (wasOne === isOne) return;
  const ofRules = RED.nodes
    .filterLinks({ source: node })
    .filter(({ sourcePort }) => sourcePort < outputsOf(rulesOf(node).length, wasOne).noMatch);
  const ports = [...Array(outputsOf(dialog.rules.rows.length, isOne).noMatch).keys()];
  // Node-RED moves the wires after this, in the same turn.
  setTimeout(() => {
    const present = RED.nodes.filterLinks({ source: node });
    const links = [...new Set(ofRules.map(({ target }) => target))]
      .flatMap((target) => ports.map((sourcePort) => ({ source: node, sourcePort, target })))
      .filter(
        (link) => !present.some(({ sourcePort, target }) => sourcePort === link.sourcePort && target === link.target),
      );
    for (const link of links) RED.nodes.addLink(link);
    if (links.length > 0) RED.history.push({ t: "add", links, dirty: true });
    RED.view.redraw(true);
  });
}

export const editor: EditorExtras = {
  open: (node) => {
    openId = node.id;
    dialog = {
      rules: new RuleList($("#selcall-rules"), rulesOf(node)),
      selective: new AlarmSwitches(
        $("#selcall-selectivePattern"),
        String(node.selectivePattern ?? DEFAULT_ALARM.selective),
      ),
      group: new AlarmSwitches($("#selcall-groupPattern"), String(node.groupPattern ?? DEFAULT_ALARM.group)),
      qreMemory: String(node.qreMemory ?? ""),
    };
    element("div", "selcall-buttons")
      .append(
        button({ en: "Rules from a list or tones.cfg", de: "Regeln aus Liste oder tones.cfg" }, "upload", importList),
      )
      .appendTo("#selcall-rules");
    addQreTools($("#selcall-qreMemory"));
    element("input").attr({ type: "hidden", id: "node-input-outputs" }).appendTo("#selcall-rules");
  },
  save: (node) => {
    $("#node-input-outputs").val(portMap(node));
    keepTargets(node);
    node.rules = dialog.rules.rows.map(({ name, pattern, conditions, treatAs }) => ({
      name,
      pattern,
      ...(conditions?.length && { conditions }),
      ...(treatAs && { treatAs }),
    }));
    node.selectivePattern = dialog.selective.pattern;
    node.groupPattern = dialog.group.pattern;
    node.qreMemory = dialog.qreMemory;
  },
  overrides: {
    defaults: {
      outputs: { value: 2 },
      rules: {
        value: [],
        validate(rules: Rule[] | undefined, _options: unknown): true | string {
          const bad = (rules ?? []).findIndex(ruleFault);
          return bad < 0 || `${say({ en: "Rule", de: "Regel" })} ${bad + 1}: ${ruleFault(rules?.[bad] as Rule)}`;
        },
      },
    },
    outputLabels(this: EditorNode, index: number): string {
      const rules = rulesOf(this);
      const { noMatch } = outputsOf(rules.length, this.oneOutput === true);
      if (index >= noMatch) return say(index === noMatch ? NO_MATCH : LAMP);
      return this.oneOutput === true ? say(ANY_RULE) : labelOf(rules[index], index);
    },
  },
};
