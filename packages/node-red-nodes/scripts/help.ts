import { readFileSync } from "node:fs";
import type { Language } from "@selcall/core/portable";
import type { Definition } from "../src/framework/definition.js";
import { folderOf } from "./entries.js";

/** A node's help in Markdown: the one source for the editor and for docs/nodes.md. */
export function helpOf(definition: Definition, language: Language): string {
  return readFileSync(new URL(`../src/${folderOf(definition)}/help.${language}.md`, import.meta.url), "utf8");
}
