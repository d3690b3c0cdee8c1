import type { Call, Protocol } from "./record.js";

/** `protocol` is absent where the list does not say. */
export interface DirectoryEntry {
  protocol?: Protocol;
  /** Upper case. A POCSAG address may end in A-D, for one function. */
  address: string;
  name: string;
}

const withoutZeros = (address: string): string => address.replace(/^0+(?=.)/, "");

export function directoryKey(protocol: Protocol | undefined, address: string): string {
  return protocol ? `${protocol === "vdew" ? "zvei" : protocol}:${withoutZeros(address)}` : address;
}

/** Gives addresses their names. */
export class Directory {
  private readonly names: Map<string, string>;

  constructor(readonly entries: readonly DirectoryEntry[] = []) {
    this.names = new Map(entries.map(({ protocol, address, name }) => [directoryKey(protocol, address), name]));
  }

  nameOf({
    protocol,
    address,
    functionLabel,
  }: Pick<Call, "protocol" | "address" | "functionLabel">): string | undefined {
    // Spreadsheets drop leading zeros, so the address is tried without them too.
    return [address + (functionLabel ?? "").toUpperCase(), address]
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

  /** The FMS vehicles, by their eight digits. */
  get vehicles(): Map<string, string> {
    const isVehicle = ({ protocol, address }: DirectoryEntry): boolean =>
      protocol ? protocol === "fms" : address.length === 8 && !/^[0-2]\d{6}[A-D]$/.test(address);
    return new Map(this.entries.filter(isVehicle).map(({ address, name }) => [address.padStart(8, "0"), name]));
  }
}
