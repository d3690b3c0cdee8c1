import { readFile } from "node:fs/promises";
import { about, type Incident, type LabelledError } from "@selcall/core";
import { PassingFailure } from "../../framework/courier.js";
import type { Health } from "../../framework/hub.js";
import type { Kit } from "../../framework/node-kit.js";
import { ownRecording } from "../../framework/recordings.js";
import { type Account, TryLater } from "./account.js";
import type { NotifierSettings } from "./definition.js";
import type { Ledger, Untold } from "./ledger.js";
import { healthNotice, incidentNotice, markedIfLate, soundNotice } from "./notices.js";
import type { Request } from "./service.js";

const BACKOFF_MS = { first: 1000, most: 15_000 };

/** Sends to one service, no faster than it allows. Its methods throw `PassingFailure` for what may be tried again. */
export class Sender {
  /** Why the latest attempt has failed. */
  trouble?: LabelledError;
  private notBeforeMs = 0;
  private failures = 0;

  constructor(
    private readonly kit: Kit<NotifierSettings>,
    private readonly account: Account,
    private readonly ledger: Ledger,
    private readonly signal: AbortSignal,
  ) {}

  async tellHealth(health: Health, lateMs: number): Promise<void> {
    const { service, secrets } = this.account;
    await this.send(
      service.request(markedIfLate(healthNotice(health, this.kit.settings), lateMs, this.kit.settings), secrets),
    );
  }

  /** False where there was nothing to tell. */
  async tellIncident(incident: Incident, lateMs: number): Promise<boolean> {
    const { settings } = this.kit;
    const { service, secrets } = this.account;
    const untold = this.ledger.untoldOf(incident);
    if (untold && !this.isWorthTelling(untold)) return false;
    const notice = markedIfLate(incidentNotice(incident, settings, untold?.units), lateMs, settings);
    const request = service.request(service.callsOut ? { ...notice, urgency: settings.urgency } : notice, secrets);
    // Where alarms are rationed, an update must not use up the turn of the next alarm.
    await this.send(request, !(untold && service.callsOut));
    if (request) this.ledger.note(incident, !service.requestForSound);
    return request !== undefined;
  }

  hasSoundFor(incident: Incident): boolean {
    return (
      this.kit.settings.updates !== "none" &&
      !!this.account.service.requestForSound &&
      !!this.ledger.untoldOf(incident)?.sound
    );
  }

  async tellSound(incident: Incident): Promise<void> {
    const { service, secrets } = this.account;
    const path = ownRecording(this.kit.hub.disk, incident.recording?.file);
    if (!path || !this.hasSoundFor(incident)) return;
    const mp3 = new Blob([await readFile(path)], { type: "audio/mpeg" });
    await this.send(service.requestForSound?.(soundNotice(incident, this.kit.settings), mp3, secrets));
    this.ledger.noteSound(incident);
  }

  private isWorthTelling({ units, text, summary, sound }: Untold): boolean {
    const { updates } = this.kit.settings;
    const isImportant = units.length > 0 || text || (sound && this.account.service.takesData === true);
    return updates !== "none" && (isImportant || (updates === "all" && summary));
  }

  private async send(request: Request | undefined, mayWaitOutLimit = true): Promise<void> {
    if (!request) return;
    const { minIntervalMs = 0 } = this.account.service;
    const leftMs = this.notBeforeMs - performance.now();
    if (leftMs > 0) throw new PassingFailure("it is too early", leftMs);
    try {
      await this.account.send(request, this.signal);
      [this.trouble, this.failures, this.notBeforeMs] = [undefined, 0, performance.now() + minIntervalMs];
    } catch (error) {
      if (!(error instanceof TryLater) || (error.isRateLimit && !mayWaitOutLimit)) throw error;
      const waitMs = error.waitMs ?? Math.min(BACKOFF_MS.first * 2 ** this.failures++, BACKOFF_MS.most);
      if (error.message !== this.trouble?.message && !this.signal.aborted)
        this.kit.warn(about({ en: "alarms wait in the outbox", de: "Alarme warten im Postausgang" }, error));
      [this.trouble, this.notBeforeMs] = [error, performance.now() + waitMs];
      throw new PassingFailure(error.message, waitMs);
    }
  }
}
