import { setFlagsFromString } from "node:v8";

/** A later Node may not know these flags, and would complain of them. */
const LAST_NODE_TRIED = 22;

/** For the command's own process only; the nodes leave Node-RED's alone. */
export function tuneEngine(): void {
  if (Number.parseInt(process.versions.node, 10) > LAST_NODE_TRIED) return;
  // Nothing here lives long, so a young generation that grows would only cost 50 MB.
  setFlagsFromString("--semi-space-growth-factor=1 --no-parallel-scavenge");
  // The hot loops are WebAssembly. In the rest, these optimisations take longer to compile than they ever save.
  setFlagsFromString(
    "--max-inlined-bytecode-size-cumulative=100 --no-turbo-loop-peeling --no-turbo-inline-array-builtins",
  );
}
