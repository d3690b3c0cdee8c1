import { about } from "@selcall/core";
import { type Disk, laterVersion } from "./disk.js";
import type { Kit } from "./node-kit.js";

const STORAGE_VERSION = 1;

/** A file that belongs to this node, in Node-RED's user directory. */
export function storagePath({ hub, node }: Kit, kind: string, extension = "json"): string {
  return hub.disk.pathOf(`${kind}-${node.id}.${extension}`);
}

export interface Troubles {
  warn(problem: unknown): void;
  fail(problem: unknown): void;
}

/** A small, versioned JSON file. Trouble with it is reported, and never stops its owner. */
export class StoredState<State extends object> {
  constructor(
    private readonly disk: Disk,
    private readonly path: string,
    private readonly troubles: Troubles,
  ) {}

  static of<State extends object>(kit: Kit, kind: string): StoredState<State> {
    return new StoredState(kit.hub.disk, storagePath(kit, kind), {
      warn: kit.warn,
      fail: kit.fail,
    });
  }

  /** `check` throws for content that cannot be used. Such a file is set aside, not overwritten. */
  load(check: (state: State) => State): State | undefined {
    try {
      const text = this.disk.read(this.path);
      if (text === undefined) return undefined;
      const { version, ...state } = JSON.parse(text);
      if (version !== STORAGE_VERSION) throw laterVersion(version);
      return check(state);
    } catch (error) {
      this.troubles.warn(about(this.disk.setAside(this.path), error));
      return undefined;
    }
  }

  /** Undefined removes the file. */
  save(state: State | undefined): void {
    try {
      this.disk.write(this.path, state && JSON.stringify({ version: STORAGE_VERSION, ...state }));
    } catch (error) {
      if (state)
        this.troubles.fail(
          about({ en: `cannot write ${this.path}`, de: `${this.path} lässt sich nicht schreiben` }, error),
        );
    }
  }
}
