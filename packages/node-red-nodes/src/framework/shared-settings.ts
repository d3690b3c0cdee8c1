// A setting that is made in one node holds for every node that has none of its own. Where nodes disagree, it does not.

import { checkTimeZone, Directory, LANGUAGES, type Language } from "@selcall/core";
import type { NodeAPI } from "node-red";
import { deployedNodes, type FlowNode } from "./flows.js";
import type { DirectoryService, Hub, SharedSettings } from "./hub.js";

const NO_NAMES = new Directory();

function isZone(zone: string): boolean {
  try {
    checkTimeZone(zone);
    return zone !== "";
  } catch {
    return false;
  }
}

function sharedSettingsOf(nodes: readonly FlowNode[]): SharedSettings {
  const agreed = (key: string, counts: (value: string) => boolean): string | undefined => {
    const own = nodes.filter(({ type }) => type.startsWith("selcall-")).map((node) => String(node[key] ?? "").trim());
    const [value, other] = new Set(own.filter(counts));
    return other === undefined ? value : undefined;
  };
  return {
    timeZone: agreed("timeZone", isZone),
    language: agreed("language", (value) => LANGUAGES.includes(value as Language)) as Language | undefined,
  };
}

export function readFlows(RED: NodeAPI, hub: Hub): void {
  const { all, enabled } = deployedNodes(RED);
  hub.flowNodes = enabled;
  hub.shared = sharedSettingsOf(enabled);
  hub.hasSource = all.some(({ type }) => type === "selcall-audio-source");
}

/** They are looked up at each use, since a deploy may change another node and leave this one running. */
export function withSharedSettings<Settings extends object>(settings: Settings, hub: Hub): Settings {
  const { timeZone, language } = settings as Record<string, unknown>;
  if (timeZone === "")
    Object.defineProperty(settings, "timeZone", { enumerable: true, get: () => hub.shared.timeZone ?? "" });
  if (language === "station")
    Object.defineProperty(settings, "language", { enumerable: true, get: () => hub.shared.language ?? hub.language });
  return settings;
}

/** The station's name list, if it has just one. */
export function sharedNames({ directories }: Hub): DirectoryService {
  const only = (): DirectoryService | undefined => (directories.size === 1 ? [...directories.values()][0] : undefined);
  return {
    problems: [],
    get directory() {
      return only()?.directory ?? NO_NAMES;
    },
    get loading() {
      return only()?.loading;
    },
  };
}
