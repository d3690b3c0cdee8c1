import type { Label } from "./record.js";

/** An error that the editor can show in the user's language. */
export class LabelledError extends Error {
  readonly label: Label;

  constructor(en: string, de: string) {
    super(en);
    this.label = { en, de };
  }
}
