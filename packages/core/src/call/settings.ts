import type { Label } from "../base/labels.js";

interface Common {
  label: Label;
  hint?: Label;
  /** What a new node begins with in an editor of this language, where that is not `value`. */
  startsAs?: Partial<Label>;
  /** Shown, and checked, only while these other settings have one of these values. */
  when?: Record<string, readonly (string | boolean)[]>;
}

/** The user's own texts, by column and row. */
export type GridTexts = Partial<Record<string, Record<string, string>>>;

/** One row of a form. */
export type Setting = Common &
  (
    | { kind: "text" | "lines"; value: string; placeholder?: string; required?: boolean; check?(text: string): unknown }
    | { kind: "number"; value: number; min: number; max: number; unit?: string }
    | { kind: "choice"; value: string; choices: Record<string, Label> }
    | { kind: "flag"; value: boolean }
    /** A cell that is left empty keeps its `standard` text. */
    | {
        kind: "grid";
        value: GridTexts;
        rows: readonly string[];
        columns: Record<string, { title: Label; standard: readonly Label[] }>;
      }
  );

export type ValueOf<S> = S extends { choices: infer Choices }
  ? keyof Choices & string
  : S extends { kind: "flag" }
    ? boolean
    : S extends { value: infer Value }
      ? Value
      : never;

/** Settings for a form, and the options that their values stand for. */
export interface Form<Options> {
  fields: Record<string, Setting>;
  optionsOf(values: Record<string, unknown>): Options;
}

export function form<Fields extends Record<string, Setting>, Options>(
  fields: Fields,
  optionsOf: (values: { [Key in keyof Fields]: ValueOf<Fields[Key]> }) => Options,
): Form<Options> {
  return { fields, optionsOf: optionsOf as Form<Options>["optionsOf"] };
}

/** The non-empty lines of a setting. */
export function linesOf(text: string): string[] {
  return text
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean);
}

/** An option of the command line, which takes a value. */
export interface Flag<Options> {
  /** How the value is shown in the help. */
  value: string;
  /** For each command that has this flag. */
  help: { decode?: string; encode?: string };
  multiple?: boolean;
  /** `texts` has one entry unless the flag is `multiple`. */
  read(texts: string[], line: CommandLine): Options;
}

export interface CommandLine {
  has(flag: string): boolean;
  /** Runs `read` on a file's text, and names the file in what goes wrong. */
  fromFile<T>(path: string, read: (text: string) => T): T;
}

export function choiceOf<T extends string>(text: string, choices: readonly T[]): T {
  if (choices.includes(text as T)) return text as T;
  throw new Error(`it is one of ${choices.join(", ")}, not "${text}"`);
}
