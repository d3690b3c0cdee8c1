import { mkdir, readdir, rename, rm, stat, writeFile } from "node:fs/promises";
import { join } from "node:path";

const MAX_FILES = 20_000;
const OURS = /^\d{4}-\d\d-\d\dT[\w.-]+\.(mp3|wav)(\.new)?$/;

/** A folder of recordings that keeps within its limits. Other files in it are left alone. */
export class Shelf {
  private files?: { path: string; bytes: number; savedMs: number }[];

  constructor(
    private readonly folder: string,
    private readonly limits: { maxBytes: number; maxAgeMs: number },
  ) {}

  /** Returns the path. */
  async put(name: string, content: Buffer): Promise<string> {
    const path = join(this.folder, name.replace(/[^\w.-]/g, "-"));
    await this.prune(content.length);
    await mkdir(this.folder, { recursive: true });
    await writeFile(`${path}.new`, content, { mode: 0o600 });
    await rename(`${path}.new`, path);
    this.files?.push({ path, bytes: content.length, savedMs: Date.now() });
    return path;
  }

  /** Looks at the folder anew, since users delete and copy files there. */
  async tidy(): Promise<void> {
    this.files = undefined;
    await this.prune(0);
  }

  /** Oldest first. */
  private async prune(roomBytes: number): Promise<void> {
    const files = this.files ?? (await this.list());
    this.files = files;
    let bytes = files.reduce((total, file) => total + file.bytes, roomBytes);
    const isOver = (): boolean =>
      bytes > this.limits.maxBytes || files.length >= MAX_FILES || Date.now() - files[0].savedMs > this.limits.maxAgeMs;
    while (files.length > 0 && isOver()) {
      await rm(files[0].path, { force: true });
      bytes -= files.shift()?.bytes ?? 0;
    }
  }

  private async list(): Promise<NonNullable<Shelf["files"]>> {
    const files = [];
    for (const name of await readdir(this.folder).catch(() => [])) {
      const path = join(this.folder, name);
      const stats = OURS.test(name) && (await stat(path).catch(() => undefined));
      if (stats) files.push({ path, bytes: stats.size, savedMs: stats.mtimeMs });
    }
    return files.sort((a, b) => a.savedMs - b.savedMs);
  }
}
