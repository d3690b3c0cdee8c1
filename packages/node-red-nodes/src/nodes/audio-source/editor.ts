import type { EditorExtras } from "../../editor/red.js";
import { addSidebar, removeSidebar } from "../../monitor/sidebar.js";

/** A sidebar has to belong to some node type, and every station has a source. */
export const editor: EditorExtras = { overrides: { onpaletteadd: addSidebar, onpaletteremove: removeSidebar } };
