import type { Label } from "@selcall/core/portable";
import type { Field } from "./definition.js";

export const same = (text: string): Label => ({ en: text, de: text });

export const PORT = {
  audio: same("Audio"),
  bursts: same("Bursts"),
  calls: { en: "Calls", de: "Rufe" },
  rejected: { en: "Rejected, with the reason", de: "Verworfen, mit Grund" },
} satisfies Record<string, Label>;

export const LANGUAGE = {
  kind: "choice",
  label: { en: "Labels in", de: "Texte auf" },
  value: "en",
  choices: { en: same("English"), de: same("Deutsch") },
} satisfies Field;

export const DIRECTORY = {
  kind: "config",
  label: { en: "Name list", de: "Namensliste" },
  type: "selcall-directory",
  value: "",
} satisfies Field;

export const PROFILE = {
  kind: "config",
  label: { en: "Frame profile", de: "Rahmenprofil" },
  type: "selcall-frame-profile",
  value: "",
} satisfies Field;
