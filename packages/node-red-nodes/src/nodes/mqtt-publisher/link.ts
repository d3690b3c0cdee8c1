import { createHash, randomBytes } from "node:crypto";
import type { Socket } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { LabelledError, remember } from "@selcall/core";
import { connect, type MqttClient } from "mqtt";
import { PassingFailure } from "../../framework/courier.js";
import type { Lifetime, Timer } from "../../framework/lifetime.js";
import type { Broker } from "../mqtt-broker/runtime.js";
import { isVersionRefused, mayBeOlderBroker, type Outage, outageOf } from "./outage.js";

export interface Publication {
  topic: string;
  payload: string;
  retain?: boolean;
}

export interface LinkEvents {
  up(): void;
  down(outage: Outage): void;
  message(topic: string, payload: string, retained: boolean): void;
}

/** Short, so as to be back before Home Assistant is, and hear it return. */
const RETRY_MS = { first: 250, longest: 1000, afterRefusal: 5000 };
const KEEP_ALIVE_S = 15;
const CONNECT_TIMEOUT_MS = 10_000;
const FAREWELL_MS = 1000;
/** Of a PUBLISH, beside its topic and payload. */
const MAX_OVERHEAD_BYTES = 10;
/** Packet identifier in use, and quota exceeded. */
const PASSING_REASONS = [0x91, 0x97];
const BUSY_RETRY_MS = 2000;
/** Under MQTT 3.1.1 a broker can only refuse by hanging up. This many times in a row, this soon, is no chance. */
const HANG_UPS = { count: 5, withinMs: 3000, remembered: 100 };

/**
 * A connection that comes back by itself, with availability and a last will. Each attempt is a new client: mqtt.js would
 * keep a queue of its own across attempts, and the outbox must be the only one.
 */
export class Link {
  private client?: MqttClient;
  private readonly retry: Timer;
  private retryMs = RETRY_MS.first;
  private speaksVersion5 = false;
  private maxPacketBytes = Infinity;
  /** One publication at a time, so that a hang-up has one suspect. */
  private line: Promise<unknown> = Promise.resolve();
  private onHangUp?: () => void;
  private readonly hangUps = new Map<string, number>();

  constructor(
    private readonly broker: Broker,
    private readonly availabilityTopic: string,
    private readonly lifetime: Lifetime,
    private readonly events: LinkEvents,
  ) {
    this.retry = lifetime.timer(() => this.open());
    lifetime.onEnd(() => {
      this.client?.end(true);
      this.client?.stream.destroy();
    });
  }

  get isUp(): boolean {
    return this.client?.connected === true;
  }

  /** MQTT 5 comes first, since only there does a broker say that it refuses a publication. */
  open(protocolVersion: 4 | 5 = 5): void {
    const { lifetime, events } = this;
    let failure: Error | undefined;
    let wasUp = false;
    const client = connect(this.broker.url, {
      ...this.broker.options,
      protocolVersion,
      clientId: `selcall-${randomBytes(7).toString("hex")}`,
      keepalive: KEEP_ALIVE_S,
      connectTimeout: CONNECT_TIMEOUT_MS,
      reconnectPeriod: 0,
      will: { topic: this.availabilityTopic, payload: Buffer.from("offline"), qos: 1, retain: true },
    });
    this.client = client;
    client.on("error", (error) => {
      failure ??= error;
      client.stream.destroy();
    });
    client.stream.on("error", (error: Error) => (failure ??= error));
    const onConnect = (maxPacketBytes = Infinity): void => {
      wasUp = true;
      this.speaksVersion5 = protocolVersion === 5;
      this.maxPacketBytes = maxPacketBytes;
      (client.stream as Partial<Socket>).setNoDelay?.(true);
      events.up();
    };
    const onClose = (): void => {
      this.onHangUp?.();
      client.end(true);
      if (lifetime.signal.aborted) return;
      const isTooNew = isVersionRefused(failure) || (!this.speaksVersion5 && mayBeOlderBroker(failure));
      if (!wasUp && protocolVersion === 5 && isTooNew) {
        this.open(4);
        return;
      }
      const outage = outageOf(failure);
      this.retry.start(outage.isRefusal ? RETRY_MS.afterRefusal : this.retryMs);
      this.retryMs = Math.min(2 * this.retryMs, RETRY_MS.longest);
      events.down(outage);
    };
    client.on(
      "message",
      lifetime.guard((topic, payload, { retain }) => events.message(topic, payload.toString(), retain)),
    );
    client.once(
      "connect",
      lifetime.guard(({ properties }) => onConnect(properties?.maximumPacketSize)),
    );
    client.once("close", lifetime.guard(onClose));
  }

  /** Resolves when the broker has acknowledged it. Any error but a `PassingFailure` is the broker's refusal. */
  publish(publication: Publication): Promise<void> {
    const { client } = this;
    const turn = this.line.then(() => this.send(publication, client));
    this.line = turn.catch(() => undefined);
    return turn;
  }

  availability(payload: "online" | "offline"): Publication {
    return { topic: this.availabilityTopic, payload, retain: true };
  }

  subscribe(topic: string): void {
    this.client?.subscribe(topic, () => undefined);
  }

  /** `lastWords` is what should still get out, if the broker is there. */
  async close(lastWords: Promise<unknown>): Promise<void> {
    const farewell = lastWords
      .then(() => this.publish(this.availability("offline")))
      .then(() => this.client?.endAsync());
    await Promise.race([farewell.catch(() => undefined), sleep(FAREWELL_MS, undefined, { ref: false })]);
  }

  private async send({ topic, payload, retain = false }: Publication, client: MqttClient | undefined): Promise<void> {
    if (!client?.connected) throw new PassingFailure("not connected");
    const bytes = Buffer.byteLength(topic + payload) + MAX_OVERHEAD_BYTES;
    if (bytes > this.maxPacketBytes)
      throw new LabelledError(
        `${topic} needs ${bytes} bytes, and the broker takes ${this.maxPacketBytes} at most`,
        `${topic} braucht ${bytes} Bytes, der Broker nimmt höchstens ${this.maxPacketBytes}`,
      );
    const key = createHash("sha1").update(topic).update(payload).digest("base64");
    const hangUps = this.hangUps.get(key) ?? 0;
    if (hangUps >= HANG_UPS.count)
      throw new LabelledError(
        `the broker hangs up on ${topic}, which may be too large or not allowed`,
        `der Broker trennt bei ${topic} die Verbindung: zu groß oder nicht erlaubt`,
      );

    const sentMs = performance.now();
    const failure = await new Promise<(Error & { code?: unknown }) | undefined>((resolve) => {
      this.onHangUp = () => resolve(new Error("the connection was closed"));
      client.publish(topic, payload, { qos: 1, retain }, (error) => resolve(error ?? undefined));
    });
    this.onHangUp = undefined;
    if (!failure) {
      this.hangUps.delete(key);
      this.retryMs = RETRY_MS.first;
    } else if (typeof failure.code !== "number") {
      const isSuspect = topic !== this.availabilityTopic && performance.now() - sentMs < HANG_UPS.withinMs;
      if (isSuspect) remember(this.hangUps, key, hangUps + 1, HANG_UPS.remembered);
      throw new PassingFailure(failure.message);
    } else if (PASSING_REASONS.includes(failure.code)) throw new PassingFailure(failure.message, BUSY_RETRY_MS);
    else
      throw new LabelledError(
        `the broker refuses ${topic}: ${failure.message.replace("Publish error: ", "")}`,
        `der Broker lehnt ${topic} ab: ${failure.message.replace("Publish error: ", "")}`,
      );
  }
}
