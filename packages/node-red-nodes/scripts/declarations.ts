import { join } from "node:path";
import ts from "typescript";

/** The types of `entry` and of all that it imports, with the settings of the package in `folder`. */
export function writeDeclarations(entry: string, folder: string, outDir: string): void {
  const { config } = ts.readConfigFile(join(folder, "tsconfig.json"), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, folder);
  const { diagnostics } = ts
    .createProgram([entry], { ...options, outDir, emitDeclarationOnly: true, noCheck: true })
    .emit();
  if (diagnostics.length > 0) throw new Error(ts.flattenDiagnosticMessageText(diagnostics[0].messageText, "\n"));
}
