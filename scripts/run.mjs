// Behind every npm script. Plain JavaScript, because it runs before anything is installed.

import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const [task, ...extra] = process.argv.slice(2);
const env = {
  ...process.env,
  PATH: join(root, "node_modules", ".bin") + delimiter + process.env.PATH,
  TURBO_TELEMETRY_DISABLED: "1",
};

/** Ends this process too if the command fails. */
function run(command, ...args) {
  // Windows can start the shims in node_modules/.bin only through its shell.
  const shell = process.platform === "win32" && command !== process.execPath;
  const child = spawn(command, args, { cwd: root, env, stdio: "inherit", shell });
  const forward = (signal) => child.kill(signal);
  process.on("SIGINT", forward).on("SIGTERM", forward);
  return new Promise((resolve) => {
    child.on("error", (error) => console.error(`Could not run ${command}: ${error.message}`));
    child.on("close", (code) => {
      process.off("SIGINT", forward).off("SIGTERM", forward);
      if (code !== 0) process.exit(code ?? 1);
      resolve();
    });
  });
}

async function install() {
  const stamp = join(root, "node_modules", ".selcall-lock");
  const lock = createHash("sha256")
    .update(readFileSync(join(root, "pnpm-lock.yaml")))
    .digest("hex");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === lock) return;
  const { packageManager } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const flags = ["--frozen-lockfile", "--ignore-scripts", "--prod=false", "--config.confirmModulesPurge=false"];
  await run("npx", "-y", packageManager, "install", ...flags);
  writeFileSync(stamp, lock);
}

const turbo = (...args) => run("turbo", "run", ...args);
const script = (path, ...args) => run(process.execPath, "--import", "tsx", path, ...args);
const build = () => turbo("build", "--output-logs=errors-only");

const SOURCES = ["core", "node-red-nodes", "flows"].map((name) => `packages/${name}/src`);

const TASKS = {
  build,
  start: () => build().then(() => script("packages/flows/src/demo/main.ts")),
  // One package at a time: the tests start real processes, and a Raspberry Pi has few cores.
  test: () => turbo("test", "--concurrency=1", "--output-logs=new-only"),
  "test:long": () => build().then(() => run("vitest", "run", "--root", "test", "long/")),
  lint: () => run("biome", "check", "--error-on-warnings", ...extra).then(() => run("depcruise", ...SOURCES)),
  typecheck: () => turbo("typecheck", "--output-logs=errors-only"),
  generate: () => build().then(() => script("packages/flows/scripts/generate.ts")),
  bench: () => build().then(() => script("test/bench/main.ts", ...extra)),
};

if (task === "prepare") {
  // npm runs this for `npm pack` and for an install from a git URL, where only the root's dependencies are installed.
  if (!existsSync(join(root, "node_modules", "tsx"))) await install();
  await script("packages/core/scripts/build.ts");
  await run("tsx", "--tsconfig", "packages/node-red-nodes/tsconfig.json", "packages/node-red-nodes/scripts/build.ts");
} else {
  await install();
  await TASKS[task]();
}
