import { type CallRecord, type Label, type Rule, SAMPLE_CALL, sampleCallFor } from "@selcall/core/portable";
import { language, reasonOf, request, say } from "../editor/red.js";
import { offerStationZone } from "../editor/time-zone.js";
import { button, element } from "../editor/widgets.js";
import { labelOf, definition as matcher } from "../nodes/qre-matcher/definition.js";
import { ChannelsView } from "./channels-view.js";
import { addWaysIn } from "./entry.js";
import { callView, rejectionView } from "./log-view.js";
import type { Snapshot } from "./snapshot.js";
import { UnnamedView } from "./unnamed-view.js";

const TAB_ID = "selcall-monitor";
const SHOW_ACTION = "selcall:show-monitor";
const MAX_RULES_OFFERED = 300;
const POLL_MS = { usual: 250, afterError: 5000 };

const TEXT = {
  sources: { en: "Sources", de: "Quellen" },
  calls: { en: "Calls", de: "Rufe" },
  rejected: { en: "Rejected", de: "Verworfen" },
  none: { en: "None yet.", de: "Noch keine." },
  noSource: {
    en: "Add an audio source to a flow, and deploy.",
    de: "Eine Audioquelle in einen Flow setzen und übernehmen.",
  },
  test: { en: "Send test call", de: "Testruf senden" },
} satisfies Record<string, Label>;

/** The monitor. It polls only while it can be seen. */
class Sidebar {
  readonly root = element("div", "selcall-monitor");
  private readonly advice = element("div", "selcall-advices");
  private readonly zone = element("div");
  private readonly rules = element("select").attr("aria-label", say({ en: "Rule to test", de: "Zu testende Regel" }));
  private readonly typed = element("input", "selcall-grow").attr({ type: "text", "aria-label": say(TEXT.test) });
  private readonly sources = element("div", "selcall-sources");
  private readonly channels = new ChannelsView();
  private readonly calls = element("div", "selcall-log selcall-calls");
  private readonly unnamed = new UnnamedView();
  private readonly rejections = element("div", "selcall-log selcall-rejections");
  private readonly rejectedCount = element("span");
  /** What has come while the mouse is over the calls, so that no button moves away under it. */
  private heldBack?: Snapshot["log"];
  private latest: Pick<Snapshot, "cursor" | "sources"> = { cursor: 0, sources: [] };
  private drawn = "";
  private visible = false;
  private polling = false;

  constructor() {
    const typed = this.typed.val(SAMPLE_CALL);
    this.rules.hide().on("change", () => typed.val(String(this.rules.val())));
    RED.events.on("deploy", () => this.visible && this.readFlows());
    const heading = (label: Label): JQuery => element("h4", "", say(label));
    this.root.append(
      this.advice,
      this.zone,
      heading(TEXT.sources),
      this.sources,
      this.channels.root,
      this.rules,
      element("div", "selcall-line").append(
        typed,
        button(TEXT.test, "play", () => this.sendTest(String(typed.val()))),
      ),
      heading(TEXT.calls),
      this.calls.append(element("div", "selcall-hint", say(TEXT.none))),
      this.unnamed.root,
      element("details").append(
        element("summary", "", say(TEXT.rejected)).append(this.rejectedCount),
        this.rejections.append(element("div", "selcall-hint", say(TEXT.none))),
      ),
    );
    new IntersectionObserver((entries) => {
      this.visible = entries.at(-1)?.isIntersecting === true;
      if (this.visible) this.readFlows();
      void this.poll();
    }).observe(this.root[0]);
    document.addEventListener("visibilitychange", () => void this.poll());
  }

  /** A test call is made from one of the user's rules, unless they have typed their own. */
  private readFlows(): void {
    const samples = RED.nodes
      .filterNodes({ type: matcher.type })
      .flatMap(({ rules }) => (Array.isArray(rules) ? (rules as Rule[]) : []).slice(0, MAX_RULES_OFFERED))
      .flatMap((rule, index) => {
        const call = sampleCallFor(rule);
        return call
          ? element("option", "", `${say({ en: "Rule", de: "Regel" })} ${labelOf(rule, index)}`).val(call)
          : [];
      });
    const picked = this.rules.find(":selected").text();
    const isTyped = ![SAMPLE_CALL, this.rules.val()].includes(this.typed.val() as string);
    this.rules
      .empty()
      .append(samples)
      .toggle(samples.length > 0);
    samples.find((option) => option.text() === picked)?.prop("selected", true);
    if (!isTyped && samples.length > 0) this.rules.trigger("change");
    offerStationZone(this.zone).catch(() => undefined);
  }

