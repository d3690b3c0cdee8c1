import { callFromDigits, explainPattern, Matcher, parsePattern } from "@selcall/core/portable";
import { language, reasonOf, say } from "../../editor/red.js";
import { element } from "../../editor/widgets.js";
import type { Rule } from "./definition.js";

/** More rows would make the dialog crawl. The rules past them are kept as they are. */
const MAX_ROWS = 300;

/** `port` is the output that the rule had when the dialog opened, so that its wires can follow it. */
export interface Row extends Rule {
  port?: number;
}

/** The rules in the matcher's dialog, each explained and tried as it is typed. */
export class RuleList {
  private readonly list = element("ol");
  private readonly sample = element("input").attr({ type: "text", id: "selcall-sample", placeholder: "6866011031" });
  private readonly verdict = element("span", "selcall-hint");
  private readonly overflowNote = element("div", "selcall-hint");
  private overflow: Row[] = [];

  constructor(container: JQuery, rules: readonly Rule[]) {
    const tryOut = element("div", "selcall-try").append(
      element("span", "", say({ en: "Try a call", de: "Ruf ausprobieren" })),
      this.sample,
      this.verdict,
    );
    container.append(this.list, this.overflowNote, tryOut);
    this.list.editableList({
      sortable: true,
      removable: true,
      height: 290,
      addButton: say({ en: "rule", de: "Regel" }),
      addItem: (item: JQuery, _index: number, row: Partial<Row>) =>
        this.draw(item, Object.assign(row, { name: row.name ?? "", pattern: row.pattern ?? "" })),
      removeItem: () => this.trySample(),
    });
    this.sample.on("input", () => this.trySample());
    this.add(rules.map((rule, port) => ({ ...rule, port })));
    setTimeout(() => this.list.parent().scrollTop(0), 50);
  }

  get rows(): Row[] {
    return [...this.items.map((item) => item.data("data") as Row), ...this.overflow];
  }

  add(rows: readonly Row[]): void {
    const room = this.overflow.length > 0 ? 0 : Math.max(0, MAX_ROWS - this.items.length);
    this.list.editableList("addItems", rows.slice(0, room));
    this.overflow = [...this.overflow, ...rows.slice(room)];
    const { length } = this.overflow;
    this.overflowNote.text(
      length
        ? say({
            en: `${length} more rules are kept, but not shown.`,
            de: `${length} weitere Regeln bleiben erhalten, ohne Anzeige.`,
          })
        : "",
    );
  }

  private get items(): JQuery[] {
    return (this.list.editableList("items").toArray() as unknown as HTMLElement[]).map((item) => $(item));
  }

  private draw(item: JQuery, row: Row): void {
    const name = element("input", "selcall-rule-name").attr({ type: "text", placeholder: "Name" }).val(row.name);
    const pattern = element("input", "selcall-rule-pattern")
      .attr({ type: "text", placeholder: "68660110xx", spellcheck: "false" })
      .val(row.pattern);
    const explanation = element("div", "selcall-explanation");
    const explain = (): void => {
      try {
        const { protocol, fields } = explainPattern(parsePattern(row.pattern), language());
        const parts = fields.map(([field, value]) => element("span", "", `${field} `).append(element("b", "", value)));
        explanation
          .removeClass("selcall-fault")
          .empty()
          .append(element("b", "selcall-badge", protocol), parts);
      } catch (error) {
        explanation.addClass("selcall-fault").text(reasonOf(error));
      }
      pattern.toggleClass("input-error", explanation.hasClass("selcall-fault"));
    };
    item.addClass("selcall-rule").append(name, pattern, element("i", "fa fa-bell selcall-hit"), explanation);
    name.add(pattern).on("input", () => {
      Object.assign(row, { name: String(name.val()).trim(), pattern: String(pattern.val()).trim() });
      explain();
      this.trySample();
    });
    explain();
  }

  private trySample(): void {
    const typed = String(this.sample.val());
    const call = callFromDigits(typed);
    const patterns = this.rows.map(({ pattern }) => (patternFault(pattern) ? undefined : pattern));
    const { rules = [], group = false } = call ? new Matcher(patterns).match(call) : {};
    for (const [index, item] of this.items.entries()) item.toggleClass("selcall-matched", rules.includes(index));
    const hits = {
      en: `matches ${rules.length}${group ? ", as a group call" : ""}`,
      de: `${rules.length} Treffer${group ? ", als Gruppenruf" : ""}`,
    };
    const unreadable = { en: "5, 7, 8 or 10 digits", de: "5, 7, 8 oder 10 Stellen" };
    this.verdict.text(typed === "" ? "" : say(call ? hits : unreadable));
  }
}

export function patternFault(pattern: string): string | undefined {
  try {
    parsePattern(String(pattern ?? ""));
    return undefined;
  } catch (error) {
    return reasonOf(error);
  }
}
