/** Windows-1252 from 0x80 on. Some releases of Node decode these as Latin-1 control characters. */
const WINDOWS_1252 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";

/** Text as Windows, Excel or anything else saves it: UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark. */
export function decodeText(bytes: Uint8Array): string {
  const start = bytes.subarray(0, 200);
  const zerosAt = (place: number): boolean =>
    start.filter((byte, i) => byte === 0 && i % 2 === place).length > start.length / 4;
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || zerosAt(1)) return new TextDecoder("utf-16le").decode(bytes);
  if ((bytes[0] === 0xfe && bytes[1] === 0xff) || zerosAt(0)) return new TextDecoder("utf-16be").decode(bytes);
  // Umlauts in Windows-1252 are next to never valid UTF-8, so one stray byte does not change what a file is.
  const utf8 = new TextDecoder("utf-8").decode(bytes);
  const [invalid, valid] = [/\uFFFD/g, /[^\p{ASCII}\uFFFD]/gu].map((kind) => utf8.match(kind)?.length ?? 0);
  if (invalid <= valid) return utf8;
  return Array.from(bytes, (byte) => WINDOWS_1252[byte - 0x80] ?? String.fromCharCode(byte)).join("");
}