  private async poll(): Promise<void> {
    if (this.polling) return;
    this.polling = true;
    while (this.visible && !document.hidden) {
      let waitMs = POLL_MS.usual;
      try {
        const query = $.param({ since: this.latest.cursor, language: language(), listen: this.channels.listeningTo });
        this.show(await request<Snapshot>("GET", `monitor?${query}`));
      } catch (error) {
        this.advice.empty().append(element("div", "selcall-advice", reasonOf(error)));
        this.drawn = "";
        waitMs = POLL_MS.afterError;
      }
      await new Promise((resolve) => setTimeout(resolve, waitMs));
    }
    this.polling = false;
  }

  private show(snapshot: Snapshot): void {
    const { log = this.heldBack } = snapshot;
    this.latest = snapshot;
    this.showState(snapshot);
    this.channels.update(snapshot);
    const isPointedAt = this.calls.find(".selcall-call:hover").length > 0;
    this.heldBack = isPointedAt ? log : undefined;
    this.calls.toggleClass("selcall-held", !!this.heldBack);
    if (!log || isPointedAt) return;
    this.unnamed.show(log.unnamed);
    if (log.calls.length > 0)
      this.calls.empty().append(log.calls.toReversed().map((call) => callView(call, (heard) => this.sendTest(heard))));
    if (log.rejections.length === 0) return;
    this.rejections.empty().append(log.rejections.toReversed().map(rejectionView));
    this.rejectedCount.text(` (${log.rejections.length})`);
  }

  private showState({ sources, findings, advice: others }: Snapshot): void {
    const advice = [...findings, ...others];
    const state = JSON.stringify([sources.map(({ name, text }) => [name, text]), advice]);
    if (state === this.drawn) return;
    this.drawn = state;
    this.advice.empty().append(
      advice.map(({ about, text, id }) =>
        element("div", "selcall-advice", `${say(text)} `)
          .prepend(element("b", "", `${about}: `))
          .append(id ? button({ en: "Show", de: "Zeigen" }, "search", () => RED.view.reveal(id)) : []),
      ),
    );
    this.sources
      .empty()
      .append(
        sources.map(({ name, health, text, label }) =>
          element("div", "selcall-line").append(
            element("i", `fa fa-circle ${health === "ok" ? "selcall-good" : health === "idle" ? "" : "selcall-fault"}`),
            element("b", "", name),
            element("span", "selcall-text", health === "ok" ? "" : label ? say(label) : text),
          ),
        ),
      );
    if (sources.length === 0) this.sources.append(element("div", "selcall-hint", say(TEXT.noSource)));
  }

  /** Through the source that heard the call, else the selected source, else the first. */
  private async sendTest(call: CallRecord | string): Promise<void> {
    // The latest snapshot may be from the middle of a deploy, when no source runs.
    const { sources } = this.latest.sources.length > 0 ? this.latest : await request<Snapshot>("GET", "monitor");
    const selected = RED.view.selection().nodes ?? [];
    const source =
      sources.find(({ id }) => typeof call !== "string" && call.sourceId === id) ??
      sources.find(({ id }) => selected.some((node) => node.id === id)) ??
      sources[0];
    if (!source) throw new Error(say(TEXT.noSource));
    await request("POST", `sources/${source.id}/test`, { call });
  }
}

export function addSidebar(): void {
  RED.actions.add(SHOW_ACTION, () => RED.sidebar.show(TAB_ID));
  addWaysIn(() => RED.sidebar.show(TAB_ID));
  RED.sidebar.addTab({
    id: TAB_ID,
    label: "selcall",
    name: say({ en: "selcall monitor", de: "selcall-Monitor" }),
    iconClass: "fa fa-signal",
    content: new Sidebar().root,
    action: SHOW_ACTION,
    pinned: true,
    enableOnEdit: true,
  });
}

export function removeSidebar(): void {
  $("#selcall-header-button").remove();
  RED.sidebar.removeTab(TAB_ID);
  RED.actions.remove(SHOW_ACTION);
}
