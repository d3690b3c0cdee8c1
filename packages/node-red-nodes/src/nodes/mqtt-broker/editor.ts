import type { EditorExtras } from "../../editor/red.js";

/** The address without its login. */
export const editor: EditorExtras = { label: ({ url }) => String(url ?? "").replace(/\/\/.*@/, "//") };
