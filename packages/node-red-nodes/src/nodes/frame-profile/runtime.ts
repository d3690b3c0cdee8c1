import { EXAMPLE_PROFILE, parseProfile } from "@selcall/core";
import { nodeType } from "../../framework/node-kit.js";
import { definition } from "./definition.js";
import { ProfileKeeper } from "./keeper.js";

export const runtime = nodeType(definition, (kit) => {
  const { mode, profile, knownNumber } = kit.settings;
  const given = mode === "given" ? parseProfile(profile) : undefined;
  const keeper = new ProfileKeeper(kit, mode === "example" ? EXAMPLE_PROFILE : given, knownNumber);
  return { service: keeper, close: () => keeper.close() };
});
