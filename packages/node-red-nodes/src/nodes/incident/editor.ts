import {
  buildTemplate,
  type CallRecord,
  checkTimeZone,
  incidentOf,
  type Language,
  type Mark,
  parseTemplates,
  TEMPLATE_FIELDS,
  type TemplateField,
} from "@selcall/core/portable";
import { type EditorExtras, language, request, say } from "../../editor/red.js";
import { button, element, select } from "../../editor/widgets.js";

const MARKABLE: TemplateField[] = ["keyword", "street", "place", "coordinates"];
const SHOWN = ["keyword", "street", "place", "latitude", "longitude"] as const;

function previewOf(text: string): JQuery[] {
  const typed = (key: string): string => String($(`#node-input-${key}`).val());
  checkTimeZone(typed("timeZone"));
  const wording = {
    language: typed("language") as Language,
    timeZone: typed("timeZone"),
    templates: parseTemplates(typed("templates")),
  };
  const call = {
    name: say({ en: "Station 1", de: "Wache 1" }),
    address: "",
    text,
    time: new Date().toISOString(),
  } as CallRecord;
  const incident = incidentOf([call], wording);
  const found = SHOWN.filter((field) => incident[field] !== undefined).map((field) =>
    element("div", "", `${say(TEMPLATE_FIELDS[field])}: `).append(element("b", "", String(incident[field]))),
  );
  const none = say({
    en: "No template fits this page; it is passed on whole.",
    de: "Keine Vorlage passt; die Meldung geht als Ganzes weiter.",
  });
  return [
    ...(found.length > 0 ? found : [element("div", "selcall-hint", none)]),
    element("div", "selcall-summary", incident.summary),
  ];
}

/** The user marks the parts of a page, and the first template follows. The page itself is not stored. */
function addBuilder(container: JQuery, panel: JQuery): void {
  const templates = $("#node-input-templates").attr("rows", 3);
  const page = element("textarea").attr({ id: "selcall-page", rows: 3, spellcheck: "false" });
  let marks: Mark[] = [];
  let built: string | undefined;

  const preview = (): void => {
    const text = String(page.val());
    try {
      panel
        .empty()
        .append(previewOf(text))
        .toggle(text !== "");
    } catch {
      // The field at fault says why.
      panel.hide();
    }
  };
  const mark = (field: TemplateField): void => {
    const { selectionStart: from, selectionEnd: to, value } = page[0] as HTMLTextAreaElement;
    if (value.slice(from, to).trim() === "")
      throw new Error(
        say({ en: "First mark that part of the page.", de: "Zuerst diesen Teil der Meldung markieren." }),
      );
    marks = [
      ...marks.filter((other) => other.field !== field && (other.to <= from || other.from >= to)),
      { field, from, to },
    ];
    const others = String(templates.val())
      .split("\n")
      .filter((line) => line && line !== built);
    built = buildTemplate(value, marks, language());
    templates.val([built, ...others].join("\n")).trigger("change");
  };
  page.on("input", () => {
    [marks, built] = [[], undefined];
    preview();
  });
  $("#node-input-templates, #node-input-language, #node-input-timeZone").on("input change", preview);

  const hint = say({
    en: "Paste a page, mark a part of it, and say what that is:",
    de: "Eine Meldung einfügen, einen Teil markieren und sagen, was er ist:",
  });
  const buttons = MARKABLE.map((field) => button(TEMPLATE_FIELDS[field], "tag", () => mark(field)));
  container.append(page, element("div", "selcall-hint", hint), element("div", "selcall-buttons").append(buttons));

  const offerHeard = (texts: string[]): void => {
    const menu = select({ "": say({ en: "Take one that was heard", de: "Eine empfangene nehmen" }) });
    menu.append(texts.map((text) => element("option", "", text.slice(0, 80)).val(text)));
    if (texts.length > 0) container.prepend(menu.on("change", () => page.val(String(menu.val())).trigger("input")));
  };
  request<string[]>("GET", "pages").then(offerHeard, () => undefined);
}

export const editor: EditorExtras = {
  open: ({ type }) => addBuilder($("#selcall-builder"), $(`#selcall-panel-${type}`)),
};
