import { CONDITIONS, conditionOf } from "../support/field.js";
import { contest } from "./contest.js";
import { table } from "./report.js";

const CALLS = 30;
const COLUMNS = ["Five-tone", "CCIR", "Siren", "Wake tone", "FMS", "ZVEI", "POCSAG 1200"];

export function fieldTrial(protocol, condition, count, seed) {
  const { each, path } = conditionOf(condition);
  return contest(protocol, count, seed, path, each);
}

function cell(results) {
  const total = (pick) => Math.round(results.reduce((sum, result) => sum + pick(result), 0));
  const read = Object.keys(results[0]).map((program) => total((result) => CALLS * result[program].share));
  const wrong = total(({ selcall }) => selcall.wrong);
  return read.join(" / ") + (wrong > 0 ? `, **${wrong} wrong**` : "");
}

export function field() {
  const names = Object.keys(CONDITIONS);
  const results = names.map((name, seed) => COLUMNS.map((protocol) => fieldTrial(protocol, name, CALLS, seed + 1)));
  table(
    `Field conditions: calls read of ${CALLS}, by selcall / multimon-ng`,
    ["", ...COLUMNS],
    [
      ...results.map((row, i) => [names[i], ...row.map((result) => cell([result]))]),
      [`all, of ${CALLS * names.length}`, ...COLUMNS.map((_, i) => cell(results.map((row) => row[i])))],
    ],
  );
}
