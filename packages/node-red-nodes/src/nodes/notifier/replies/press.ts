import type { Account } from "../account.js";
import type { PressId } from "./roll.js";

/** A press of a button, as a service hands it over. Anybody may have made it up. */
export interface Press extends PressId {
  token: string;
  /** ntfy: where it was published. */
  topic?: string;
  /** Telegram: who has pressed. */
  user?: { id: string; name: string };
}

export interface Listening {
  account: Account;
  signal: AbortSignal;
  /** Returns the words for a reply that counts. */
  onPress(press: Press): string | undefined;
  /** The service answers. */
  onOpen(): void;
}
