import { decodeText, type FrameProfile, type Label, parseProfile } from "@selcall/core/portable";
import { type EditorExtras, type EditorNode, request, say } from "../../editor/red.js";
import { button, download, element, pickFile } from "../../editor/widgets.js";

const POLL_MS = 1000;
const NOT_RUNNING = { en: "Learning begins once this is deployed.", de: "Das Lernen beginnt nach dem Übernehmen." };

const asJson = (profile: FrameProfile): string => JSON.stringify(profile, null, 2);

/** Shows what the running node has learned, for as long as its dialog is open. Returns how to get at that profile. */
function showProgress({ id, type }: EditorNode): { buttons: JQuery; learned(): FrameProfile } {
  const progress = element("div", "selcall-progress");
  let profile: FrameProfile | undefined;
  const poll = async (): Promise<void> => {
    const state = await request<{ profile?: FrameProfile; progress?: Label }>("GET", `profiles/${id}`).catch(
      () => undefined,
    );
    profile = state?.profile;
    progress.text(say(state?.progress ?? NOT_RUNNING) + (profile ? ` (sync ${profile.sync})` : ""));
    if (document.contains(progress[0])) setTimeout(poll, POLL_MS);
  };
  const learned = (): FrameProfile => {
    if (!profile) throw new Error(say({ en: "There is no profile yet.", de: "Es gibt noch kein Profil." }));
    return profile;
  };
  const question = {
    en: "Forget the learned profile and start again?",
    de: "Das gelernte Profil vergessen und neu beginnen?",
  };
  const buttons = element("div", "selcall-buttons").append(
    button({ en: "Export", de: "Exportieren" }, "download", () => download("profile.json", asJson(learned()))),
    button(
      { en: "Forget", de: "Vergessen" },
      "trash",
      () => confirm(say(question)) && request("DELETE", `profiles/${id}`),
    ),
  );
  $(`#selcall-panel-${type}`).show().append(progress, buttons);
  void poll();
  return { buttons, learned };
}

export const editor: EditorExtras = {
  open: (node) => {
    const { buttons, learned } = showProgress(node);
    const adopt = (profile: FrameProfile): void => {
      $("#node-config-input-mode").val("given").trigger("change");
      $("#node-config-input-profile").val(asJson(profile)).trigger("change");
    };
    buttons.prepend(
      button({ en: "Import", de: "Importieren" }, "upload", async () =>
        adopt(parseProfile(decodeText(await pickFile()))),
      ),
      button({ en: "Edit", de: "Bearbeiten" }, "pencil", () => adopt(learned())),
    );
  },
};

/** A parser that has no profile node learns by itself. */
export const ownProfileEditor: EditorExtras = {
  open: (node) => void (node.profile || showProgress(node)),
};
