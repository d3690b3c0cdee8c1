export const LANGUAGES = ["en", "de"] as const;
export type Language = (typeof LANGUAGES)[number];
/** A text in each language. */
export type Label = Record<Language, string>;

export const same = (text: string): Label => ({ en: text, de: text });

/** An error that the editor can show in the user's language. */
export class LabelledError extends Error {
  readonly label: Label;

  constructor(en: string, de: string) {
    super(en);
    this.label = { en, de };
  }
}

export const inEachLanguage = (textIn: (language: Language) => string): Label => ({
  en: textIn("en"),
  de: textIn("de"),
});
