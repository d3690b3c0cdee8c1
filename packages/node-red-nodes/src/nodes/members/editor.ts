import type { Label, Rule } from "@selcall/core/portable";
import { type EditorExtras, type EditorNode, request, say } from "../../editor/red.js";
import { showTablePreview } from "../../editor/table-dialog.js";
import type { Preview } from "./routes.js";

const SAMPLE = {
  en: "name;groups;ntfy;telegram;pushover;email\nAnna;Zug 1, Zug 2;anna-7f3k9",
  de: "Name;Gruppen;ntfy;Telegram;Pushover;E-Mail\nAnna;Zug 1, Zug 2;anna-7f3k9",
};

const ruleNames = (): string[] =>
  RED.nodes
    .filterNodes({ type: "selcall-qre-matcher" })
    .flatMap(({ rules }) => ((rules ?? []) as Rule[]).map(({ name }) => name));

function open({ id, type }: EditorNode): void {
  const [file, table] = ["file", "table"].map((key) => $(`#node-config-input-${key}`));
  table.attr({ placeholder: say(SAMPLE), wrap: "off" });
  showTablePreview({
    panel: $(`#selcall-panel-${type}`),
    file,
    table,
    uploadLabel: { en: "Upload CSV or .xlsx", de: "CSV oder .xlsx hochladen" },
    upload: async (bytes) => {
      const answer = await request<{ table: string; problems: Label[] }>("POST", "members/upload", { bytes });
      return { text: answer.table, problems: answer.problems };
    },
    preview: async () => {
      const draft = { id, file: file.val(), table: table.val() };
      const { members, problems } = await request<Preview>("POST", "members/preview", { draft, rules: ruleNames() });
      const { length } = members;
      return {
        heading: {
          en: `${length} member${length === 1 ? "" : "s"}`,
          de: `${length} Mitglied${length === 1 ? "" : "er"}`,
        },
        problems,
        rows: members.map(({ name, groups, services }) => [
          name,
          groups.join(", ") || say({ en: "all", de: "alle" }),
          services.join(", "),
        ]),
      };
    },
  });
}

export const editor: EditorExtras = { open, label: ({ file }) => String(file ?? "") };
