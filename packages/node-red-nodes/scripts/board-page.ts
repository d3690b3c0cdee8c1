import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { type BuildOptions, buildSync } from "esbuild";

/** The board as one file, with a policy that lets it run its own script and style and load nothing from elsewhere. */
export function boardPage(folder: string, bundling: BuildOptions): string {
  const [script, style] = ["main.ts", "page.css"].map(
    (name) =>
      buildSync({ ...bundling, entryPoints: [join(folder, name)], target: "chrome69", minify: true, write: false })
        .outputFiles?.[0].text ?? "",
  );
  const only = (text: string): string => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
  const policy = `default-src 'none'; script-src ${only(script)}; style-src ${only(style)}; connect-src 'self'; media-src 'self'; img-src data:; base-uri 'none'; form-action 'none'`;
  return readFileSync(join(folder, "page.html"), "utf8")
    .replace(/\s*<!--.*?-->/g, "")
    .replace(
      "</head>",
      () => `<meta http-equiv="Content-Security-Policy" content="${policy}">\n<style>${style}</style>\n</head>`,
    )
    .replace("</body>", () => `<script>${script}</script>\n</body>`);
}
