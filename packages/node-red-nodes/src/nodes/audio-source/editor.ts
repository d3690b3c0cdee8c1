import { type EditorExtras, language, request, say } from "../../editor/red.js";
import { element, select } from "../../editor/widgets.js";
import { addSidebar, removeSidebar } from "../../monitor/sidebar.js";
import type { Device, DeviceList } from "./devices.js";

const OTHER = "\0";

/** A list of what is plugged in. The text field stays, for a device that is not there now. */
function addDeviceList(): void {
  const [input, kind, recorder] = ["device", "kind", "recorder"].map((key) => $(`#node-input-${key}`));
  const [menu, note] = [select({}).attr("id", "selcall-devices"), element("div", "selcall-hint")];
  let asked: string | undefined;
  const draw = (devices: Device[]): void => {
    const all = [
      { value: "", name: say({ en: "automatic", de: "automatisch" }) },
      ...devices,
      { value: OTHER, name: say({ en: "another …", de: "ein anderes …" }) },
    ];
    const isListed = all.some(({ value }) => value === input.val());
    menu
      .empty()
      .append(all.map(({ value, name }) => element("option", "", name).val(value)))
      .val(isListed ? String(input.val()) : OTHER);
    input.toggle(!isListed);
  };
  const refresh = async (): Promise<void> => {
    const forCard = recorder.val() === "parec" ? "pulse" : "cards";
    const list = { rtl_channel: "sticks", rtl_fm: "sticks", rtl_sdr: "sticks", "sound-card": forCard }[
      String(kind.val())
    ];
    if (!list || list === asked) return;
    asked = list;
    draw([]);
    const { devices, problem } = await request<DeviceList>("GET", `devices/${list}`).catch(
      (): DeviceList => ({ devices: [] }),
    );
    if (asked !== list) return;
    draw(devices);
    note.text(problem ? say(problem) : "");
  };
  menu.on("change", () =>
    menu.val() === OTHER ? input.show().trigger("focus") : input.hide().val(String(menu.val())).trigger("change"),
  );
  input.before(menu).after(note);
  kind.add(recorder).on("change", refresh);
  void refresh();
}

/** A sidebar has to belong to some node type, and every station has a source. */
function onPaletteAdd(): void {
  addSidebar();
  // Somebody who may only read changes nothing.
  if (RED.user.hasPermission("selcall.write"))
    request("POST", "language", { language: language() }).catch(() => undefined);
}

export const editor: EditorExtras = {
  open: addDeviceList,
  overrides: { onpaletteadd: onPaletteAdd, onpaletteremove: removeSidebar },
};
