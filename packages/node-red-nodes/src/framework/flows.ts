// The flows as they are deployed, for what no single node can see.

import type { NodeAPI } from "node-red";

export interface FlowNode {
  id: string;
  type: string;
  z?: string;
  name?: string;
  wires?: string[][];
  [setting: string]: unknown;
}

/** `enabled` leaves out what is disabled itself or by its tab, and the insides of subflows. */
export function deployedNodes(RED: NodeAPI): { all: FlowNode[]; enabled: FlowNode[] } {
  const all: FlowNode[] = [];
  try {
    RED.nodes.eachNode((node) => void all.push(node as unknown as FlowNode));
  } catch {
    // No flows are loaded.
  }
  const closed = new Set(
    all.filter(({ type, disabled }) => type === "subflow" || disabled === true).map(({ id }) => id),
  );
  return { all, enabled: all.filter(({ d, z = "" }) => d !== true && !closed.has(z)) };
}
