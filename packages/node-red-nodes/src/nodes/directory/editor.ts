import type { Label } from "@selcall/core/portable";
import { type EditorExtras, type EditorNode, reasonOf, request, say } from "../../editor/red.js";
import { button, element, pickFile, toBase64 } from "../../editor/widgets.js";
import type { Preview } from "./routes.js";

const TYPING_MS = 400;

function viewOf({ count, first, problems }: Preview): JQuery[] {
  const rows = first.map(({ address, name, protocol }) =>
    element("tr").append([address, name, protocol].map((text) => element("td", "", text))),
  );
  return [
    element(
      "b",
      "",
      say({ en: `${count} name${count === 1 ? "" : "s"}`, de: `${count} Name${count === 1 ? "" : "n"}` }),
    ),
    ...problems.map((problem) => element("div", "selcall-fault", say(problem))),
    element("div", "selcall-preview").append(element("table").append(rows)),
  ];
}

function open({ type }: EditorNode): void {
  const [file, entries, joinNames] = ["file", "entries", "joinNames"].map((key) => $(`#node-config-input-${key}`));
  const [panel, whereFrom] = [$(`#selcall-panel-${type}`), element("div", "selcall-hint").insertAfter(file)];
  /** What was wrong in an uploaded file has not reached the table. */
  let ofUpload: Label[] = [];
  let timer: number | undefined;

  const preview = async (): Promise<void> => {
    const draft = { file: file.val(), entries: entries.val(), joinNames: joinNames.prop("checked") };
    const view = await request<Preview>("POST", "directories/preview", draft).then(
      (found) => {
        whereFrom.text(say({ en: `A path starts in ${found.folder}.`, de: `Ein Pfad beginnt in ${found.folder}.` }));
        return viewOf({ ...found, problems: [...ofUpload, ...found.problems] });
      },
      (error) => [element("div", "selcall-fault", reasonOf(error))],
    );
    panel
      .empty()
      .append(view)
      .toggle(!!(draft.file || draft.entries));
  };
  const upload = async (): Promise<void> => {
    const bytes = toBase64(await pickFile());
    const answer = await request<{ entries: string; problems: Label[] }>("POST", "directories/upload", { bytes });
    ofUpload = answer.problems;
    entries.val(answer.entries);
    await preview();
  };

  entries.after(
    element("div", "selcall-buttons").append(button({ en: "Upload a list", de: "Liste hochladen" }, "upload", upload)),
  );
  file
    .add(entries)
    .add(joinNames)
    .on("input", () => {
      ofUpload = [];
      clearTimeout(timer);
      timer = window.setTimeout(preview, TYPING_MS);
    });
  void preview();
}

export const editor: EditorExtras = { open, label: ({ file }) => String(file ?? "") };
