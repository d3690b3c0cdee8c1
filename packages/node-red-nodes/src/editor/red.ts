// The parts of Node-RED's editor that selcall uses. The published types lag behind its releases.

import { type Label, LabelledError, type Language } from "@selcall/core/portable";

export interface EditorNode {
  id: string;
  type: string;
  z?: string;
  name?: string;
  [property: string]: unknown;
}

export interface EditorLink {
  source: EditorNode;
  sourcePort: number;
  target: EditorNode;
}

interface Editor {
  nodes: {
    registerType(type: string, definition: object): void;
    getType(type: string): { _(key: string): string };
    eachNode(visit: (node: EditorNode) => void): void;
    node(id: string): EditorNode | undefined;
    filterNodes(filter: { type: string }): EditorNode[];
    filterLinks(filter: { source: EditorNode }): EditorLink[];
    addLink(link: EditorLink): void;
    workspace(id: string): { label: string } | undefined;
    dirty(state?: boolean): boolean;
  };
  view: {
    selection(): { nodes?: EditorNode[] };
    redraw(all: boolean): void;
    reveal(id: string): void;
    importNodes(nodes: object[], options: object): void;
  };
  editor: { validateNode(node: EditorNode): void };
  history: { push(event: object): void };
  sidebar: { addTab(tab: object): void; removeTab(id: string): void; show(id: string): void };
  actions: { add(name: string, action: () => void): void; remove(name: string): void };
  events: { emit(name: string, value: unknown): void; on<Value>(name: string, listener: (value: Value) => void): void };
  settings: { httpNodeRoot?: string };
  user: { hasPermission(permission: string): boolean };
  workspaces: { active(): string };
  notify(message: string | JQuery, options: object): { close(): void };
}

declare global {
  const RED: Editor;
}

/** Whichever of our locales Node-RED chose for this user. */
export function language(): Language {
  return RED.nodes.getType("selcall-audio-source")._("selcall.language") === "de" ? "de" : "en";
}

export function say(label: Label): string {
  return label[language()];
}

export function reasonOf(error: unknown): string {
  if (error instanceof LabelledError) return say(error.label);
  const { responseJSON, statusText, message } = error as {
    responseJSON?: { message?: string; label?: Label };
    statusText?: string;
    message?: string;
  };
  if (responseJSON?.label) return say(responseJSON.label);
  return responseJSON?.message ?? message ?? statusText ?? String(error);
}

/** Node-RED takes a string for HTML, so the text goes into an element. */
export function notify(text: string, type: "success" | "error"): void {
  RED.notify($("<p>").text(text), { type });
}

/** Through jQuery, which carries the editor's login. */
export async function request<Answer>(method: string, path: string, body?: object): Promise<Answer> {
  return await $.ajax({
    url: `selcall/${path}`,
    method,
    contentType: "application/json",
    data: body && JSON.stringify(body),
  });
}

/** A node's own editor code, beyond the form that its definition gives. */
export interface EditorExtras {
  open?(node: EditorNode): void;
  save?(node: EditorNode): void;
  label?(node: EditorNode): string | undefined;
  /** Goes into the type's definition as it is. */
  overrides?: { defaults?: object; [option: string]: unknown };
}
