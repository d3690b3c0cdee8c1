import { decodeText } from "../base/text-file.js";
import type { CommandLine, Flag } from "../call/settings.js";
import { PROTOCOL_DEFINITIONS } from "../calls/protocols.js";
import type { ProtocolOptions } from "../calls/receiver.js";
import { fromFile, fromFlag, helpLine } from "./arguments.js";

/** The flags that the protocols add to a command. */
export class ProtocolFlags {
  /** For `parseArgs`. */
  readonly options: Record<string, { type: "string"; multiple: boolean }>;
  readonly help: string;
  private readonly flags: [string, Flag<object>][];

  constructor(command: "decode" | "encode") {
    this.flags = PROTOCOL_DEFINITIONS.flatMap(({ flags }) => Object.entries(flags)).filter(
      ([, { help }]) => help[command],
    );
    this.options = Object.fromEntries(
      this.flags.map(([name, { multiple = false }]) => [name, { type: "string", multiple }]),
    );
    this.help = this.flags
      .map(([name, { value, help }]) => helpLine(`--${name} ${value}`, help[command] ?? ""))
      .join("\n");
  }

  read(given: Record<string, unknown>): ProtocolOptions {
    const line: CommandLine = {
      has: (name) => given[name] !== undefined,
      fromFile: (path, read) => fromFile(path, (bytes) => read(decodeText(bytes))),
    };
    const chosen = this.flags.filter(([name]) => line.has(name));
    return Object.assign(
      {},
      ...chosen.map(([name, flag]) => fromFlag(`--${name}`, () => flag.read([given[name]].flat() as string[], line))),
    );
  }
}
