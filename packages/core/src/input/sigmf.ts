import { readFile, stat } from "node:fs/promises";
import { about } from "../base/errors.js";
import { decodeText } from "../base/text-file.js";
import type { RawFormat } from "./pcm.js";

const PAIR = /\.sigmf-(meta|data)$/i;
const MAX_META_BYTES = 10_000_000;
const FORMATS: Record<string, RawFormat | undefined> = {
  cu8: "cu8",
  ci8: "cs8",
  ci16_le: "cs16",
  cf32_le: "cf32",
  ru8: "u8",
  ri16_le: "s16le",
  ri32_le: "s32le",
  rf32_le: "f32le",
};

export interface SigmfRecording {
  /** Of the samples. */
  path: string;
  format: RawFormat;
  rateHz: number;
  centreHz?: number;
}

export const sigmfMetaOf = (path: string): string | undefined =>
  PAIR.test(path) ? path.replace(PAIR, ".sigmf-meta") : undefined;

/** For either file of a pair; undefined for any other. */
export async function readSigmf(path: string): Promise<SigmfRecording | undefined> {
  const meta = sigmfMetaOf(path);
  if (!meta) return undefined;
  try {
    if ((await stat(meta)).size > MAX_META_BYTES) throw new Error(`it is larger than ${MAX_META_BYTES} bytes`);
    const { global = {}, captures } = JSON.parse(decodeText(await readFile(meta)));
    const { "core:datatype": type, "core:sample_rate": rateHz, "core:num_channels": channels = 1 } = global;
    const format = FORMATS[String(type).replace(/8_le$/, "8")];
    if (typeof format !== "string")
      throw new Error(`its core:datatype is one of ${Object.keys(FORMATS).join(", ")}, not "${type}"`);
    if (!(rateHz > 0)) throw new Error("it gives no core:sample_rate");
    if (channels !== 1) throw new Error(`it has ${channels} channels, and only one can be read`);
    const centreHz = Number(captures?.[0]?.["core:frequency"]) || undefined;
    return { path: path.replace(PAIR, ".sigmf-data"), format, rateHz: Number(rateHz), centreHz };
  } catch (error) {
    throw about("its .sigmf-meta", error);
  }
}
