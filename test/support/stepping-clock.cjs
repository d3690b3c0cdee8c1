// Preloaded into Node-RED: moves its wall clock by the milliseconds in the file "clock-offset".

const { readFileSync } = require("node:fs");

let offsetMs = 0;
function readOffset() {
  offsetMs = Number(readFileSync("clock-offset", { encoding: "utf8", flag: "a+" }) || offsetMs);
}
readOffset();
setInterval(readOffset, 20).unref();

const now = (
  (realNow) => () =>
    realNow() + offsetMs
)(Date.now);
Date.now = now;
globalThis.Date = new Proxy(Date, {
  construct: (RealDate, values) => new RealDate(...(values.length > 0 ? values : [now()])),
});
