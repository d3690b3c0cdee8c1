import { BUZZES, CONDITIONS, conditionOf } from "../support/field.js";
import { contest } from "./contest.js";
import { table } from "./report.js";

const COLUMNS = ["Five-tone", "CCIR", "Siren", "Wake tone", "FMS", "ZVEI", "POCSAG 1200"];

export function fieldTrial(protocol, condition, count, seed) {
  const { each, path } = conditionOf(condition);
  return contest(protocol, count, seed, path, each);
}

function cell(results, calls) {
  const total = (pick) => Math.round(results.reduce((sum, result) => sum + pick(result), 0));
  const read = Object.keys(results[0]).map((program) => total((result) => calls * result[program].share));
  const wrong = total(({ selcall }) => selcall.wrong);
  return read.join(" / ") + (wrong > 0 ? `, **${wrong} wrong**` : "");
}

function fieldTable(columns, calls, names = Object.keys(CONDITIONS)) {
  const results = names.map((name, seed) => columns.map((protocol) => fieldTrial(protocol, name, calls, seed + 1)));
  table(
    `Field conditions: calls read of ${calls}, by selcall / multimon-ng`,
    ["", ...columns],
    [
      ...results.map((row, i) => [names[i], ...row.map((result) => cell([result], calls))]),
      [
        `all, of ${calls * names.length}`,
        ...columns.map((_, i) =>
          cell(
            results.map((row) => row[i]),
            calls,
          ),
        ),
      ],
    ],
  );
}

export const field = () => fieldTable(COLUMNS, 30);
export const fieldFurther = () => fieldTable(["MDC-1200", "DUP-FEC-2"], 10);
export const fieldPaging = () => fieldTable(["FLEX 1600/2", "FLEX 6400/4", "SAME"], 10);
export const fieldTones = () =>
  fieldTable(["Two-tone", "Two-tone by radio", "DTMF", "DTMF by radio"], 10, Object.keys({ ...CONDITIONS, ...BUZZES }));
