import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, run } from "./tools.js";

/** The programs on the library's page, each with the output that stands below it. */
export const EXAMPLES = [
  ...readFileSync(join(ROOT, "docs/library.md"), "utf8").matchAll(/```js\n(.*?)```\n\n```text\n(.*?)```/gs),
].map(([, program, output]) => ({ program, output }));

/** Runs them in order, in a folder where "selcall" can be imported. */
export const runExamples = (cwd) =>
  EXAMPLES.map(({ program }, i) => {
    writeFileSync(join(cwd, `example-${i}.mjs`), program);
    return String(run(process.execPath, [`example-${i}.mjs`], { cwd })).replace(/ +$/gm, "");
  });
