import { type EditorExtras, say } from "../../editor/red.js";
import { element } from "../../editor/widgets.js";

const newKey = (): string =>
  Array.from(crypto.getRandomValues(new Uint8Array(12)), (byte) => byte.toString(16).padStart(2, "0")).join("");

export const editor: EditorExtras = {
  open: () => {
    const [path, key] = [$("#node-input-path"), $("#node-input-key")];
    const link = element("a", "selcall-link").attr({ target: "_blank", rel: "noreferrer" });
    const show = (): void => {
      const root = String(RED.settings.httpNodeRoot || "/").replace(/\/$/, "");
      const url = `${location.origin}${root}${path.val()}?key=${encodeURIComponent(String(key.val()).trim())}`;
      link.attr("href", url).text(url);
    };
    if (key.val() === "") key.val(newKey());
    path.add(key).on("input change", show);
    $("#selcall-link").append(
      link,
      element("div", "selcall-hint", say({ en: "It works after the deploy.", de: "Er gilt nach dem Übernehmen." })),
    );
    show();
  },
};
