import type { GridTexts, Language, Setting } from "@selcall/core/portable";
import { say } from "./red.js";
import { element } from "./widgets.js";

type Grid = Extract<Setting, { kind: "grid" }>;

const inputFor = (key: string, column: string, row: string): JQuery => $(`#selcall-${key}-${column}-${row}`);

/** Folded away until it holds a text, since most users never need it. */
export function drawGrid(key: string, { rows, columns }: Grid, texts: GridTexts = {}): void {
  const cell = (column: string, row: string): JQuery =>
    element("input")
      .attr({ type: "text", id: `selcall-${key}-${column}-${row}` })
      .val(texts[column]?.[row] ?? "");
  const table = element("div", "selcall-grid")
    .css("grid-template-columns", `16px repeat(${Object.keys(columns).length}, 1fr)`)
    .append(
      element("span"),
      Object.values(columns).map(({ title }) => element("b", "", say(title))),
      rows.flatMap((row) => [element("b", "", row), ...Object.keys(columns).map((column) => cell(column, row))]),
    );
  element("details")
    .prop("open", Object.keys(texts).length > 0)
    .append(element("summary", "", say({ en: "Use my own", de: "Eigene verwenden" })), table)
    .appendTo(`#selcall-${key}`);
  // An empty field shows the text that applies without it.
  $("#node-input-language")
    .on("change", function showStandard() {
      for (const [column, { standard }] of Object.entries(columns)) {
        for (const [i, row] of rows.entries())
          inputFor(key, column, row).attr("placeholder", standard[i][$(this).val() as Language]);
      }
    })
    .trigger("change");
}

export function readGrid(key: string, { rows, columns }: Grid): GridTexts {
  const texts: GridTexts = {};
  for (const column of Object.keys(columns)) {
    for (const row of rows) {
      const text = String(inputFor(key, column, row).val()).trim();
      if (text) texts[column] = { ...texts[column], [row]: text };
    }
  }
  return texts;
}
