// Whatever was made with a release still opens, runs or compiles, with the same results. New fields may be added.

import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { declarationsOf, flagsOf, resumeAlarms, resumeStation, runCommands, runFlows } from "../releases/observe.js";
import { needing } from "../support/needs.js";
import { ROOT, scratch, until } from "../support/tools.js";

const FOLDER = join(ROOT, "test/releases");
const RELEASES = readdirSync(FOLDER).filter((name) => !name.includes("."));
const built = (entry) => join(ROOT, "packages/core/dist", `${entry}.js`);

const COMPILER = {
  strict: true,
  skipLibCheck: true,
  target: ts.ScriptTarget.ES2023,
  module: ts.ModuleKind.NodeNext,
  types: ["node"],
  typeRoots: [join(ROOT, "node_modules/@types")],
};

/** Later protocols add to the unions of names and records, so today's types are taken as for the release's protocols. */
function leaveOutLaterProtocols(folder) {
  const list = join(folder, "new/protocols/list.d.ts");
  const known = 'Extract<(typeof ALL)[number], { name: import("../../old/index.js").Protocol }>';
  const all = readFileSync(list, "utf8").replace("const LIST", "const ALL");
  writeFileSync(list, `${all}export declare const LIST: readonly ${known}[];`);
}

/** Two-tone records have gained a `kind`, which widens that of the flat record as a later protocol's would. */
function leaveOutKindOfTwoTone(folder) {
  const record = join(folder, "new/protocols/two-tone/record.d.ts");
  writeFileSync(record, readFileSync(record, "utf8").replace("kind?: Kind;", ""));
}

/** HackRF's samples add to the unions of formats and encodings in the same way. */
function leaveOutLaterFormat(folder) {
  const pcm = join(folder, "new/input/pcm.d.ts");
  const withoutFormat = readFileSync(pcm, "utf8").replace('"cs8", ', "");
  writeFileSync(pcm, withoutFormat.replace("keyof typeof ENCODINGS", 'Exclude<$&, "s8">'));
}

/** Today's values must pass for the release's, and its types must take what the release's did and keep their fields. */
function typeErrors(folder, entry) {
  const declaration = join(folder, "old", `${entry}.d.ts`);
  const release = ts.createProgram([declaration], COMPILER);
  const checker = release.getTypeChecker();
  const lines = checker
    .getExportsOfModule(checker.getSymbolAtLocation(release.getSourceFile(declaration)))
    .map((symbol) => {
      const { name } = symbol;
      const { flags, declarations } = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
      if (!(flags & ts.SymbolFlags.Value)) {
        const needed = declarations[0].typeParameters?.filter((parameter) => !parameter.default) ?? [];
        const type = needed.length > 0 ? `${name}<${needed.map(() => "any")}>` : name;
        return `{ const taken: Now.${type} = any<Then.${type}>(); const field: keyof Now.${type} = any<keyof Then.${type}>(); }`;
      }
      // A table may grow, so only what it holds is compared.
      return `{ const value: Widened<typeof Then.${name}> = Now.${name}; }`;
    });
  const program = join(folder, "program.ts");
  const head = [
    `import * as Then from "./old/${entry}.js";`,
    `import * as Now from "./new/${entry}.js";`,
    "declare function any<T>(): T;",
    "type Widened<T> = T extends readonly string[] ? readonly string[] : T;",
  ];
  writeFileSync(program, [...head, ...lines].join("\n"));
  return ts
    .getPreEmitDiagnostics(ts.createProgram([program], COMPILER))
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"));
}

describe.each(RELEASES)("release %s", (release) => {
  const pinned = (name) => JSON.parse(readFileSync(join(FOLDER, release, `${name}.json`), "utf8"));

  for (const { flows, results: expected } of pinned("flows")) {
    needing("mosquitto")(`its flows run as they did: ${Object.keys(flows)[0]} and on`, async () => {
      const isComplete = (results) => Object.entries(expected).every(([end, all]) => results[end].length >= all.length);
      const { results, errors } = await runFlows(ROOT, flows, (look) =>
        until(() => isComplete(look())).catch(() => undefined),
      );
      expect(errors).toEqual([]);
      expect(results).toMatchObject(expected);
    });
  }

  needing("mosquitto")("its outbox, learned profile, device and name list are taken up", async () => {
    const { results, ...station } = pinned("station");
    expect(await resumeStation(ROOT, station)).toMatchObject(results);
  });

  // The first release had no alarm chain.
  if (existsSync(join(FOLDER, release, "alarms.json"))) {
    test("its incidents, waiting alarms, announcements and history are taken up, and nothing rings twice", async () => {
      const { results, ...station } = pinned("alarms");
      expect(await resumeAlarms(ROOT, station)).toMatchObject(results);
    });
  }

  test("its flags exist, and its command lines, profile and QRE rules give the same", () => {
    const { flags, files, results } = pinned("commands");
    const today = flagsOf(ROOT);
    for (const name of Object.keys(flags)) expect(today[name]).toEqual(expect.arrayContaining(flags[name]));
    expect(
      runCommands(
        ROOT,
        results.map(({ line }) => line),
        files,
      ),
    ).toMatchObject(results);
  });

  test("its exported names exist, and today's types can stand in for its own", async () => {
    const { names, declarations } = pinned("library");
    const folder = scratch();
    writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
    for (const [when, files] of Object.entries({ old: declarations, new: declarationsOf(ROOT) })) {
      for (const [path, text] of Object.entries(files)) {
        mkdirSync(dirname(join(folder, when, path)), { recursive: true });
        writeFileSync(join(folder, when, path), text);
      }
    }
    leaveOutLaterProtocols(folder);
    leaveOutKindOfTwoTone(folder);
    leaveOutLaterFormat(folder);
    for (const entry of Object.keys(names)) {
      expect(Object.keys(await import(pathToFileURL(built(entry))))).toEqual(expect.arrayContaining(names[entry]));
      expect(typeErrors(folder, entry)).toEqual([]);
    }
  });
});
