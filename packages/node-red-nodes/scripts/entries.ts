// The entry points of the runtime and the editor, written from the one list of nodes. They cannot share a list of
// modules, since the editor must not load runtime code.

import { existsSync } from "node:fs";
import { DEFINITIONS } from "../src/definitions.js";
import type { Definition } from "../src/framework/definition.js";

/** From `src`. */
export const folderOf = ({ type }: Definition): string => `./nodes/${type.replace("selcall-", "")}`;

export function runtimeEntry(): string {
  return [
    'import { startSelcall } from "./index.ts";',
    ...DEFINITIONS.map((each, i) => `import { runtime as node${i} } from "${folderOf(each)}/runtime.ts";`),
    `export default (RED) => startSelcall(RED, [${DEFINITIONS.map((_, i) => `node${i}`)}]);`,
  ].join("\n");
}

export function editorEntry(): string {
  const lines = DEFINITIONS.map((each, i) => {
    const path = `${folderOf(each)}/editor.ts`;
    return existsSync(new URL(`../src/${path}`, import.meta.url))
      ? `import { editor as extras${i} } from "${path}"; registerInEditor(DEFINITIONS[${i}], extras${i});`
      : `registerInEditor(DEFINITIONS[${i}]);`;
  });
  const imports = [
    'import { DEFINITIONS } from "./definitions.ts";',
    'import { registerInEditor } from "./editor/register.ts";',
  ];
  return [...imports, ...lines].join("\n");
}
