import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const LIST_TYPES = ["selcall-directory", "selcall-members"];

interface FlowNode {
  type: string;
  file?: string;
}

/** Node-RED's settings can give a flow file any name, so they are known by their content. */
export function flowFilesIn(folder: string): { path: string; nodes: FlowNode[] }[] {
  return readdirSync(folder)
    .filter((name) => /^[^.].*\.json$/.test(name))
    .flatMap((name) => {
      const path = join(folder, name);
      try {
        const nodes = JSON.parse(readFileSync(path, "utf8"));
        return Array.isArray(nodes) && nodes.every((node) => typeof node.type === "string") ? { path, nodes } : [];
      } catch {
        return [];
      }
    });
}

export const isList = (node: FlowNode): node is Required<FlowNode> => LIST_TYPES.includes(node.type) && !!node.file;
