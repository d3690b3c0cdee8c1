import type { Label } from "@selcall/core/portable";
import { reasonOf, say } from "./red.js";
import { button, element, pickFile, toBase64 } from "./widgets.js";

const TYPING_MS = 400;

/** A config node's table, which is typed, uploaded or read from a file. */
export interface TableDialog {
  panel: JQuery;
  file: JQuery;
  table: JQuery;
  /** A further input that changes what is understood. */
  option?: JQuery;
  uploadLabel: Label;
  /** Turns a file, in base64, into the table's text. */
  upload(bytes: string): Promise<{ text: string; problems: Label[] }>;
  /** What the runtime makes of the inputs as they are now. */
  preview(): Promise<{ heading: Label; problems: Label[]; rows: (string | undefined)[][] }>;
}

/** Adds the upload button, and keeps the panel showing what was understood. */
export function showTablePreview({
  panel,
  file,
  table,
  option = $(),
  uploadLabel,
  upload,
  preview,
}: TableDialog): void {
  /** What was wrong in an uploaded file has not reached the table. */
  let ofUpload: Label[] = [];
  let timer: number | undefined;

  const draw = async (): Promise<void> => {
    const isFilled = !!(file.val() || table.val());
    const view = await preview().then(
      ({ heading, problems, rows }) => [
        element("b", "", say(heading)),
        ...[...ofUpload, ...problems].map((problem) => element("div", "selcall-fault", say(problem))),
        element("div", "selcall-preview").append(
          element("table").append(rows.map((row) => element("tr").append(row.map((text) => element("td", "", text))))),
        ),
      ],
      (error) => [element("div", "selcall-fault", reasonOf(error))],
    );
    panel.empty().append(view).toggle(isFilled);
  };
  const takeFile = async (): Promise<void> => {
    const { text, problems } = await upload(toBase64(await pickFile()));
    ofUpload = problems;
    table.val(text);
    await draw();
  };

  table.after(element("div", "selcall-buttons").append(button(uploadLabel, "upload", takeFile)));
  file
    .add(table)
    .add(option)
    .on("input", () => {
      ofUpload = [];
      clearTimeout(timer);
      timer = window.setTimeout(draw, TYPING_MS);
    });
  void draw();
}
