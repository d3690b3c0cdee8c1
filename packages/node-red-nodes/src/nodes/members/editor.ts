import type { Label, Rule } from "@selcall/core/portable";
import { type EditorExtras, type EditorNode, reasonOf, request, say } from "../../editor/red.js";
import { button, element, pickFile, toBase64 } from "../../editor/widgets.js";
import type { Preview } from "./routes.js";

const TYPING_MS = 400;
const SAMPLE = {
  en: "name;groups;ntfy;telegram;pushover\nAnna;Zug 1, Zug 2;anna-7f3k9",
  de: "Name;Gruppen;ntfy;Telegram;Pushover\nAnna;Zug 1, Zug 2;anna-7f3k9",
};

const ruleNames = (): string[] =>
  RED.nodes
    .filterNodes({ type: "selcall-qre-matcher" })
    .flatMap(({ rules }) => ((rules ?? []) as Rule[]).map(({ name }) => name));

function viewOf({ members, problems }: Preview): JQuery[] {
  const rows = members.map(({ name, groups, services }) =>
    element("tr").append(
      [name, groups.join(", ") || say({ en: "all", de: "alle" }), services.join(", ")].map((text) =>
        element("td", "", text),
      ),
    ),
  );
  const { length } = members;
  return [
    element(
      "b",
      "",
      say({ en: `${length} member${length === 1 ? "" : "s"}`, de: `${length} Mitglied${length === 1 ? "" : "er"}` }),
    ),
    ...problems.map((problem) => element("div", "selcall-fault", say(problem))),
    element("div", "selcall-preview").append(element("table").append(rows)),
  ];
}

function open({ id, type }: EditorNode): void {
  const [file, table, panel] = [
    $("#node-config-input-file"),
    $("#node-config-input-table"),
    $(`#selcall-panel-${type}`),
  ];
  /** What was wrong in an uploaded file has not reached the table. */
  let ofUpload: Label[] = [];
  let timer: number | undefined;

  const preview = async (): Promise<void> => {
    const draft = { id, file: file.val(), table: table.val() };
    const view = await request<Preview>("POST", "members/preview", { draft, rules: ruleNames() }).then(
      ({ members, problems }) => viewOf({ members, problems: [...ofUpload, ...problems] }),
      (error) => [element("div", "selcall-fault", reasonOf(error))],
    );
    panel
      .empty()
      .append(view)
      .toggle(!!(draft.file || draft.table));
  };
  const upload = async (): Promise<void> => {
    const bytes = toBase64(await pickFile());
    const answer = await request<{ table: string; problems: Label[] }>("POST", "members/upload", { bytes });
    ofUpload = answer.problems;
    table.val(answer.table);
    await preview();
  };

  table.attr({ placeholder: say(SAMPLE), wrap: "off" });
  table.after(
    element("div", "selcall-buttons").append(
      button({ en: "Upload CSV or .xlsx", de: "CSV oder .xlsx hochladen" }, "upload", upload),
    ),
  );
  file.add(table).on("input", () => {
    ofUpload = [];
    clearTimeout(timer);
    timer = window.setTimeout(preview, TYPING_MS);
  });
  void preview();
}

export const editor: EditorExtras = { open, label: ({ file }) => String(file ?? "") };
