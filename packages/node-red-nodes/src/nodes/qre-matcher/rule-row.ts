import {
  type Condition,
  compileRule,
  explainPattern,
  FIELD_CONDITIONS,
  type Label,
  type Rule,
  readingsOf,
  splitPatterns,
} from "@selcall/core/portable";
import { language, reasonOf, say } from "../../editor/red.js";
import { button, element, select } from "../../editor/widgets.js";
import { conditionMenu, conditionView } from "./condition-view.js";

const MAX_PATTERNS_EXPLAINED = 6;

export interface Row extends Rule {
  /** The output that the rule had when the dialog opened, so that its wires can follow it. */
  port?: number;
  /** Its pattern was not typed, and so leaves nothing to ask. */
  isSettled?: boolean;
}

interface Question {
  text: Label;
  answers: { label: Label; apply(): void }[];
}

export function ruleFault(rule: Rule): string | undefined {
  try {
    compileRule(rule);
    return undefined;
  } catch (error) {
    return reasonOf(error);
  }
}

function explanationOf(row: Row): JQuery[] {
  const fault = ruleFault(row);
  if (fault) return [element("div", "selcall-explanation selcall-fault", fault)];
  const { patterns } = compileRule(row);
  const lines = patterns.slice(0, MAX_PATTERNS_EXPLAINED).map((pattern) => {
    const { protocol, fields } = explainPattern(pattern, language());
    const parts = fields.map(([field, value]) => element("span", "", `${field} `).append(element("b", "", value)));
    return element("div", "selcall-explanation").append(element("b", "selcall-badge", protocol), parts);
  });
  const more = patterns.length - lines.length;
  const rest =
    more > 0 ? { en: `and ${more} more`, de: `und ${more} weitere` } : { en: "every address", de: "jede Adresse" };
  return more > 0 || lines.length === 0 ? [...lines, element("div", "selcall-explanation", say(rest))] : lines;
}

function whichWasMeant(row: Row): Question | undefined {
  const patterns = splitPatterns(row.pattern);
  const at = patterns.findIndex((pattern) => readingsOf(pattern).length > 0);
  if (at < 0) return undefined;
  return {
    text: { en: `What does ${patterns[at]} mean?`, de: `Was ist mit ${patterns[at]} gemeint?` },
    answers: readingsOf(patterns[at]).map(({ label, patterns: meant }) => ({
      label,
      apply: () => {
        row.pattern = patterns.with(at, meant).join(", ");
      },
    })),
  };
}

/** Of a condition that the protocol thinks worth a question. */
function openChoice(row: Row): Question | undefined {
  const patterns = ruleFault(row) ? [] : compileRule(row).patterns;
  for (const [field, { family, question, choices }] of FIELD_CONDITIONS) {
    const text = patterns.map(({ protocol, places }) => protocol === family && question?.(places)).find(Boolean);
    if (!text || row.conditions?.some((each) => each.kind === "field" && each.field === field)) continue;
    const answer = (label: Label, chosen: string[]): Question["answers"][number] => ({
      label,
      apply: () => {
        row.conditions = [...(row.conditions ?? []), { kind: "field", field, choices: chosen }];
      },
    });
    const single = Object.entries(choices).map(([choice, label]) => answer(label, [choice]));
    return { text, answers: [...single, answer({ en: "both", de: "beide" }, Object.keys(choices))] };
  }
  return undefined;
}

function treatmentMenu(row: Row): JQuery {
  const menu = select({
    "": say({ en: "an alarm, unless it is routine", de: "Alarm, außer bei Routine" }),
    alarm: say({ en: "always an alarm", de: "immer Alarm" }),
    routine: say({ en: "quiet, unless it is an emergency", de: "leise, außer bei Notruf" }),
  });
  const title = say({
    en: "Routine is a vehicle's status, an identity or an acknowledgement.",
    de: "Routine sind Fahrzeugstatus, Kennung und Quittung.",
  });
  return menu
    .addClass("selcall-treatment")
    .attr({ title })
    .val(row.treatAs ?? "")
    .on("change", () => Object.assign(row, { treatAs: menu.val() || undefined }));
}

/** One rule in the dialog. It changes `row` as the user types. */
export function drawRule(item: JQuery, row: Row, onChange: () => void): void {
  const name = element("input", "selcall-rule-name").attr({ type: "text", placeholder: "Name" }).val(row.name);
  const pattern = element("input", "selcall-rule-pattern").attr({
    type: "text",
    placeholder: "23282, 1234567",
    spellcheck: "false",
  });
  const [notes, conditions] = [element("div", "selcall-rule-part"), element("div", "selcall-rule-part")];

  const explain = (): void => {
    const question = row.isSettled ? undefined : (whichWasMeant(row) ?? openChoice(row));
    const answers = question?.answers.map(({ label, apply }) => button(label, "check", () => redraw(apply))) ?? [];
    notes
      .empty()
      .append(
        explanationOf(row),
        question ? element("div", "selcall-question", say(question.text)).append(answers) : [],
      );
    pattern.toggleClass(
      "input-error",
      !!ruleFault({ ...row, conditions: row.conditions?.length ? [{ kind: "listed" }] : [] }),
    );
    onChange();
  };
  const redraw = (change?: () => void): void => {
    change?.();
    const replace = (all: Condition[]): void =>
      redraw(() => {
        row.conditions = all;
      });
    const { conditions: all = [] } = row;
    pattern.val(row.pattern);
    conditions.empty().append(
      all.map((each, at) => conditionView(each, explain, () => replace(all.toSpliced(at, 1)))),
      element("div", "selcall-buttons").append(
        conditionMenu((added) => replace([...all, added])),
        treatmentMenu(row),
      ),
    );
    explain();
  };

  item.addClass("selcall-rule").append(name, pattern, element("i", "fa fa-bell selcall-hit"), notes, conditions);
  name.on("input", () => Object.assign(row, { name: String(name.val()).trim() }));
  pattern.on("input", () => {
    Object.assign(row, { pattern: String(pattern.val()).trim(), isSettled: false });
    explain();
  });
  redraw();
}
