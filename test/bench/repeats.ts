// What a second sending gains, and what it costs when the next call is another one.

import { contest } from "./contest.js";
import { table } from "./report.js";
import { range, reach, sweep, whiteNoise } from "./sensitivity.js";

const ALARMS = 400;
const PLAN = [
  ["FMS", range(1, 7, 1)],
  ["ZVEI", range(1, 7, 1)],
  ["Five-tone", range(-13, -7, 1)],
];
const PAUSE_S = 0.6;

export const SENDINGS = {
  once: (call) => [call],
  twice: (call) => [call, call],
  // Only the digit before the last differs, as it does between the loops or the vehicles of one station.
  neighbours: (call, random) => [call, call.replace(/\d(?=.$)/, (digit) => (Number(digit) + 1 + random.below(9)) % 10)],
};

const curve = (name, levels, sendingsOf) =>
  sweep(name, "", levels, (level, seed) =>
    contest(name, { count: ALARMS, sendingsOf, pauseS: PAUSE_S }, seed, whiteNoise(name, level)),
  );

export function repeats() {
  const rows = PLAN.map(([name, levels]) => {
    const [once, twice, neighbours] = Object.values(SENDINGS).map((sendingsOf) => curve(name, levels, sendingsOf));
    const [single] = Object.values(once.curves);
    const either = { levels, curves: { selcall: single.map((share) => 1 - (1 - share) ** 2) } };
    return [
      name,
      ...[once, either, twice].map((each) => reach(each, "selcall", 0.95)),
      [once, twice, neighbours].map(({ wrong }) => wrong).join(" / "),
    ];
  });
  table(
    "95 % of the alarms are read at",
    ["", "one sending", "either of two", "two, read together", "wrong: once / twice / neighbours"],
    rows,
  );
}
