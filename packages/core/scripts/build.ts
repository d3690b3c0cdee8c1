import { chmodSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import asc from "assemblyscript/asc";
import { build } from "esbuild";

const inPackage = (path: string): string => fileURLToPath(new URL(`../${path}`, import.meta.url));

async function compiled(file: string, enable: string[]): Promise<string> {
  const { binary, error, stderr } = await asc.compileString(readFileSync(inPackage(`assembly/${file}`), "utf8"), {
    optimizeLevel: 3,
    runtime: "stub",
    noAssert: true,
    enable,
  });
  if (error || !binary) throw new Error(`${file} did not compile:\n${stderr.toString()}`);
  return Buffer.from(binary).toString("base64");
}

writeFileSync(
  inPackage("src/dsp/kernels.generated.ts"),
  `// Built from the folder assembly.
export const KERNELS_BASE64: string = "${await compiled("kernels.ts", ["simd"])}";
export const PLAIN_KERNELS_BASE64: string = "${await compiled("plain-kernels.ts", [])}";
`,
);
const { version } = JSON.parse(readFileSync(inPackage("package.json"), "utf8")) as { version: string };
writeFileSync(inPackage("src/version.generated.ts"), `export const VERSION: string = "${version}";\n`);
await build({
  entryPoints: [inPackage("src/cli/main.ts")],
  outfile: inPackage("dist/cli.cjs"),
  bundle: true,
  platform: "node",
  target: "node20",
  packages: "external",
  banner: { js: "#!/usr/bin/env node" },
});
chmodSync(inPackage("dist/cli.cjs"), 0o755);
