import type { Message } from "./node-kit.js";

/** As much of a message as JSON can hold: an HTTP request that travels with a call is left behind, and the call is not. */
export function toStored(message: Message): Message {
  const properties = Object.entries(message).flatMap(([key, value]) => {
    try {
      return key === "req" || key === "res" ? [] : [[key, JSON.parse(JSON.stringify(value))]];
    } catch {
      return [];
    }
  });
  return Object.fromEntries(properties);
}

export function fromStored(stored: Message): Message {
  return JSON.parse(JSON.stringify(stored), (_, value) =>
    value?.type === "Buffer" && Array.isArray(value.data) ? Buffer.from(value.data) : value,
  );
}
