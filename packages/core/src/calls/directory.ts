import { PROTOCOL_DEFINITIONS, type Protocol, protocolNamed } from "./protocols.js";
import type { Call } from "./record.js";

/** `protocol` is absent where the list does not say. */
export interface DirectoryEntry {
  protocol?: Protocol;
  /** Upper case, in one of the spellings that its protocol knows. */
  address: string;
  name: string;
}

const withoutZeros = (address: string): string => address.replace(/^0+(?=.)/, "");

export function directoryKey(protocol: Protocol | undefined, address: string): string {
  return protocol ? `${protocolNamed(protocol)?.basis?.name ?? protocol}:${withoutZeros(address)}` : address;
}

/** Gives addresses their names. */
export class Directory {
  private readonly names = new Map<string, string>();

  constructor(readonly entries: readonly DirectoryEntry[] = []) {
    this.index(entries);
  }

  /** For a list that is too long to take in at one go. */
  static async fromParts(parts: AsyncIterable<readonly DirectoryEntry[]>): Promise<Directory> {
    const entries: DirectoryEntry[] = [];
    const directory = new Directory(entries);
    for await (const part of parts) {
      for (const entry of part) entries.push(entry);
      directory.index(part);
    }
    return directory;
  }

  nameOf(call: Pick<Call, "protocol" | "address"> & Partial<Call>): string | undefined {
    const { protocol, address } = call;
    // Spreadsheets drop leading zeros, so the address is tried without them too.
    return (protocolNamed(protocol)?.names.spellings?.(call) ?? [address])
      .flatMap((key) => [directoryKey(protocol, key), key, withoutZeros(key)])
      .map((key) => this.names.get(key))
      .find((name) => name !== undefined);
  }

  /** Both lists, with the names of `other` winning even where it does not say an address's protocol. */
  overriddenBy(other: Directory): Directory {
    const isShadowed = ({ address }: DirectoryEntry): boolean =>
      other.names.has(address) || other.names.has(withoutZeros(address));
    return new Directory([...this.entries.filter((entry) => !isShadowed(entry)), ...other.entries]);
  }

  /** The names of the vehicles, whose status is kept, by their address in a call. */
  get vehicles(): Map<string, string> {
    const vehicles = new Map<string, string>();
    for (const { name: own, names } of PROTOCOL_DEFINITIONS) {
      for (const { protocol, address, name } of names.vehicleOf ? this.entries : []) {
        const vehicle = (protocol ?? own) === own && names.vehicleOf?.(address, protocol === own);
        if (vehicle) vehicles.set(vehicle, name);
      }
    }
    return vehicles;
  }

  private index(entries: readonly DirectoryEntry[]): void {
    for (const { protocol, address, name } of entries) this.names.set(directoryKey(protocol, address), name);
  }
}
