import { DEFAULT_PROTOCOLS, type Label, protocolNamed, Receiver, WORKING_RATE_HZ } from "@selcall/core";
import type { Hub } from "../framework/hub.js";

const familyName = (protocol: string): string => protocolNamed(protocol)?.basis?.name ?? protocol;

export const isDecoded = (hub: Hub, source: string, protocol: string): boolean =>
  !!hub.decoding.get(source)?.has(familyName(protocol));

export function noDecoderFor(protocol: string): Label {
  const { en, de } = protocolNamed(protocol)?.label ?? { en: protocol, de: protocol };
  return {
    en: `No decoder takes ${en} from this source. Wire a decoder to it, and tick ${en} there.`,
    de: `Kein Decoder liest ${de} von dieser Quelle. Einen Decoder anschließen und dort ${de} ankreuzen.`,
  };
}

/** While somebody watches, listens to one stream for the protocols that no decoder of the flow takes from it. */
export class Scout {
  private receiver?: Receiver;
  private missing = "";

  constructor(
    private readonly hub: Hub,
    private readonly source: string,
    private readonly onHeard: (protocol: string) => void,
  ) {}

  push(samples: Float32Array): void {
    const protocols = DEFAULT_PROTOCOLS.filter((name) => !isDecoded(this.hub, this.source, name));
    if (protocols.join() !== this.missing) {
      const sink = { call: ({ protocol }: { protocol: string }) => this.onHeard(protocol), reject: () => undefined };
      this.receiver = protocols.length > 0 ? new Receiver(WORKING_RATE_HZ, sink, { protocols }) : undefined;
      this.missing = protocols.join();
    }
    this.receiver?.push(samples);
  }
}
