import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { type BuildOptions, buildSync } from "esbuild";
import { DEFINITIONS } from "../src/definitions.js";
import { boardPage } from "./board-page.js";
import { writeDeclarations } from "./declarations.js";
import { editorEntry, runtimeEntry } from "./entries.js";
import { Forms } from "./forms.js";
import { helpOf } from "./help.js";

const LOCALES = { en: "en-US", de: "de" } as const;

const inPackage = (...path: string[]): string => join(fileURLToPath(new URL("..", import.meta.url)), ...path);
const { dependencies } = JSON.parse(readFileSync(inPackage("package.json"), "utf8")) as { dependencies: object };

// Core is bundled from its source, so that an install from a git URL needs no workspace.
const bundling: BuildOptions = { bundle: true, tsconfig: inPackage("tsconfig.json"), charset: "utf8" };

for (const folder of ["dist", "examples"]) rmSync(inPackage(folder), { recursive: true, force: true });
const forNode: BuildOptions = { ...bundling, platform: "node", target: "node20", external: Object.keys(dependencies) };
buildSync({
  ...forNode,
  stdin: { contents: runtimeEntry(), resolveDir: inPackage("src") },
  outfile: inPackage("dist/selcall.js"),
  // Node-RED expects the module itself to be the function.
  footer: { js: "module.exports = module.exports.default;" },
});
for (const node of ["tuner", "directory", "board"]) {
  buildSync({
    ...forNode,
    entryPoints: [inPackage(`src/nodes/${node}/worker.ts`)],
    outfile: inPackage(`dist/${node}-worker.js`),
  });
}

// As CommonJS, the library can be both imported and required.
const library = inPackage("../core/src/library/index.ts");
buildSync({ ...forNode, entryPoints: [library], outfile: inPackage("dist/library.js") });
writeDeclarations(library, inPackage("../core"), inPackage("dist/types"));

writeFileSync(inPackage("dist/package.json"), JSON.stringify({ type: "commonjs" }));

mkdirSync(inPackage("dist/board"));
writeFileSync(inPackage("dist/board/index.html"), boardPage(inPackage("src/nodes/board/page"), bundling));

const editor = buildSync({
  ...bundling,
  stdin: { contents: editorEntry(), resolveDir: inPackage("src") },
  minify: true,
  write: false,
});
const forms = new Forms();
const page = [
  `<style>\n${readFileSync(inPackage("src/editor/style.css"), "utf8")}</style>`,
  ...DEFINITIONS.map((definition) => forms.template(definition)),
  `<script type="text/javascript">\n${editor.outputFiles?.[0].text}</script>\n`,
];
writeFileSync(inPackage("dist/selcall.html"), page.join("\n"));

for (const language of ["en", "de"] as const) {
  const folder = inPackage("dist/locales", LOCALES[language]);
  const help = DEFINITIONS.map(
    (each) => `<script type="text/markdown" data-help-name="${each.type}">\n${helpOf(each, language)}</script>\n`,
  );
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "selcall.json"), JSON.stringify(forms.catalogue(language), null, 2));
  writeFileSync(join(folder, "selcall.html"), help.join(""));
}

cpSync(inPackage("icons"), inPackage("dist/icons"), { recursive: true });
cpSync(inPackage("../core/dist/cli.cjs"), inPackage("dist/cli.cjs"));
cpSync(inPackage("../../examples"), inPackage("examples"), { recursive: true });
