// A node's definition is the one source of its settings, defaults, validation, form and labels. Editor and runtime both
// read it, so it must need nothing from Node.

import { about, type Label, LabelledError, type Setting, type ValueOf } from "@selcall/core/portable";

/** The format of a node's settings in a stored flow. */
export const SETTINGS_VERSION = 1;

export type Field = {
  /** It opens a section of the form. */
  isHeading?: boolean;
  /** Its value for a node that was saved before this setting existed, where that is not its default. */
  upgrade?(stored: Record<string, unknown>): unknown;
} & (
  | Setting
  | (Pick<Setting, "label" | "hint" | "when" | "startsAs"> &
      (
        | { kind: "config"; value: string; type: string; required?: boolean }
        /** Drawn by the node's own editor code. */
        | { kind: "custom"; value: unknown; check?(value: never): unknown }
      ))
);

export interface Credential extends Pick<Setting, "label" | "hint" | "when"> {
  type: "text" | "password";
  /** It is a text of several lines, with this placeholder. */
  lines?: string;
  /** The field that it follows in the form; by default it comes last. */
  after?: string;
}

export interface Definition<Fields extends Record<string, Field> = Record<string, Field>> {
  type: string;
  title: Label;
  /** Further words, in any language, by which the palette's search finds it. */
  keywords?: string;
  /** A config node has neither icon nor ports. */
  ports?: { icon: string; input: Label; outputs: readonly Label[] };
  fields: Fields;
  credentials?: Record<string, Credential>;
}

export type SettingsOf<D extends Definition> = { [Key in keyof D["fields"]]: ValueOf<D["fields"][Key]> } & {
  name: string;
};

export function define<Fields extends Record<string, Field>>(definition: Definition<Fields>): Definition<Fields> {
  return definition;
}

export function isShown({ when = {} }: Pick<Field, "when">, currentValue: (key: string) => unknown): boolean {
  return Object.entries(when).every(([key, values]) => values.includes(currentValue(key) as string));
}

/** A stored value in its proper type, or the reason why it is none. */
export function readField(field: Field, stored: unknown): unknown {
  const given = stored ?? field.value;
  switch (field.kind) {
    case "flag":
      return given === true || given === "true";
    case "number": {
      const number = given === "" ? field.value : Number(String(given).replace(",", "."));
      if (number >= field.min && number <= field.max) return number;
      throw new LabelledError(
        `a number from ${field.min} to ${field.max}`,
        `eine Zahl von ${field.min} bis ${field.max}`,
      );
    }
    case "choice":
      if (Object.hasOwn(field.choices, String(given))) return String(given);
      throw new LabelledError(`"${given}" is no choice here`, `„${given}“ steht hier nicht zur Wahl`);
    case "grid":
      if (typeof given === "object") return given;
      throw new LabelledError("a table of texts", "eine Tabelle mit Texten");
    case "custom":
      field.check?.(given as never);
      return given;
    default: {
      const text = String(given).trim();
      if (text === "" && field.required) throw new LabelledError("must be given", "muss angegeben werden");
      if (text !== "" && field.kind !== "config") field.check?.(text);
      return text;
    }
  }
}

export function readSettings<D extends Definition>({ fields }: D, stored: Record<string, unknown>): SettingsOf<D> {
  if (Number(stored.version ?? SETTINGS_VERSION) > SETTINGS_VERSION) {
    throw new LabelledError(
      "these settings were saved by a later release of selcall",
      "diese Einstellungen stammen aus einer neueren Version von selcall",
    );
  }
  const settings: Record<string, unknown> = { name: String(stored.name ?? "").trim() };
  for (const [key, field] of Object.entries(fields)) {
    try {
      settings[key] = isShown(field, (other) => settings[other])
        ? readField(field, stored[key] ?? field.upgrade?.(stored))
        : field.value;
    } catch (error) {
      throw about(field.label, error);
    }
  }
  return settings as SettingsOf<D>;
}
