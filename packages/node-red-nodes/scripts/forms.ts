// Edit dialogs and their texts, made from the nodes' definitions.

import type { Label, Language } from "@selcall/core/portable";
import type { Definition, Field } from "../src/framework/definition.js";

const NAME: Field = { kind: "text", label: { en: "Name", de: "Name" }, value: "" };

const escapeHtml = (text: string): string => text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

const textArea = (id: string, placeholder = ""): string =>
  `<textarea id="${id}" rows="8" spellcheck="false" placeholder="${escapeHtml(placeholder)}"></textarea>`;

export class Forms {
  private readonly texts = new Map<string, Label>([["language", { en: "en", de: "de" }]]);

  /** Every text that the forms so far refer to. */
  catalogue(language: Language): object {
    return { selcall: Object.fromEntries([...this.texts].map(([key, label]) => [key, label[language]])) };
  }

  template({ type, ports, fields, credentials = {} }: Definition): string {
    const prefix = ports ? "node-input" : "node-config-input";
    const row = (key: string, label: Label | undefined, control: string, hint?: Label, isHeading = false): string => {
      const caption = label ? this.text(`${type}-${key}`, label) : "";
      const hintLine = hint ? `<div class="selcall-hint" ${this.text(`${type}-${key}-hint`, hint)}></div>` : "";
      const value = `<div class="selcall-value">${control}<div class="selcall-fault"></div>${hintLine}</div>`;
      return `<div class="form-row${isHeading ? " selcall-heading" : ""}" id="selcall-row-${type}-${key}"><label for="${prefix}-${key}" ${caption}></label> ${value}</div>`;
    };
    const credentialRows = (field?: string): string[] =>
      Object.entries(credentials)
        .filter(([, { after }]) => after === field)
        .map(([key, { type: kind, label, hint, lines }]) => {
          const id = `${prefix}-${key}`;
          const control = lines ? textArea(id, lines) : `<input type="${kind}" id="${id}" autocomplete="off">`;
          return row(key, label, control, hint);
        });
    const fieldRows = Object.entries({ name: NAME, ...fields }).flatMap(([key, field]) => [
      row(
        key,
        field.kind === "flag" ? undefined : field.label,
        this.control(`${type}-${key}`, `${prefix}-${key}`, key, field),
        field.hint,
        field.isHeading,
      ),
      ...credentialRows(key),
    ]);
    const panel = `<div class="selcall-panel" id="selcall-panel-${type}"></div>`;
    const form = ['<div class="selcall-form">', ...fieldRows, ...credentialRows(), panel, "</div>"].join("\n");
    return `<script type="text/html" data-template-name="${type}">\n${form}\n</script>`;
  }

  private control(textKey: string, id: string, key: string, field: Field): string {
    switch (field.kind) {
      case "text":
        return `<input type="text" id="${id}" placeholder="${escapeHtml(field.placeholder ?? "")}">`;
      case "lines":
        return textArea(id, field.placeholder);
      case "number":
        return `<input type="text" inputmode="decimal" id="${id}">${field.unit ?? ""}`;
      case "flag":
        return `<label><input type="checkbox" id="${id}"><span ${this.text(textKey, field.label)}></span></label>`;
      case "choice": {
        const options = Object.entries(field.choices).map(
          ([value, label]) => `<option value="${value}" ${this.text(`${textKey}-${value}`, label)}></option>`,
        );
        return `<select id="${id}">${options.join("")}</select>`;
      }
      case "config":
        return `<input type="text" id="${id}" style="width: 100%">`;
      case "grid":
      case "custom":
        return `<div id="selcall-${key}"></div>`;
    }
  }

  private text(longKey: string, label: Label): string {
    const key = longKey.replace("selcall-", "");
    this.texts.set(key, label);
    return `data-i18n="selcall.${key}"`;
  }
}
