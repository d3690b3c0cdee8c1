import { describeCall, inLanguage, protocolNamed } from "@selcall/core/portable";
import { fatesInWords } from "../../../framework/fate.js";
import { repliesInWords } from "../../../framework/reply.js";
import type { LoggedCall } from "../contract.js";
import { drawChart, type Span } from "./chart.js";
import { byId, clockOf, dayOf, fill, isToday, language, load, make, say, urlOf } from "./dom.js";

const PAGE = 50;
const MAX_SHOWN = 1000;
const PACE_MS = { typing: 200, live: 1000 };

function rowOf(logged: LoggedCall): HTMLElement {
  const call = inLanguage(logged, language);
  const time = new Date(call.time);
  const kind = protocolNamed(call.protocol)?.label[language];
  const details = describeCall({ ...call, text: undefined }, language).replace(/ {2}/g, " · ");
  const channel = [
    call.source,
    call.frequency &&
      `${(call.frequency / 1e6).toLocaleString(language, { minimumFractionDigits: 3, maximumFractionDigits: 5 })} MHz`,
  ]
    .filter(Boolean)
    .join(" ");
  return make(
    "li",
    call.fates.some(({ kind }) => kind === "repeat") ? "repeat" : "",
    make("time", "", clockOf(time, true), !isToday(time) && make("small", "", dayOf(time))),
    make(
      "div",
      "who",
      make("b", "", call.name ?? call.address),
      make("small", "", [kind, call.name && call.address, channel].filter(Boolean).join(" · ")),
    ),
    make("div", "what", call.text, details && make(call.text ? "small" : "span", "", details)),
    make(
      "div",
      "fates",
      ...[...fatesInWords(call.fates, language), ...repliesInWords(call.replies, language)].map(({ kind, text }) =>
        make("span", kind, text),
      ),
    ),
  );
}

/** The list of calls with its search, and the chart above it. */
export class HistoryView {
  private shown = PAGE;
  private span: Span = "hours";
  private timer?: number;
  private serial = 0;

  constructor() {
    byId("search").oninput = () => {
      this.shown = PAGE;
      clearTimeout(this.timer);
      this.timer = window.setTimeout(() => this.refresh(), PACE_MS.typing);
    };
    byId("search").onsubmit = (event) => event.preventDefault();
    byId("more").onclick = () => {
      this.shown += 2 * PAGE;
      void this.refresh();
    };
    byId<HTMLSelectElement>("span").onchange = ({ target }) => {
      this.span = (target as HTMLSelectElement).value as Span;
      void this.refresh();
    };
    void this.refresh();
  }

  noteChange(): void {
    this.timer ??= window.setTimeout(() => this.refresh(), PACE_MS.live);
  }

  private query(): Record<string, string> {
    const typed = (id: string): string => byId<HTMLInputElement>(id).value;
    const midnight = (day: string, later: number): string => {
      const [year, month, date] = day.split("-").map(Number);
      return year >= 1971 && year <= 9999 ? new Date(year, month - 1, date + later).toISOString() : "";
    };
    return { q: typed("words"), from: midnight(typed("from"), 0), to: midnight(typed("to"), 1) };
  }

  private async refresh(): Promise<void> {
    const [query, serial, note] = [this.query(), ++this.serial, byId("note")];
    this.timer = undefined;
    byId<HTMLAnchorElement>("csv").href = urlOf("calls.csv", {
      ...query,
      zone: Intl.DateTimeFormat().resolvedOptions().timeZone,
    });
    try {
      const response = await load("calls.json", { ...query, limit: String(Math.min(this.shown, MAX_SHOWN)) });
      const calls: LoggedCall[] = await response.json();
      if (serial !== this.serial) return;
      const hasMore = response.headers.has("x-next");
      fill(byId("calls"), ...calls.map(rowOf));
      byId("more").hidden = !hasMore || this.shown >= MAX_SHOWN;
      const none = calls.length === 0 && say({ en: "No calls.", de: "Keine Rufe." });
      fill(
        note,
        none,
        hasMore &&
          this.shown >= MAX_SHOWN &&
          say({
            en: "For more, narrow the search or take the CSV file.",
            de: "Für mehr die Suche eingrenzen oder die CSV-Datei laden.",
          }),
      );
      await drawChart(this.span);
    } catch (error) {
      fill(
        note,
        `${say({ en: "The history cannot be read", de: "Der Verlauf ist nicht lesbar" })}: ${(error as Error).message}`,
      );
    }
  }
}
