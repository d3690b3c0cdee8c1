// The ways into the monitor. Node-RED hides a sidebar's tabs when they do not fit, and this one comes last.

import { request, say } from "../editor/red.js";
import { element } from "../editor/widgets.js";
import type { Snapshot } from "./snapshot.js";

/** Node-RED answers a deploy before the flows run. */
const START_MS = 1000;

/** A button in the header of a station's editor; and the monitor opens when a deploy has brought a new wiring fault. */
export function addWaysIn(show: () => void): void {
  const link = element("a", "button")
    .attr({ href: "#", title: say({ en: "selcall monitor", de: "selcall-Monitor" }) })
    .append(element("i", "fa fa-signal"), element("span", "", " selcall"));
  const item = element("li").attr("id", "selcall-header-button").append(link).hide();
  link.on("click", (event) => {
    event.preventDefault();
    show();
  });
  RED.events.on("nodes:add", ({ type }: { type: string }) => {
    if (type.startsWith("selcall-") && item.parent().length === 0) item.prependTo(".red-ui-header-toolbar").show();
  });

  let known = "";
  const lookAtWiring = async (): Promise<void> => {
    const findings = await request<Snapshot["advice"]>("GET", "findings").catch(() => []);
    if (findings.length > 0 && JSON.stringify(findings) !== known) show();
    known = JSON.stringify(findings);
  };
  RED.events.on("deploy", () => void setTimeout(lookAtWiring, START_MS));
}
