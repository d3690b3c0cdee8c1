import { chmodSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import asc from "assemblyscript/asc";
import { build } from "esbuild";

const inPackage = (path: string): string => fileURLToPath(new URL(`../${path}`, import.meta.url));

async function compiled(prefix: string, enable: string[]): Promise<string> {
  const files = [
    ...["kernels.ts", "ffsk-kernels.ts", "gate-kernels.ts"].map((name) => prefix + name),
    "serial-kernels.ts",
  ];
  const sources = Object.fromEntries(files.map((file) => [file, readFileSync(inPackage(`assembly/${file}`), "utf8")]));
  const { binary, error, stderr } = await asc.compileString(sources, {
    optimizeLevel: 3,
    runtime: "stub",
    noAssert: true,
    enable,
  });
  if (error || !binary) throw new Error(`${files.join(", ")} did not compile:\n${stderr.toString()}`);
  return Buffer.from(binary).toString("base64");
}

writeFileSync(
  inPackage("src/dsp/kernels.generated.ts"),
  `// Built from the folder assembly.
export const KERNELS_BASE64: string = "${await compiled("", ["simd"])}";
export const PLAIN_KERNELS_BASE64: string = "${await compiled("plain-", [])}";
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
