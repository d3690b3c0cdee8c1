import { callFromDigits, type Rule, RuleSet } from "@selcall/core/portable";
import { say } from "../../editor/red.js";
import { element } from "../../editor/widgets.js";
import { drawRule, type Row } from "./rule-row.js";

/** More rows would make the dialog crawl. The rules past them are kept as they are. */
const MAX_ROWS = 300;

/** The rules in the matcher's dialog, each explained and tried as it is typed. */
export class RuleList {
  private readonly list = element("ol");
  private readonly sample = element("input").attr({ type: "text", id: "selcall-sample", placeholder: "6866011031" });
  private readonly sampleText = element("input").attr({ type: "text", id: "selcall-sample-text", placeholder: "Text" });
  private readonly verdict = element("span", "selcall-hint");
  private readonly overflowNote = element("div", "selcall-hint");
  private overflow: Row[] = [];

  constructor(container: JQuery, rules: readonly Rule[]) {
    const tryOut = element("div", "selcall-try").append(
      element("span", "", say({ en: "Try a call", de: "Ruf ausprobieren" })),
      this.sample,
      this.sampleText,
      this.verdict,
    );
    container.append(this.list, this.overflowNote, tryOut);
    this.list.editableList({
      sortable: true,
      removable: true,
      height: 340,
      addButton: say({ en: "rule", de: "Regel" }),
      addItem: (item: JQuery, _index: number, row: Partial<Row>) =>
        drawRule(item, Object.assign(row, { name: row.name ?? "", pattern: row.pattern ?? "" }), () =>
          this.trySample(),
        ),
      removeItem: () => this.trySample(),
    });
    this.sample.add(this.sampleText).on("input", () => this.trySample());
    this.add(rules.map((rule, port) => ({ ...structuredClone(rule), port })));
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

  /** As if it came now, from any source, and had a name. */
  private trySample(): void {
    const [typed, text] = [this.sample, this.sampleText].map((input) => String(input.val()));
    const call = callFromDigits(typed);
    const testable = this.rows.map((row) => ({
      ...row,
      conditions: row.conditions?.map((each) => (each.kind === "source" ? { kind: "listed" as const } : each)),
    }));
    const zone = $("#node-input-timeZone:not(.input-error)").val() as string | undefined;
    const { rules = [], group = false } = call
      ? new RuleSet(testable, () => undefined, zone).match({ ...call, ...(text && { text }) }, true)
      : {};
    for (const [index, item] of this.items.entries()) item.toggleClass("selcall-matched", rules.includes(index));
    const hits = {
      en: `matches ${rules.length}${group ? ", as a group call" : ""}`,
      de: `${rules.length} Treffer${group ? ", als Gruppenruf" : ""}`,
    };
    const unreadable = { en: "5, 7, 8 or 10 digits", de: "5, 7, 8 oder 10 Stellen" };
    this.verdict.text(typed === "" ? "" : say(call ? hits : unreadable));
  }
}
