import type { EditorExtras } from "../../editor/red.js";
import { ownProfileEditor } from "../frame-profile/editor.js";
import { WITH_PROFILE } from "./definition.js";

export const editor: EditorExtras = {
  open: (node) => void (node[WITH_PROFILE] !== false && ownProfileEditor.open?.(node)),
};
