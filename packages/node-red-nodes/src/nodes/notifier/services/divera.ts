import { same } from "@selcall/core/portable";
import { cut, service } from "../service.js";

/** The title is that of the free plan; the others take 50. */
const MAX_LENGTH = { title: 30, text: 1000 };

export const divera = service({
  label: "DIVERA 24/7",
  url: "https://www.divera247.com",
  secrets: { diveraKey: { type: "password", label: same("Accesskey"), required: true } },
  callsOut: true,
  request: ({ incident, units, title, text, urgency, vehicleStatus }, { diveraKey: accesskey }) => {
    if (!incident) return undefined;
    const { address, keyword, street, place, latitude, longitude, test } = incident;
    if (vehicleStatus) {
      const status = { vehicle_ric: address, status_id: vehicleStatus };
      return { path: "/api/fms", query: { accesskey, ...status }, body: status };
    }
    return {
      path: "/api/alarm",
      query: { accesskey },
      body: {
        title: cut(keyword && !test ? keyword : title, MAX_LENGTH.title),
        text: cut(text, MAX_LENGTH.text),
        address: [street, place].filter(Boolean).join(", ") || undefined,
        number: incident.incident,
        priority: urgency === "high" || urgency === "emergency",
        lat: latitude,
        lng: longitude,
        ric: units.map((unit) => unit.address).join(",") || undefined,
      },
    };
  },
  isSuccess: ({ json }) => json.success === true,
  reasonOf: ({ json }) => json.message ?? json.errors ?? json.error,
});
