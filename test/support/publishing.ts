import { config, inlet, node } from "./node-red.js";

export const publisher = (url, settings = {}, more = {}) => [
  ...inlet("in", "out"),
  config("broker", "mqtt-broker", { url, ...more }),
  node("out", "mqtt-publisher", { broker: "broker", deviceId: "pi", ...settings }),
];
export const calls = (...payloads) => payloads.map((payload) => ({ payload }));
export const addresses = (messages) => messages.map(({ payload }) => payload.address);
