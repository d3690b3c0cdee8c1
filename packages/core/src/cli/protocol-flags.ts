import { protocolFlagsOf } from "../library/options.js";
import { helpLine } from "./arguments.js";

/** The flags that the protocols add to a command: for `parseArgs`, and for its help. */
export function protocolFlags(command: "decode" | "encode"): {
  options: Record<string, { type: "string"; multiple: boolean }>;
  help: string;
} {
  const flags = protocolFlagsOf(command);
  return {
    options: Object.fromEntries(flags.map(([name, { multiple = false }]) => [name, { type: "string", multiple }])),
    help: flags.map(([name, { value, help }]) => helpLine(`--${name} ${value}`, help[command] ?? "")).join("\n"),
  };
}
