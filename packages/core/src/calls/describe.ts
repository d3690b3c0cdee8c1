import type { Label, Language } from "../base/labels.js";
import type { Options, ProtocolTypes } from "../call/protocol.js";
import { PROTOCOL_DEFINITIONS, protocolNamed } from "./protocols.js";
import type { Call, CallRecord, Rejection } from "./record.js";

const MARKS: Record<string, Label> = {
  group: { en: "group call", de: "Gruppenruf" },
  incomplete: { en: "incomplete", de: "unvollständig" },
  damaged: { en: "damaged", de: "beschädigt" },
  ...Object.assign({}, ...PROTOCOL_DEFINITIONS.map(({ record }) => record.marks)),
  test: { en: "test", de: "Test" },
};

/** What a call says, on one line and without its address. */
export function describeCall(call: Partial<CallRecord>, language: Language = "en"): string {
  const own = protocolNamed(call.protocol);
  const parts = (own ? [own] : PROTOCOL_DEFINITIONS).flatMap(({ record }) => record.describe(call, language));
  const marks = Object.entries(MARKS).flatMap(([field, label]) =>
    call[field as keyof CallRecord] ? label[language] : [],
  );
  return [
    ...new Set(parts),
    call.text !== undefined && JSON.stringify(call.text),
    call.data,
    marks.length > 0 && `(${marks.join(", ")})`,
  ]
    .filter(Boolean)
    .join("  ");
}

/** The call with the meaning of its digits, where its protocol adds that in a step of its own. */
export function interpretCall<Heard extends Call>(call: Heard, options: Options<ProtocolTypes> = {}): Heard {
  return protocolNamed(call.protocol)?.record.interpret?.(call, options) ?? call;
}

/** The call with its labels in this language. A text that the user has put in a label's place stays. */
export function inLanguage<Heard extends Call>(call: Heard, language: Language): Heard {
  const whole: Record<string, unknown> = { ...interpretCall(call, { language }), ...call };
  for (const [field, labels] of Object.entries(protocolNamed(call.protocol)?.record.labels ?? {}))
    whole[field] =
      labels.find((label) => Object.values<unknown>(label).includes(whole[field]))?.[language] ?? whole[field];
  return whole as Heard;
}

/** The digits of each of the calls that this one was joined from; or its own. */
export function partsOf(call: Call): readonly string[] {
  return protocolNamed(call.protocol)?.record.partsOf?.(call) ?? [call.digits ?? call.address];
}

/** Whose call or rejection this is, as far as it tells. */
export const ownerOf = (heard: Call | Rejection): string => ("protocol" in heard ? heard.protocol : heard.signal);

/** What a call or a rejection shows to be set wrongly. */
export function adviceOn(
  heard: Call | Rejection,
  options: Options<ProtocolTypes> = {},
): { command?: string; editor?: Label } {
  if ("fitsRate" in heard && heard.fitsRate) {
    const { fitsRate } = heard;
    return {
      command: `a signal here is read at a sample rate of ${fitsRate} Hz: check --rate, or the file's header`,
      editor: {
        en: `A signal was heard that is read at ${fitsRate} Hz. Set the source's sample rate to that.`,
        de: `Ein Signal ist mit ${fitsRate} Hz lesbar. Die Abtastrate der Quelle darauf stellen.`,
      },
    };
  }
  return protocolNamed(ownerOf(heard))?.reception.advise?.(heard, options) ?? {};
}
