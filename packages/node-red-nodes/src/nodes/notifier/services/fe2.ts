import type { Incident } from "@selcall/core/portable";
import { codesOf, service } from "../service.js";

export const fe2 = service({
  label: "Alamos FE2",
  url: "http://127.0.0.1:83",
  secrets: {
    fe2Secret: {
      type: "password",
      label: { en: "Authorization", de: "Autorisierung" },
      hint: {
        en: 'One of the "valid senders" of the external interface.',
        de: "Ein „gültiger Absender“ der externen Schnittstelle.",
      },
      required: true,
    },
  },
  callsOut: true,
  request: (notice, { fe2Secret, functionLetters }) => {
    const { title, text, time } = notice;
    const incident = notice.incident as Incident;
    const { keyword, street, place, latitude, longitude, test } = incident;
    const coordinate = latitude === undefined || longitude === undefined ? undefined : [longitude, latitude];
    return {
      path: "/rest/external/http/alarm/v2",
      body: {
        type: "ALARM",
        timestamp: time.replace(/(\.\d+)?Z$/, "+00:00"),
        sender: "selcall",
        authorization: fe2Secret,
        data: {
          externalId: incident.incident,
          keyword: keyword && !test ? keyword : title,
          message: [text],
          location: (street ?? place ?? coordinate) && { street, city: place, coordinate },
          // An update too names its units: with none, FE2 would alarm its default ones.
          units: codesOf(notice, functionLetters).map((address) => ({ address })),
        },
      },
    };
  },
  isSuccess: ({ json }) => json.status === "OK",
  reasonOf: ({ json }) => json.error,
});
