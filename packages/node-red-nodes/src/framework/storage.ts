import { about } from "@selcall/core";
import { type Disk, laterVersion } from "./disk.js";
import type { Lifetime } from "./lifetime.js";
import type { Kit } from "./node-kit.js";

const STORAGE_VERSION = 1;
const RETRY_MS = 1000;

/** A file that belongs to this node, in Node-RED's user directory. */
export function storagePath({ hub, node }: Kit, kind: string, extension = "json"): string {
  return hub.disk.pathOf(`${kind}-${node.id}.${extension}`);
}

export interface Troubles {
  fail(problem: unknown): void;
  /** Without it, a file that cannot be read at first is not tried again. */
  lifetime?: Lifetime;
}

/** A small, versioned JSON file. Trouble with it is reported, and never stops its owner. */
export class StoredState<State extends object> {
  constructor(
    private readonly disk: Disk,
    private readonly path: string,
    private readonly troubles: Troubles,
  ) {}

  static of<State extends object>(kit: Kit, kind: string): StoredState<State> {
    return new StoredState(kit.hub.disk, storagePath(kit, kind), kit);
  }

  /**
   * `check` throws for content that cannot be used. A file that cannot be read now is not written to; `onLate` gets it
   * once it can, and without that it waits for the next deploy.
   */
  load(check: (state: State) => State, onLate?: (state: State) => void): State | undefined {
    const { disk, path, troubles } = this;
    const parse = (text: string): State => {
      const { version, ...state } = JSON.parse(text);
      if (version !== STORAGE_VERSION) throw laterVersion(version);
      return check(state);
    };
    const state = disk.load(path, parse, troubles.fail);
    const again = (): void => {
      const late = this.load(check, onLate);
      if (late) onLate?.(late);
    };
    if (onLate && disk.isUnread(path)) troubles.lifetime?.timer(again).start(RETRY_MS);
    return state;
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
