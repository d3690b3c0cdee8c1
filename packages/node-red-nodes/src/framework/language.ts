import { LANGUAGES, type Language } from "@selcall/core";
import type { NodeAPI } from "node-red";
import type { Route } from "./admin-routes.js";
import type { Hub } from "./hub.js";
import { StoredState } from "./storage.js";

const languageOf = (given: unknown): Language => LANGUAGES.find((each) => String(given).startsWith(each)) ?? "en";

/** Statuses and errors have one language for all who look: that of the editor which was opened last. */
export function followEditorLanguage(RED: NodeAPI, hub: Hub, route: Route): void {
  const tell = (problem: unknown): void => RED.log.warn(`selcall: ${hub.explain(problem)}`);
  const file = new StoredState<{ language: Language }>(hub.disk, hub.disk.pathOf("language.json"), {
    fail: tell,
  });
  hub.language = languageOf(file.load((state) => state)?.language ?? (RED.settings as { lang?: string }).lang);
  route("post", "language", ({ body }) => {
    const language = languageOf(body?.language);
    if (language === hub.language) return;
    hub.language = language;
    file.save({ language });
    hub.emit("language");
  });
}
