import { EventEmitter } from "node:events";
import {
  type FrameProfile,
  type Label,
  LabelledError,
  type LearnerState,
  ProfileLearner,
  type ProfileSource,
  parseProfile,
} from "@selcall/core";
import type { Timer } from "../../framework/lifetime.js";
import type { Kit } from "../../framework/node-kit.js";
import { StoredState } from "../../framework/storage.js";

/** Evidence is written at most this often, to spare an SD card; a new profile is written at once. */
const SAVE_DELAY_MS = 5000;

function checkState({ profile, others, bursts }: LearnerState): LearnerState {
  if (!bursts.every((bits) => /^[01]{1,512}$/.test(bits)))
    throw new LabelledError("its evidence is damaged", "die gesammelten Telegramme sind beschädigt");
  return { profile: profile && parseProfile(profile), others: others?.map(parseProfile), bursts };
}

/** A learner whose result outlives the flow. A profile that the user gave is in the flow already, and is not stored. */
export class ProfileKeeper extends EventEmitter<{ progress: [] }> implements ProfileSource {
  private learner: ProfileLearner;
  private readonly stored: StoredState<LearnerState>;
  private readonly saveTimer: Timer;
  private isUnsaved = false;

  constructor(
    private readonly kit: Kit,
    private readonly given?: FrameProfile,
    private readonly knownNumber = "",
  ) {
    super();
    this.setMaxListeners(0);
    this.stored = StoredState.of(kit, "profile");
    this.saveTimer = kit.lifetime.timer(() => this.save());
    const takeUpLate = (state: LearnerState): void => {
      this.learner = new ProfileLearner(state, knownNumber);
      this.emit("progress");
    };
    this.learner = new ProfileLearner(
      given ? { profile: given, bursts: [] } : this.stored.load(checkState, takeUpLate),
      knownNumber,
    );
    kit.hub.profiles.set(kit.node.id, this);
  }

  get profile(): FrameProfile | undefined {
    return this.learner.profile;
  }

  /** A profile that the user gave is the only network that is meant. */
  get others(): readonly FrameProfile[] | undefined {
    return this.given ? undefined : this.learner.others;
  }

  get progress(): Label {
    return this.learner.progress;
  }

  get shortProgress(): Label {
    return this.profile
      ? { en: "profile learned", de: "Profil gelernt" }
      : {
          en: `learning: ${this.learner.heard} of ${this.learner.heard + this.learner.needed}`,
          de: `lernt: ${this.learner.heard} von ${this.learner.heard + this.learner.needed}`,
        };
  }

  get isBusy(): boolean {
    return this.profile ? this.profile.digitOrder === "undecided" : this.learner.heard > 0;
  }

  observe(bits: string): void {
    if (!this.given || bits.includes(this.given.sync)) this.learn(() => this.learner.observe(bits));
  }

  observeWeak(soft: readonly number[]): void {
    if (!this.given) this.learn(() => this.learner.observeWeak(soft));
  }

  private learn(observe: () => boolean): void {
    const [first, count] = [this.profile, this.learner.others.length];
    if (!observe()) return;
    this.isUnsaved = true;
    if (this.profile !== first || this.learner.others.length > count) this.save();
    else if (this.saveTimer.leftMs === undefined) this.saveTimer.start(SAVE_DELAY_MS);
    // After the call that this burst may give, whose status would hide it.
    queueMicrotask(this.kit.lifetime.guard(() => this.emit("progress")));
  }

  forget(): void {
    this.learner = new ProfileLearner({ profile: this.given, bursts: [] }, this.knownNumber);
    this.stored.save({ bursts: [] });
    this.emit("progress");
  }

  close(): void {
    if (this.isUnsaved) this.save();
    this.kit.hub.profiles.delete(this.kit.node.id);
  }

  private save(): void {
    this.saveTimer.stop();
    this.isUnsaved = false;
    if (!this.given) this.stored.save(this.learner.state);
  }
}
