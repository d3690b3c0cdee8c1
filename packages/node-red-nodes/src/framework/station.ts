import type { Recipient } from "@selcall/core";

/** A gong or a light is for everybody in the station, so it answers to each unit's alarm and to nothing else. */
export const STATION: Recipient = { wakesEach: "unit", takesAlarmsOnly: true, updates: "none" };
