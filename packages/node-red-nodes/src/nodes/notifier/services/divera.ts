import { type Incident, same, vehicleStatusOf } from "@selcall/core/portable";
import { codesOf, cut, service } from "../service.js";

/** The title is that of the free plan; the others take 50. */
const MAX_LENGTH = { title: 30, text: 1000, address: 200 };

/** DIVERA's number is an integer. This is FNV-1a, cut to what any 32-bit field holds. */
const numberOf = (id: string): number =>
  [...id].reduce((hash, sign) => Math.imul(hash ^ sign.charCodeAt(0), 0x01000193), 0x811c9dc5) >>> 1;

export const divera = service({
  label: "DIVERA 24/7",
  url: "https://www.divera247.com",
  secrets: { diveraKey: { type: "password", label: same("Accesskey"), required: true } },
  callsOut: true,
  takesStatuses: true,
  request: (notice, { diveraKey: accesskey, functionLetters }) => {
    const { kind, title, text, urgency } = notice;
    const incident = notice.incident as Incident;
    const { address, keyword, street, place, latitude, longitude, test } = incident;
    if (kind === "status") {
      const status = { vehicle_ric: address, status_id: vehicleStatusOf(incident)?.status ?? "" };
      return { path: "/api/fms", query: { accesskey, ...status }, body: status };
    }
    return {
      path: "/api/alarm",
      query: { accesskey },
      body: {
        title: cut(keyword && !test ? keyword : title, MAX_LENGTH.title),
        text: cut(text, MAX_LENGTH.text),
        address: cut([street, place].filter(Boolean).join(", "), MAX_LENGTH.address) || undefined,
        number: numberOf(incident.incident),
        priority: urgency === "high" || urgency === "emergency",
        lat: latitude,
        lng: longitude,
        // An update names no unit, since that would call it out again.
        ric: (kind === "alarm" && codesOf(notice, functionLetters).join(",")) || undefined,
      },
    };
  },
  isSuccess: ({ json }) => json.success === true,
  reasonOf: ({ json }) => json.message ?? json.errors ?? json.error,
});
