import type { Directory } from "@selcall/core";
import type { Hub } from "../../../framework/hub.js";
import { PIECE, partsOf, wordsOf } from "./search-text.js";

/** For each word. One that is in more names says little about which call is meant. */
const MAX_ADDRESSES = 50;

const folded = new WeakMap<Directory, { name: string; parts: string[]; address: string }[]>();

/** For each word of a search, the addresses whose names have it now. A call may be older than its name. */
export function addressesNamed({ directories }: Hub, text = ""): string[][] {
  const words = wordsOf(text);
  const entries = [...(words.length > 0 ? directories.values() : [])].flatMap(({ directory }) => {
    const own =
      folded.get(directory) ??
      directory.entries.map(({ name, address }) => ({
        name: wordsOf(name).join(""),
        parts: wordsOf(name).flatMap((word) => [word, ...partsOf(word)]),
        address: wordsOf(address.split(/[X*]/)[0]).join(""),
      }));
    folded.set(directory, own);
    return own;
  });
  return words.map((word) => {
    const found = entries.filter(
      ({ name, parts, address }) => address && (word.length < PIECE ? parts : name).includes(word),
    );
    return found.length > MAX_ADDRESSES ? [] : found.map(({ address }) => address);
  });
}
