import type { Label } from "@selcall/core/portable";
import { type EditorExtras, type EditorNode, request, say } from "../../editor/red.js";
import { showTablePreview } from "../../editor/table-dialog.js";
import { element } from "../../editor/widgets.js";
import type { Preview } from "./routes.js";

function open({ type }: EditorNode): void {
  const [file, table, joinNames] = ["file", "entries", "joinNames"].map((key) => $(`#node-config-input-${key}`));
  const whereFrom = element("div", "selcall-hint").insertAfter(file);
  showTablePreview({
    panel: $(`#selcall-panel-${type}`),
    file,
    table,
    option: joinNames,
    uploadLabel: { en: "Upload a list", de: "Liste hochladen" },
    upload: async (bytes) => {
      const answer = await request<{ entries: string; problems: Label[] }>("POST", "directories/upload", { bytes });
      return { text: answer.entries, problems: answer.problems };
    },
    preview: async () => {
      const draft = { file: file.val(), entries: table.val(), joinNames: joinNames.prop("checked") };
      const { count, first, problems, folder } = await request<Preview>("POST", "directories/preview", draft);
      whereFrom.text(say({ en: `A path starts in ${folder}.`, de: `Ein Pfad beginnt in ${folder}.` }));
      return {
        heading: { en: `${count} name${count === 1 ? "" : "s"}`, de: `${count} Name${count === 1 ? "" : "n"}` },
        problems,
        rows: first.map(({ address, name, protocol }) => [address, name, protocol]),
      };
    },
  });
}

export const editor: EditorExtras = { open, label: ({ file }) => String(file ?? "") };
