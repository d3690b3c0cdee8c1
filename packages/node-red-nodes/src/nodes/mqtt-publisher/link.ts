import { randomBytes } from "node:crypto";
import type { Socket } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { causeOf } from "@selcall/core";
import { connect, type MqttClient } from "mqtt";
import type { Broker } from "../mqtt-broker/runtime.js";

export interface Publication {
  topic: string;
  payload: string;
  retain?: boolean;
}

export interface LinkEvents {
  up(): void;
  down(cause: string): void;
  message(topic: string, payload: string, retained: boolean): void;
}

const RETRY_MS = { first: 250, longest: 5000 };
const KEEP_ALIVE_S = 15;
const CONNECT_TIMEOUT_MS = 10_000;
const FAREWELL_MS = 2000;

/**
 * A connection that comes back by itself, with availability and a last will. Each attempt is a new client: mqtt.js would
 * keep a queue of its own across attempts, and the outbox must be the only one.
 */
export class Link {
  private client?: MqttClient;
  private retryMs = RETRY_MS.first;
  private retryTimer?: NodeJS.Timeout;
  private closing = false;
  /** Rejects what waits for an acknowledgement. */
  private readonly waiting = new Set<(error: Error) => void>();

  constructor(
    private readonly broker: Broker,
    private readonly availabilityTopic: string,
    private readonly events: LinkEvents,
  ) {}

  get isUp(): boolean {
    return this.client?.connected === true;
  }

  open(): void {
    let cause = "the connection was closed";
    const client = connect(this.broker.url, {
      ...this.broker.options,
      clientId: `selcall-${randomBytes(7).toString("hex")}`,
      keepalive: KEEP_ALIVE_S,
      connectTimeout: CONNECT_TIMEOUT_MS,
      reconnectPeriod: 0,
      will: { topic: this.availabilityTopic, payload: Buffer.from("offline"), qos: 1, retain: true },
    });
    this.client = client;
    client.on("error", (error) => {
      cause = causeOf(error);
      client.stream.destroy();
    });
    client.on("message", (topic, payload, { retain }) => this.events.message(topic, payload.toString(), retain));
    client.once("connect", () => {
      (client.stream as Partial<Socket>).setNoDelay?.(true);
      this.announce("online").then(
        () => {
          this.retryMs = RETRY_MS.first;
        },
        () => undefined,
      );
      this.events.up();
    });
    client.once("close", () => {
      client.end(true);
      for (const reject of this.waiting) reject(new Error(cause));
      if (this.closing) return;
      this.events.down(cause);
      this.retryTimer = setTimeout(() => this.open(), this.retryMs);
      this.retryMs = Math.min(2 * this.retryMs, RETRY_MS.longest);
    });
  }

  /** Resolves when the broker has acknowledged it. */
  publish({ topic, payload, retain = false }: Publication): Promise<void> {
    return new Promise((resolve, reject) => {
      const settle = (error?: Error): void => {
        this.waiting.delete(settle);
        if (error) reject(error);
        else resolve();
      };
      this.waiting.add(settle);
      if (this.isUp) this.client?.publish(topic, payload, { qos: 1, retain }, settle);
      else settle(new Error("not connected"));
    });
  }

  subscribe(topic: string): void {
    this.client?.subscribe(topic, () => undefined);
  }

  /** `lastWords` is what should still get out, if the broker is there. */
  async close(lastWords: Promise<unknown>): Promise<void> {
    this.closing = true;
    clearTimeout(this.retryTimer);
    const farewell = lastWords.then(() => this.announce("offline")).then(() => this.client?.endAsync());
    await Promise.race([farewell.catch(() => undefined), sleep(FAREWELL_MS, undefined, { ref: false })]);
    this.client?.end(true);
    this.client?.stream.destroy();
  }

  private announce(payload: string): Promise<void> {
    return this.publish({ topic: this.availabilityTopic, payload, retain: true });
  }
}
