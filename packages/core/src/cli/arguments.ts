import { clearProgress } from "./progress.js";
import { printable } from "./report.js";

const HELP = { indent: 28, width: 120 };

/** A flag and what it does, as lines of a command's help. */
export function helpLine(flag: string, text: string): string {
  const lines = text.match(new RegExp(`\\S.{0,${HELP.width - HELP.indent - 1}}(?= |$)`, "g")) ?? [];
  const head = `  ${flag} `;
  return (
    (head.length > HELP.indent ? `${head.trimEnd()}\n${" ".repeat(HELP.indent)}` : head.padEnd(HELP.indent)) +
    lines.join(`\n${" ".repeat(HELP.indent)}`)
  );
}

export function note(message: string): void {
  clearProgress();
  process.stderr.write(`selcall: ${printable(message)}\n`);
}
