import { isCall, isIqFormat, type Label, LabelledError, sniff } from "@selcall/core";
import { isHealth } from "./hub.js";

/** It will be the same for every message on that wire, so it is reported once. */
export class WrongWire extends LabelledError {}

/** In the order in which a signal passes through them. */
const STAGES = ["iq", "audio", "burst", "call"] as const;
export type Stage = (typeof STAGES)[number];
export type Cargo = Stage | "health" | "rejection";

const ARRIVES: Record<Stage, Label> = {
  iq: { en: "this is I/Q", de: "Hier kommt I/Q an" },
  audio: { en: "this is audio", de: "Hier kommt Audio an" },
  burst: { en: "these are bursts", de: "Hier kommen Bursts an" },
  call: { en: "these are calls", de: "Hier kommen fertige Rufe an" },
};

const MISSING: Partial<Record<`${Stage} ${Stage}`, Label>> = {
  "iq audio": { en: "a tuner", de: "ein Tuner" },
  "iq burst": { en: "a tuner and an FFSK demod", de: "ein Tuner samt FFSK-Demod" },
  "iq call": { en: "a tuner and a decoder", de: "ein Tuner samt Decoder" },
  "audio burst": { en: "an FFSK demod", de: "ein FFSK-Demod" },
  "audio call": { en: "a decoder", de: "ein Decoder" },
  "burst call": { en: "a telegram parser", de: "ein Telegramm-Parser" },
};

function cargoOf({ payload, format, rate, stream }: Record<string, unknown>): Cargo | undefined {
  if (isHealth(payload)) return "health";
  if (typeof Object(payload).reason === "string" && "signal" in Object(payload)) return "rejection";
  if (isCall(payload)) return "call";
  if (!Buffer.isBuffer(payload)) return stream === undefined ? undefined : "burst";
  return isIqFormat(format) ? "iq" : rate !== undefined || sniff(payload, false) ? "audio" : undefined;
}

/** Throws for what another of our nodes has sent, where that does not belong into a node that takes `wanted`. */
export function checkWire(message: Record<string, unknown>, wanted: Stage): void {
  const fault = wireFault(cargoOf(message) ?? wanted, wanted);
  if (fault) throw fault;
}

export function wireFault(stage: Cargo, wanted: Stage): WrongWire | undefined {
  if (stage === "health")
    return new WrongWire(
      "this is the source's health: use its upper output",
      "Hier kommt der Zustand der Quelle an: ihren oberen Ausgang verwenden",
    );
  if (stage === "rejection")
    return new WrongWire(
      "these are rejected signals: use the decoder's upper output",
      "Hier kommen verworfene Signale an: den oberen Ausgang des Decoders verwenden",
    );
  if (stage === wanted) return undefined;
  const [{ en, de }, missing] = [ARRIVES[stage], MISSING[`${stage} ${wanted}`]];
  if (missing)
    return new WrongWire(`${en}: put ${missing.en} before this node`, `${de}: Vor diesem Node fehlt ${missing.de}`);
  if (wanted === "iq" && stage === "audio")
    return new WrongWire(
      `${en}, not I/Q: choose an I/Q source or format in the audio source`,
      `${de}, kein I/Q: in der Audioquelle eine I/Q-Quelle oder ein I/Q-Format wählen`,
    );
  return new WrongWire(
    `${en}: this node belongs further to the front, nearer the audio source`,
    `${de}: Dieser Node gehört weiter nach vorn, näher an die Audioquelle`,
  );
}
