import {
  type CallRecord,
  checkTimeZone,
  detailsOf,
  incidentOf,
  type Language,
  learnTemplates,
  type MarkedPage,
  parseTemplates,
  TEMPLATE_FIELDS,
  type TemplateField,
} from "@selcall/core/portable";
import { type EditorExtras, language, request, say } from "../../editor/red.js";
import { button, element, select } from "../../editor/widgets.js";

const MARKABLE: TemplateField[] = ["keyword", "street", "place", "coordinates"];
const MAX_HEARD_SHOWN = 5;
const SHOWN = ["keyword", "street", "place", "latitude", "longitude"] as const;

function previewOf(text: string): JQuery[] {
  const typed = (key: string): string => String($(`#node-input-${key}`).val());
  checkTimeZone(typed("timeZone"));
  const wording = {
    language: (typed("language") === "station" ? language() : typed("language")) as Language,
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

function resultsOn(pages: readonly string[]): JQuery[] {
  const templates = parseTemplates(String($("#node-input-templates").val()));
  if (pages.length === 0 || templates.length === 0) return [];
  const rows = pages.map((text) => {
    const details = detailsOf(templates, text);
    const found = SHOWN.flatMap((field) => details?.[field] ?? []).join(" · ");
    return element("div", "selcall-heard").append(
      element("div", "selcall-hint", text),
      element("b", "", details ? found : say({ en: "no template fits", de: "keine Vorlage passt" })),
    );
  });
  return [element("h4", "", say({ en: "The last pages heard", de: "Die letzten Meldungen" })), ...rows];
}

/** The user marks the parts of a page or of several, and the first templates follow. No page is stored. */
function addBuilder(container: JQuery, panel: JQuery): void {
  const templates = $("#node-input-templates").attr("rows", 3);
  const page = element("textarea").attr({ id: "selcall-page", rows: 3, spellcheck: "false" });
  const examples = new Map<string, MarkedPage>();
  let built: string[] = [];
  let heard: string[] = [];

  const preview = (): void => {
    const text = String(page.val());
    try {
      const views = [...(text ? previewOf(text) : []), ...resultsOn(heard.slice(0, MAX_HEARD_SHOWN))];
      panel
        .empty()
        .append(views)
        .toggle(views.length > 0);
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
    const kept = examples
      .get(value)
      ?.marks.filter((other) => other.field !== field && (other.to <= from || other.from >= to));
    examples.set(value, { page: value, marks: [...(kept ?? []), { field, from, to }] });
    const others = String(templates.val())
      .split("\n")
      .filter((line) => line && !built.includes(line));
    built = learnTemplates([...examples.values()], language());
    templates.val([...built, ...others].join("\n")).trigger("change");
  };
  page.on("input", preview);
  $("#node-input-templates, #node-input-language, #node-input-timeZone").on("input change", preview);

  const hint = say({
    en: "Paste a page, mark a part of it, and say what that is. If another page is misread, mark that one too.",
    de: "Eine Meldung einfügen, einen Teil markieren und sagen, was er ist. Wird eine andere falsch gelesen, auch diese markieren.",
  });
  const buttons = MARKABLE.map((field) => button(TEMPLATE_FIELDS[field], "tag", () => mark(field)));
  container.append(page, element("div", "selcall-hint", hint), element("div", "selcall-buttons").append(buttons));

  const offerHeard = (texts: string[]): void => {
    heard = texts;
    preview();
    const menu = select({ "": say({ en: "Take one that was heard", de: "Eine empfangene nehmen" }) });
    menu.append(texts.map((text) => element("option", "", text.slice(0, 50)).val(text)));
    if (texts.length > 0) container.prepend(menu.on("change", () => page.val(String(menu.val())).trigger("input")));
  };
  request<string[]>("GET", "pages").then(offerHeard, () => undefined);
}

export const editor: EditorExtras = {
  open: ({ type }) => addBuilder($("#selcall-builder"), $(`#selcall-panel-${type}`)),
};
