import { localTime } from "@selcall/core/portable";
import { type EditorNode, request, say } from "./red.js";
import { button, element } from "./widgets.js";

const ownZone = (): string => Intl.DateTimeFormat().resolvedOptions().timeZone;
const machineZone = async (): Promise<string> => (await request<{ timeZone: string }>("GET", "machine")).timeZone;

function nodesWithZone(): EditorNode[] {
  const nodes: EditorNode[] = [];
  RED.nodes.eachNode((node) => void (node.type.startsWith("selcall-") && "timeZone" in node && nodes.push(node)));
  return nodes;
}

/** The zone that the nodes which have one agree on. */
function stationZone(): string | undefined {
  const [zone, other] = new Set(nodesWithZone().flatMap(({ timeZone }) => (timeZone ? String(timeZone) : [])));
  return other ? undefined : zone;
}

/** A Raspberry Pi or a container often runs in another zone than its user lives in. */
function offerOf(machine: string, adopt: (zone: string) => void): JQuery | undefined {
  const own = ownZone();
  const showsSameTime = (ms: number): boolean => localTime(ms, machine).hour === localTime(ms, own).hour;
  if (stationZone() || [0, 182].every((days) => showsSameTime(Date.now() + days * 86_400_000))) return undefined;
  const text = say({ en: `Node-RED runs in ${machine}.`, de: `Node-RED läuft in ${machine}.` });
  const offer = element("div", "selcall-question", text);
  return offer.append(
    button({ en: `Use ${own}`, de: `${own} verwenden` }, "clock-o", () => {
      adopt(own);
      offer.remove();
    }),
  );
}

export async function offerOwnZone(input: JQuery): Promise<void> {
  const machine = await machineZone();
  input.attr("placeholder", stationZone() ?? machine);
  if (input.val() === "") input.after(offerOf(machine, (zone) => input.val(zone).trigger("change")) ?? []);
}

/** For the monitor. One node gets the zone, and with that the station. */
export async function offerStationZone(container: JQuery): Promise<void> {
  const [machine, [node]] = [await machineZone(), nodesWithZone()];
  const adopt = (timeZone: string): void => {
    RED.history.push({
      t: "edit",
      node,
      changes: { timeZone: node.timeZone },
      changed: node.changed,
      dirty: RED.nodes.dirty(),
    });
    Object.assign(node, { timeZone, changed: true, dirty: true });
    RED.nodes.dirty(true);
    RED.view.redraw(true);
  };
  container.empty().append((node && offerOf(machine, adopt)) ?? []);
}
