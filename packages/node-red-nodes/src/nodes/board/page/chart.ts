import { HOUR_MS } from "../contract.js";
import { byId, clockOf, dayOf, fill, load, make, say } from "./dom.js";

export type Span = "hours" | "days";
const BARS = { hours: 24, days: 30 };
const LABEL_EVERY = 6;

/** The start of each bar and the end of the last, by the local clock. */
function edgesOf(span: Span): Date[] {
  const now = new Date();
  const hourMs = Math.floor(now.getTime() / HOUR_MS) * HOUR_MS;
  return Array.from({ length: BARS[span] + 1 }, (_, i) => {
    const back = BARS[span] - 1 - i;
    return span === "hours"
      ? new Date(hourMs - back * HOUR_MS)
      : new Date(now.getFullYear(), now.getMonth(), now.getDate() - back);
  });
}

export async function drawChart(span: Span): Promise<void> {
  const hours: [number, number][] = await (await load("hours.json")).json();
  const edges = edgesOf(span);
  const counts = edges
    .slice(1)
    .map((end, i) => hours.filter(([ms]) => ms >= +edges[i] && ms < +end).reduce((sum, [, calls]) => sum + calls, 0));
  const [top, total] = [Math.max(...counts), counts.reduce((sum, count) => sum + count)];
  const bars = counts.map((count, i) => {
    const when = span === "hours" ? clockOf(edges[i]) : dayOf(edges[i]);
    const bar = make(
      "div",
      "bar",
      count === top && i === counts.lastIndexOf(top) && top > 0 && make("b", "", String(top)),
    );
    bar.style.height = `${(100 * count) / (top || 1)}%`;
    return Object.assign(
      make("div", "column", bar, i % LABEL_EVERY === 0 && make("span", "", when.replace(/^\D+?[.,]+ /, ""))),
      { title: `${when}: ${count}` },
    );
  });
  fill(byId("bars"), ...bars);
  byId("total").textContent = say({
    en: `${total} call${total === 1 ? "" : "s"}`,
    de: `${total} Ruf${total === 1 ? "" : "e"}`,
  });
}
