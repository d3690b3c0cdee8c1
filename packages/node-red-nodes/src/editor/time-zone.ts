import { localTime } from "@selcall/core/portable";
import { request, say } from "./red.js";
import { button, element } from "./widgets.js";

/** A Raspberry Pi or a container often runs in another zone than its user lives in. */
export async function offerOwnZone(input: JQuery): Promise<void> {
  const { timeZone: machine } = await request<{ timeZone: string }>("GET", "machine");
  const own = Intl.DateTimeFormat().resolvedOptions().timeZone;
  input.attr("placeholder", machine);
  const showsSameTime = (ms: number): boolean => localTime(ms, machine).hour === localTime(ms, own).hour;
  if (input.val() !== "" || [0, 182].every((days) => showsSameTime(Date.now() + days * 86_400_000))) return;
  const offer = element(
    "div",
    "selcall-question",
    say({ en: `Node-RED runs in ${machine}.`, de: `Node-RED läuft in ${machine}.` }),
  );
  const adopt = (): void => {
    input.val(own).trigger("change");
    offer.remove();
  };
  input.after(offer.append(button({ en: `Use ${own}`, de: `${own} verwenden` }, "clock-o", adopt)));
}
