import { createHash } from "node:crypto";
import { type Incident, remember, type Unit, unitKey } from "@selcall/core";

const MAX_INCIDENTS = 500;

/** What a service has been told of one incident. Texts are kept as digests, so that the file holds nobody's data. */
export interface Told {
  units: string[];
  text: string;
  summary: string;
  hasSound: boolean;
}

export interface Untold {
  units: Unit[];
  text: boolean;
  summary: boolean;
  sound: boolean;
}

const digest = (text = ""): string => createHash("sha256").update(text).digest("base64url").slice(0, 12);

/** Remembers what has arrived, so that nothing is told twice and an update tells only what is new. */
export class Ledger {
  private readonly told: Map<string, Told>;

  constructor(entries: [string, Told][] = []) {
    this.told = new Map(entries);
  }

  get entries(): [string, Told][] {
    return [...this.told];
  }

  /** Undefined for an incident of which nothing has arrived. */
  untoldOf(incident: Incident): Untold | undefined {
    const told = this.told.get(incident.incident);
    return (
      told && {
        units: incident.units.filter((unit) => !told.units.includes(unitKey(unit))),
        text: incident.text !== undefined && told.text !== digest(incident.text),
        summary: told.summary !== digest(incident.summary),
        sound: !told.hasSound && incident.recording?.hasSpeech === true,
      }
    );
  }

  noteSound({ incident }: Incident): void {
    Object.assign(this.told.get(incident) ?? {}, { hasSound: true });
  }

  note(incident: Incident, withSound: boolean): void {
    const { units = [], hasSound = false } = this.told.get(incident.incident) ?? {};
    const told = {
      units: [...new Set([...units, ...incident.units.map(unitKey)])],
      text: digest(incident.text),
      summary: digest(incident.summary),
      hasSound: hasSound || (withSound && incident.recording?.hasSpeech === true),
    };
    remember(this.told, incident.incident, told, MAX_INCIDENTS);
  }
}
