// The capcode lists of P2000. A description alone, such as "Korpsalarm", says little, so a name has service and place too.

import type { ListedRow, TableRow } from "../../call/protocol.js";
import { isGroup } from "./capcode.js";

const SAMPLE_ROWS = 50;
const SERVICE = /^(brandweer|ambulance|politie|knrm|reddingsbrigade|gemeente|dares|ghor|brw|ambu|pol|brug)$/i;
const IN_FULL: Record<string, string | undefined> = {
  BRW: "Brandweer",
  AMBU: "Ambulance",
  POL: "Politie",
  BRUG: "Brug",
};
const CAPCODE = /^\d{4,10}$/;

/** The columns of the two usual layouts. The second gives its region as a number. */
const LAYOUTS = [
  { capcode: 0, service: 1, region: 2, place: 3, description: 4 },
  { capcode: 3, service: 2, region: -1, place: 1, description: 4 },
];

/** Undefined for any other table. */
export function readP2000List(rows: readonly TableRow[]): ListedRow[] | undefined {
  const sample = rows.slice(0, SAMPLE_ROWS);
  const layout = LAYOUTS.find(({ capcode, service, description }) => {
    const fitting = sample.filter(
      ({ cells }) => cells.length > description && CAPCODE.test(cells[capcode]) && SERVICE.test(cells[service]),
    );
    return fitting.length > 0 && 3 * fitting.length >= sample.length;
  });
  if (!layout) return undefined;
  return rows.flatMap(({ line, cells }) => {
    const [address, service, region, place, description] = Object.values(layout).map((at) => cells[at] ?? "");
    // Headings repeat, and a temporary group is no unit.
    if (!/\d/.test(address) || isGroup(Number(address))) return [];
    const isNew = (part: string): boolean => !description.toLowerCase().includes(part.toLowerCase());
    const owner = [IN_FULL[service.toUpperCase()] ?? service, place || region].filter(isNew).join(" ");
    return { line, address, name: [owner, description].filter(Boolean).join(" - ") };
  });
}
