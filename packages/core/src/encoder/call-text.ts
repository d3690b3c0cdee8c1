import { LabelledError } from "../base/labels.js";
import { type AllTypes, PROTOCOL_DEFINITIONS, protocolNamed, withBareLength } from "../calls/protocols.js";
import { isCall } from "../calls/record.js";

/** A call to be sent. */
export type Outgoing = AllTypes["outgoing"];

/** Each protocol's examples, with their prefix. */
export const EXAMPLE_CALLS: readonly (readonly string[])[] = PROTOCOL_DEFINITIONS.map(({ name, encoder }) =>
  encoder.examples.map((text) => `${name}:${text}`),
);

/** Reads "protocol:digits", with the extras of each protocol. The number of digits alone may name the protocol. */
export function parseOutgoing(text: string): Outgoing {
  const [, prefix = "", rest] = /^\s*([^:]*):(.*)$/s.exec(text) ?? [];
  const named = protocolNamed(prefix.toLowerCase());
  const typed = named ? rest : text.trimStart();
  const protocol = named ?? withBareLength(/^[0-9A-F]*/i.exec(typed)?.[0].length ?? 0);
  const call = protocol?.encoder.parse(typed);
  if (call) return call as Outgoing;
  const examples = protocol
    ? EXAMPLE_CALLS[PROTOCOL_DEFINITIONS.indexOf(protocol)]
    : EXAMPLE_CALLS.map(([first]) => first);
  throw new LabelledError(
    `"${text.slice(0, 40)}" is no ${protocol ? `${protocol.name} ` : ""}call: write it like ${examples.join(", ")}`,
    `„${text.slice(0, 40)}“ ist kein Ruf: Beispiele sind ${examples.join(", ")}`,
  );
}

/** From text as above, or from a call record. */
export function toOutgoing(value: unknown): Outgoing {
  if (typeof value === "string") return parseOutgoing(value);
  if (!isCall(value))
    throw new LabelledError(
      `a call to encode is a call record, or text such as "${EXAMPLE_CALLS[0][0]}"`,
      `ein Ruf ist ein Rufdatensatz oder Text wie „${EXAMPLE_CALLS[0][0]}“`,
    );
  return parseOutgoing(`${value.protocol}:${protocolNamed(value.protocol)?.encoder.textOf(value)}`);
}

/** The telegram that acknowledges this one. */
export function acknowledgementOf(call: Outgoing): Outgoing {
  const acknowledgement = protocolNamed(call.protocol)?.encoder.acknowledge?.(call);
  if (!acknowledgement)
    throw new LabelledError(
      `a ${call.protocol} call has no acknowledgement`,
      `für ${call.protocol} gibt es keine Quittung`,
    );
  return acknowledgement as Outgoing;
}
