import type { ProfileSource } from "@selcall/core";
import type { Kit, Message } from "../../framework/node-kit.js";
import { ProfileKeeper } from "./keeper.js";

/** The frame profile of a node that reads telegrams: the one that it names, or else one that it learns by itself. */
export function chosenProfile(kit: Kit<{ profile: string }>): {
  sourceFor(message: Message): ProfileSource;
  close(): void;
} {
  const shared = kit.config<ProfileKeeper>(kit.settings.profile);
  const keeper = shared ?? new ProfileKeeper(kit);
  const showProgress = (): void => kit.status(keeper.profile ? "green" : "yellow", keeper.shortProgress);
  keeper.on("progress", showProgress);
  return {
    // A test call must not teach the learner.
    sourceFor: ({ test }) => (test ? { profile: keeper.profile, others: keeper.others } : keeper),
    close: () => {
      keeper.off("progress", showProgress);
      if (!shared) keeper.close();
    },
  };
}
