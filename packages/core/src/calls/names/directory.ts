import { LabelledError } from "../../base/labels.js";
import { best } from "../../base/statistics.js";
import { PROTOCOL_DEFINITIONS, type Protocol, protocolNamed } from "../protocols.js";
import type { Call } from "../record.js";
import { hasWildcard } from "./address-cell.js";
import { MAX_WILDCARD_SHAPES } from "./limits.js";

/** `protocol` is absent where the list does not say. */
export interface DirectoryEntry {
  protocol?: Protocol;
  /** Upper case, in one of the spellings that its protocol knows. X is any digit, and a last * any rest. */
  address: string;
  name: string;
}

const withoutZeros = (address: string): string => address.replace(/^0+(?=.)/, "");

export function directoryKey(protocol: Protocol | undefined, address: string): string {
  if (!protocol) return address;
  return `${protocolNamed(protocol)?.basis?.name ?? protocol}:${hasWildcard(address) ? address : withoutZeros(address)}`;
}

/** Where an entry has its wildcards, with a dot for each place that is given. */
const shapeOf = (address: string): string => address.replace(/[^X*]/g, ".");
const givenPlaces = (shape: string): number => shape.split(".").length - (shape.endsWith("*") ? 0.5 : 0);

/** The entry of this shape that would stand for the address. */
function inShape(shape: string, address: string): string[] {
  const fits = shape.endsWith("*") ? address.length >= shape.length - 1 : address.length === shape.length;
  return fits ? [shape.replace(/\./g, (_, place) => address[place])] : [];
}

/** As in BOSWatch, the name of a function follows that of its address: "Wache Nord Vollalarm". */
export function withJoinedNames(whole: Directory): Directory {
  return new Directory(
    whole.entries.map((entry) => {
      const { protocol: listed, address, name } = entry;
      const owner = PROTOCOL_DEFINITIONS.find(
        (each) =>
          (listed ?? each.name) === each.name &&
          each.names.subaddress?.letters.includes(address.slice(-1)) &&
          /^\d+.$/.test(address),
      );
      const main = owner && whole.nameOf({ protocol: owner.name as Protocol, address: address.slice(0, -1) });
      return main ? { ...entry, name: `${main} ${name}` } : entry;
    }),
  );
}

/** Gives addresses their names. */
export class Directory {
  private readonly names = new Map<string, string>();
  /** The most exact first. */
  private shapes: string[] = [];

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
    const { spellings: spell, isListedAs } = protocolNamed(protocol)?.names ?? {};
    const spellings = spell?.(call) ?? [address];
    const keysOf = (key: string): string[] => [
      directoryKey(protocol, key),
      key,
      ...(isListedAs ? [directoryKey(isListedAs as Protocol, key)] : []),
    ];
    const exact = spellings.flatMap((key) => [...keysOf(key), withoutZeros(key)]);
    // A last wildcard stands for a digit of the address, not for a letter after it.
    const inShapes = (shape: string): string[] =>
      spellings.filter((key) => key.endsWith(address) || shape.endsWith(".")).flatMap((key) => inShape(shape, key));
    const wild = this.shapes.flatMap(inShapes).flatMap(keysOf);
    const name = [...exact, ...wild].map((key) => this.names.get(key)).find((each) => each !== undefined);
    return name ?? this.nearestName(call);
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
        const vehicle =
          (protocol ?? own) === own && !hasWildcard(address) && names.vehicleOf?.(address, protocol === own);
        if (vehicle) vehicles.set(vehicle, name);
      }
    }
    return vehicles;
  }

  private nearestName(call: Pick<Call, "protocol" | "address">): string | undefined {
    const { protocol, address } = call;
    const { distance } = protocolNamed(protocol)?.names ?? {};
    const own = distance ? this.entries.filter((entry) => (entry.protocol ?? protocol) === protocol) : [];
    return best(own, (entry) => -(distance?.(entry.address, address, call) ?? Infinity))?.name;
  }

  private index(entries: readonly DirectoryEntry[]): void {
    for (const { protocol, address, name } of entries) this.names.set(directoryKey(protocol, address), name);
    const shapes = new Set([
      ...this.shapes,
      ...entries
        .map(({ address }) => address)
        .filter(hasWildcard)
        .map(shapeOf),
    ]);
    if (shapes.size > MAX_WILDCARD_SHAPES) {
      throw new LabelledError(
        `wildcards stand in more than ${MAX_WILDCARD_SHAPES} different ways`,
        `Platzhalter stehen auf mehr als ${MAX_WILDCARD_SHAPES} verschiedene Arten`,
      );
    }
    this.shapes = [...shapes].sort((a, b) => givenPlaces(b) - givenPlaces(a));
  }
}
