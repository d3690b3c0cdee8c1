import { DEFINITIONS } from "../definitions.js";
import { addSidebar, removeSidebar } from "../monitor/sidebar.js";
import { directoryEditor } from "../nodes/directory/editor.js";
import { fmsInterpreterEditor } from "../nodes/fms-interpreter/editor.js";
import { frameProfileEditor, ownProfileEditor } from "../nodes/frame-profile/editor.js";
import { qreMatcherEditor } from "../nodes/qre-matcher/editor.js";
import type { EditorExtras } from "./red.js";
import { registerInEditor } from "./register.js";

const EXTRAS: Record<string, EditorExtras> = {
  "selcall-audio-source": { overrides: { onpaletteadd: addSidebar, onpaletteremove: removeSidebar } },
  "selcall-directory": directoryEditor,
  "selcall-fms-interpreter": fmsInterpreterEditor,
  "selcall-frame-profile": frameProfileEditor,
  "selcall-mqtt-broker": { label: ({ url }) => String(url ?? "").replace(/\/\/.*@/, "//") },
  "selcall-qre-matcher": qreMatcherEditor,
  "selcall-telegram-parser": ownProfileEditor,
};

for (const definition of DEFINITIONS) registerInEditor(definition, EXTRAS[definition.type]);
