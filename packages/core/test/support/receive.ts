import { Receiver } from "../../src/calls/receiver.js";
import { RATE } from "./signals.js";

/** Everything that a receiver makes of `samples`. */
export function receive(samples, { rate = RATE, chunk = 8192, ...options } = {}) {
  const calls = [];
  const rejections = [];
  const sink = { call: (call) => calls.push(call), reject: (rejection) => rejections.push(rejection) };
  const receiver = new Receiver(rate, sink, options);
  for (let at = 0; at < samples.length; at += chunk) receiver.push(samples.subarray(at, at + chunk));
  receiver.end();
  return { calls, rejections, digits: calls.map((call) => call.digits ?? call.address) };
}

/** How many of `sent` are among `heard`, and how many of `heard` were never sent. */
export function score(sent, heard) {
  const heardSet = new Set(heard);
  const sentSet = new Set(sent);
  return {
    share: sent.filter((item) => heardSet.has(item)).length / sent.length,
    wrong: heard.filter((item) => !sentSet.has(item)).length,
  };
}
