import { EventEmitter } from "node:events";
import { joinMembers, type Member } from "@selcall/core";
import { nodeType } from "../../framework/node-kit.js";
import { StoredState } from "../../framework/storage.js";
import { userPath, watchUserFile } from "../../framework/user-file.js";
import { definition } from "./definition.js";
import { groupsWithoutRule, outOfReach, readBoth } from "./reading.js";
import { addRoutes } from "./routes.js";

export class MemberList extends EventEmitter<{ change: [] }> {
  /** Undefined until the tables have been read. */
  members?: readonly Member[];
  /** The service of each notifier that uses the list, by its id. */
  readonly services = new Map<string, string>();
}

const type = nodeType(definition, (kit) => {
  const { settings, node, hub, lifetime } = kit;
  const path = settings.file && userPath(kit.RED, settings.file);
  const typed = String((node.credentials as { table?: string } | undefined)?.table ?? "");
  // A file on a share may be out of reach just when the station starts.
  const copy = StoredState.of<{ path: string; members: Member[] }>(kit, "members");
  const stored = copy.load((state) => ({ ...state, members: joinMembers(state.members) }));
  let lastGood = stored?.path === path ? stored.members : [];
  if (stored && !path) copy.save(undefined);
  const list = new MemberList().setMaxListeners(0);
  let reading = Promise.resolve();

  const checkReach = (): void => {
    const { members = [], services } = list;
    const ruleNames = [...hub.ruleNames.values()].flat();
    for (const problem of [...groupsWithoutRule(members, ruleNames), ...outOfReach(members, [...services.values()])])
      kit.warn(problem);
  };
  const read = async (): Promise<void> => {
    const { members, problems, inFile } = await readBoth(path, typed, lastGood);
    if (lifetime.signal.aborted) return;
    if (path && inFile && JSON.stringify(inFile) !== JSON.stringify(lastGood)) copy.save({ path, members: inFile });
    lastGood = inFile ?? lastGood;
    list.members = members;
    list.emit("change");
    for (const problem of problems) kit.warn(problem);
    checkReach();
  };
  const readAgain = (): void => {
    reading = reading.then(read).catch(kit.fail);
  };

  lifetime.run(readAgain);
  lifetime.listen(hub, "started", checkReach);
  if (path) watchUserFile(lifetime, path, readAgain);
  return { service: list, close: (removed) => void (removed && copy.save(undefined)) };
});

export const runtime = { ...type, addRoutes };
