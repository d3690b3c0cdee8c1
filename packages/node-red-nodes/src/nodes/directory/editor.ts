import { type EditorExtras, request, say } from "../../editor/red.js";
import { element } from "../../editor/widgets.js";

async function showState(id: string, panel: JQuery): Promise<void> {
  const { count, problems = [] } = await request<{ count?: number; problems?: string[] }>("GET", `directories/${id}`);
  if (count === undefined) return;
  panel.show().append(
    element("div", "", say({ en: `As deployed: ${count} names.`, de: `Übernommen: ${count} Namen.` })),
    problems.map((problem) => element("div", "selcall-fault", problem)),
  );
}

export const editor: EditorExtras = {
  open: ({ id, type }) => void showState(id, $(`#selcall-panel-${type}`)).catch(() => undefined),
  label: ({ file }) => String(file ?? ""),
};
