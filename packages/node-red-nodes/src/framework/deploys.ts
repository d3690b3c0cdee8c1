import { homedir } from "node:os";
import { join } from "node:path";
import type { NodeAPI } from "node-red";
import { DeployGap } from "./deploy-gap.js";
import { Disk } from "./disk.js";
import { Hub } from "./hub.js";
import { readFlows } from "./shared-settings.js";

/** Flows that are not started again within this time have been stopped, or lack a node type. */
const MAX_GAP_MS = 3000;

/** A hub that follows this Node-RED's deploys. */
export function connectHub(RED: NodeAPI): Hub {
  const { userDir, readOnly } = RED.settings as { userDir?: string; readOnly?: boolean };
  const hub = new Hub(new Disk(join(userDir ?? join(homedir(), ".node-red"), "selcall"), readOnly === true));
  // With no user directory this is a test helper, whose next flow has nothing to do with its last.
  const gap = userDir ? new DeployGap(RED, hub) : undefined;
  let giveUp: NodeJS.Timeout | undefined;
  const end = (isStarted: boolean): void => {
    clearTimeout(giveUp);
    hub.isDeploying = false;
    gap?.close(isStarted);
  };
  RED.events.on("flows:stopping", ({ diff }: { diff?: { removed?: string[] } }) => {
    hub.removedIds = diff?.removed ?? [];
    clearTimeout(giveUp);
    hub.isDeploying = true;
    gap?.open();
  });
  RED.events.on("flows:stopped", () => {
    giveUp = setTimeout(() => end(false), MAX_GAP_MS).unref();
  });
  RED.events.on("flows:starting", () => readFlows(RED, hub));
  RED.events.on("flows:started", () => {
    end(true);
    for (const id of hub.nodeIds) if (!RED.nodes.getNode(id)) hub.nodeIds.delete(id);
    hub.decoding.clear();
    hub.emit("started");
  });
  return hub;
}
