import type { GridTexts } from "@selcall/core/portable";
import { TIME_ZONE } from "../framework/common-fields.js";
import { type Definition, type Field, isShown, readField, SETTINGS_VERSION } from "../framework/definition.js";
import { drawGrid, readGrid } from "./grid.js";
import { type EditorExtras, type EditorNode, language, reasonOf, say } from "./red.js";
import { offerOwnZone } from "./time-zone.js";

const COLOUR = "#d9a79c";
/** Node-RED fills this in only when the flow runs. */
const ENVIRONMENT_VARIABLE = /^\$\{[^}]+\}$/;

export function registerInEditor(definition: Definition, extras: EditorExtras = {}): void {
  const { type, title, ports, fields, credentials } = definition;
  const inputOf = (key: string): JQuery => $(`#${ports ? "node-input" : "node-config-input"}-${key}`);
  const typedValue = (key: string): unknown =>
    fields[key].kind === "flag" ? inputOf(key).prop("checked") : inputOf(key).val();
  let inDialog: EditorNode | undefined;

  const faultOf = (field: Field, value: unknown, node: EditorNode): string | undefined => {
    const currentValue = (key: string): unknown =>
      node === inDialog ? typedValue(key) : (node[key] ?? fields[key].value);
    if (!isShown(field, currentValue) || ENVIRONMENT_VARIABLE.test(String(value))) return undefined;
    try {
      readField(field, value);
      return undefined;
    } catch (error) {
      return reasonOf(error);
    }
  };

  const defaultOf = (field: Field): object => {
    if (field.kind === "config") return { value: "", type: field.type, required: field.required === true };
    return {
      // Node-RED reads this when a node is made, by when the user's language is known.
      get value(): unknown {
        return field.startsAs?.[language()] ?? field.value;
      },
      // Node-RED takes a text as the reason only from a validator with two parameters.
      validate(this: EditorNode, value: unknown, _options: unknown): true | string {
        const fault = faultOf(field, value, this);
        return fault === undefined || `${say(field.label)}: ${fault}`;
      },
    };
  };

  const refresh = (node: EditorNode): void => {
    for (const [key, credential] of Object.entries(credentials ?? {}))
      $(`#selcall-row-${type}-${key}`).toggle(isShown(credential, typedValue));
    for (const [key, field] of Object.entries(fields)) {
      const row = $(`#selcall-row-${type}-${key}`).toggle(isShown(field, typedValue));
      if (field.kind === "custom" || field.kind === "config" || field.kind === "grid") continue;
      // An empty field is marked by its frame, and needs no words.
      row.find(".selcall-fault").text(typedValue(key) ? (faultOf(field, typedValue(key), node) ?? "") : "");
    }
  };

  const leaveDialog = (): void => {
    inDialog = undefined;
  };

  RED.nodes.registerType(type, {
    ...(ports
      ? {
          category: "selcall",
          color: COLOUR,
          icon: `selcall-${ports.icon}.svg`,
          inputs: 1,
          outputs: ports.outputs.length,
          align: ports.outputs.length === 0 ? "right" : "left",
          inputLabels: () => say(ports.input),
          outputLabels: (index: number) => say(ports.outputs[index]),
        }
      : { category: "config" }),
    credentials:
      credentials && Object.fromEntries(Object.entries(credentials).map(([key, { type }]) => [key, { type }])),
    paletteLabel: () => say(title),
    label(this: EditorNode): string {
      return this.name || extras.label?.(this) || say(title);
    },
    labelStyle(this: EditorNode): string {
      return this.name ? "node_label_italic" : "";
    },
    oneditprepare(this: EditorNode): void {
      inDialog = this;
      for (const [key, field] of Object.entries(fields)) {
        // A flow from an earlier release, or one written by hand, lacks some settings.
        if (field.kind === "grid") drawGrid(key, field, this[key] as GridTexts | undefined);
        else if (this[key] === undefined && field.kind === "flag")
          inputOf(key).prop("checked", field.upgrade?.(this) ?? field.value);
        else if (this[key] === undefined && field.kind !== "config")
          inputOf(key).val(String(field.upgrade?.(this) ?? field.value));
        if (field.label === TIME_ZONE.label) void offerOwnZone(inputOf(key)).catch(() => undefined);
        inputOf(key).on("input change", () => refresh(this));
      }
      extras.open?.(this);
      refresh(this);
    },
    oneditsave(this: EditorNode): void {
      for (const [key, field] of Object.entries(fields)) if (field.kind === "grid") this[key] = readGrid(key, field);
      extras.save?.(this);
      leaveDialog();
    },
    oneditcancel: leaveDialog,
    oneditdelete: leaveDialog,
    ...extras.overrides,
    onpaletteadd(): void {
      // The palette searches this attribute, and has no other place for keywords.
      $(`.red-ui-palette-node[data-palette-type="${type}"]`).attr(
        "data-palette-label",
        `${say(title)} ${definition.keywords ?? ""}`,
      );
      (extras.overrides?.onpaletteadd as (() => void) | undefined)?.();
    },
    defaults: {
      name: { value: "" },
      version: { value: SETTINGS_VERSION },
      ...Object.fromEntries(Object.entries(fields).map(([key, field]) => [key, defaultOf(field)])),
      ...extras.overrides?.defaults,
    },
  });
}
