import { expect, test } from "vitest";
import { freePort } from "./support/ports.js";
import { ROOT, run } from "./support/tools.js";

const COUNT = 400;
const several = (count) => Promise.all(Array.from({ length: count }, freePort));

test("no port is given twice, in one process or in two", async () => {
  const ours = await several(COUNT);
  const script = `const { freePort } = await import("./test/support/ports.ts");
    console.log(JSON.stringify(await Promise.all(Array.from({ length: ${COUNT} }, freePort))));`;
  const theirs = JSON.parse(
    run(process.execPath, ["--import", "tsx", "--input-type=module", "-e", script], { cwd: ROOT }),
  );
  expect(new Set([...ours, ...theirs]).size).toBe(2 * COUNT);
});
