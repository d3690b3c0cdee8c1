import { causeLabel, type DirectoryEntry, type Label, readDirectory, rulesOfList } from "@selcall/core";
import type { NodeAPI } from "node-red";
import type { Route } from "../../framework/admin-routes.js";
import { userPath } from "../../framework/user-file.js";
import { readLists } from "./reading.js";

const MAX_SHOWN = 100;
const MAX_PROBLEMS = 20;

export interface Preview {
  count: number;
  first: readonly DirectoryEntry[];
  problems: Label[];
  /** Where a relative path starts. */
  folder: string;
}

function asText(entries: readonly DirectoryEntry[]): string {
  const quoted = (cell: string): string => (/[";\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
  const rows = entries.map(
    ({ protocol, address, name }) => `${protocol ? `${protocol}:` : ""}${address};${quoted(name)}`,
  );
  return ["address;name", ...rows].join("\n");
}

/** They work on what is in the dialog, so that it needs no deploy. */
export function addRoutes(route: Route, RED: NodeAPI): void {
  route("post", "directories/preview", async ({ body = {} }): Promise<Preview> => {
    const { entries, problems } = await readLists({
      path: body.file ? userPath(RED, String(body.file).trim()) : "",
      typed: String(body.entries ?? ""),
      joinNames: body.joinNames === true,
      lastGoodPath: "",
      isReadOnly: true,
    });
    return { count: entries.length, first: entries.slice(0, MAX_SHOWN), problems, folder: userPath(RED, ".") };
  });
  route("post", "directories/upload", async ({ body = {} }) => {
    const { directory, problems } = await readDirectory(Buffer.from(String(body.bytes), "base64"));
    const inLine = ({ line, label }: (typeof problems)[number]): Label => {
      const { en, de } = causeLabel(label);
      return { en: `The file, line ${line}: ${en}`, de: `Die Datei, Zeile ${line}: ${de}` };
    };
    return {
      entries: asText(directory.entries),
      rules: rulesOfList(directory),
      problems: problems.slice(0, MAX_PROBLEMS).map(inLine),
    };
  });
}
