import { type Language, STATUS_TO_CENTRE, STATUS_TO_VEHICLE } from "@selcall/core/portable";
import { type EditorExtras, say } from "../../editor/red.js";
import { element } from "../../editor/widgets.js";
import type { StatusTexts } from "./definition.js";

const COLUMNS = [
  {
    direction: "to-centre",
    title: { en: "Vehicle to centre", de: "Fahrzeug an Leitstelle" },
    standard: STATUS_TO_CENTRE,
  },
  {
    direction: "to-vehicle",
    title: { en: "Centre to vehicle", de: "Leitstelle an Fahrzeug" },
    standard: STATUS_TO_VEHICLE,
  },
] as const;
const STATUSES = [..."0123456789ABCDEF"];

const inputFor = (direction: string, status: string): JQuery => $(`#selcall-status-${direction}-${status}`);

export const fmsInterpreterEditor: EditorExtras = {
  open: (node) => {
    const texts = (node.statusTexts ?? {}) as StatusTexts;
    const cell = (direction: keyof StatusTexts, status: string): JQuery =>
      element("input")
        .attr({ type: "text", id: `selcall-status-${direction}-${status}` })
        .val(texts[direction]?.[status] ?? "");
    element("div", "selcall-statuses")
      .append(
        element("span"),
        COLUMNS.map(({ title }) => element("b", "", say(title))),
        STATUSES.flatMap((status) => [
          element("b", "", status),
          ...COLUMNS.map(({ direction }) => cell(direction, status)),
        ]),
      )
      .appendTo("#selcall-statusTexts");
    // An empty field shows the text that applies without it.
    $("#node-input-language")
      .on("change", function showStandard() {
        for (const { direction, standard } of COLUMNS) {
          for (const [i, status] of STATUSES.entries())
            inputFor(direction, status).attr("placeholder", standard[i][$(this).val() as Language]);
        }
      })
      .trigger("change");
  },
  save: (node) => {
    const texts: StatusTexts = {};
    for (const { direction } of COLUMNS) {
      for (const status of STATUSES) {
        const text = String(inputFor(direction, status).val()).trim();
        if (text) texts[direction] = { ...texts[direction], [status]: text };
      }
    }
    node.statusTexts = texts;
  },
};
