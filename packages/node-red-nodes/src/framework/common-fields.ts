import {
  checkTimeZone,
  type Label,
  type Language,
  type Protocol,
  type ProtocolDefinition,
  protocolNamed,
  same,
} from "@selcall/core/portable";
import type { Field } from "./definition.js";

/** For a node that is one step of one protocol. */
export const settingsOf = (name: Protocol): ProtocolDefinition["settings"] =>
  (protocolNamed(name) as ProtocolDefinition).settings;

export const PORT = {
  signal: { en: "Audio or I/Q", de: "Audio oder I/Q" },
  health: { en: "Health", de: "Zustand" },
  audio: same("Audio"),
  bursts: same("Bursts"),
  calls: { en: "Calls", de: "Rufe" },
  incidents: { en: "Incidents", de: "Einsätze" },
  alarms: { en: "Incidents or calls", de: "Einsätze oder Rufe" },
  rejected: { en: "Rejected, with the reason", de: "Verworfen, mit Grund" },
} satisfies Record<string, Label>;

export const LANGUAGE = {
  kind: "choice",
  label: { en: "Labels in", de: "Texte auf" },
  value: "en",
  startsAs: same("station"),
  // A node's code never sees "station", which stands for one of the others.
  choices: {
    station: { en: "as the station", de: "wie die Station" },
    en: same("English"),
    de: same("Deutsch"),
  } as Record<Language, Label>,
} satisfies Field;

export const TIME_ZONE = {
  kind: "text",
  label: { en: "Time zone", de: "Zeitzone" },
  hint: { en: "Set in one node, it holds for all.", de: "In einem Node gesetzt, gilt sie für alle." },
  value: "",
  check: checkTimeZone,
} satisfies Field;

export const DIRECTORY = {
  kind: "config",
  label: { en: "Name list", de: "Namensliste" },
  hint: {
    en: "If the station has just one list, every node uses it.",
    de: "Hat die Station nur eine Liste, verwendet jeder Node sie.",
  },
  type: "selcall-directory",
  value: "",
} satisfies Field;

export const PROFILE = {
  kind: "config",
  label: { en: "Frame profile", de: "Rahmenprofil" },
  type: "selcall-frame-profile",
  value: "",
} satisfies Field;

export const LEARNED_PROFILE = {
  ...PROFILE,
  hint: {
    en: "For ZVEI and VDEW. With none, this node learns one by itself.",
    de: "Für ZVEI und VDEW. Ohne Auswahl lernt dieser Node selbst eines.",
  },
} satisfies Field;

export const RASTER = {
  kind: "choice",
  label: same("Raster"),
  hint: {
    en: "How far apart the channels are. A carrier is followed up to 5 kHz off, or 8 kHz from 20 kHz on.",
    de: "Der Kanalabstand, beim BOS-Funk 20 kHz. Einem Träger wird bis 5 kHz Ablage gefolgt, ab 20 kHz bis 8 kHz.",
  },
  value: "12500",
  choices: { 12500: { en: "12.5 kHz", de: "12,5 kHz" }, 20000: same("20 kHz"), 25000: same("25 kHz") },
} as const;
