import { type Rule, RuleSet } from "@selcall/core/portable";
import { language, request, say } from "../editor/red.js";
import { button, element } from "../editor/widgets.js";
import { definition as matcher } from "../nodes/qre-matcher/definition.js";
import { makeRule } from "./make-rule.js";
import type { Snapshot } from "./snapshot.js";

type Unnamed = NonNullable<Snapshot["log"]>["unnamed"];

/** The addresses that have neither a name nor a rule. It is hidden while there are none. */
export class UnnamedView {
  private readonly heading = element("summary");
  private readonly rows = element("div", "selcall-log");
  readonly root = element("details", "selcall-unnamed").prop("open", true).append(this.heading, this.rows).hide();
  private readonly player = new Audio();
  private latest: Unnamed = [];

  constructor() {
    RED.events.on("nodes:change", ({ type }: { type: string }) => type === matcher.type && this.show(this.latest));
  }

  show(all: Unnamed): void {
    this.latest = all;
    // A rule that takes any address names none.
    const rules = (all.length > 0 ? RED.nodes.filterNodes({ type: matcher.type }) : [])
      .flatMap(({ rules }) => (Array.isArray(rules) ? (rules as Rule[]) : []))
      .flatMap(({ name, pattern }) => (/\d/.test(pattern) ? { name, pattern } : []));
    const ruleSet = new RuleSet(rules, () => undefined);
    const unnamed = all.filter(({ call }) => ruleSet.match(call, true).rules.length === 0);
    this.heading.text(`${say({ en: "Heard, with no name", de: "Gehört, ohne Namen" })} (${unnamed.length})`);
    this.rows.empty().append(unnamed.map((entry) => this.rowOf(entry)));
    this.root.toggle(unnamed.length > 0);
  }

  private rowOf({ call, count, key, hasSound }: Unnamed[number]): JQuery {
    const time = new Date(call.time).toLocaleString(language(), {
      weekday: "short",
      hour12: false,
      hour: "2-digit",
      minute: "2-digit",
    });
    return element("div", "selcall-line").append(
      element("code", "", key.slice(key.indexOf(":") + 1)),
      element("span", "selcall-hint selcall-grow", `${count}× · ${time}`),
      hasSound ? button({ en: "Listen", de: "Anhören" }, "volume-up", () => this.play(key)) : [],
      button({ en: "Rule", de: "Regel" }, "plus", () => makeRule(call)),
    );
  }

  /** A second click stops it. */
  private async play(key: string): Promise<void> {
    const { player } = this;
    if (!player.paused && player.title === key) return player.pause();
    const { wav } = await request<{ wav: string }>("GET", `monitor/announcement?${$.param({ key })}`);
    await Object.assign(player, { title: key, src: `data:audio/wav;base64,${wav}` }).play();
  }
}
