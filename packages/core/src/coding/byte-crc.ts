/** A CRC of 8 to 32 bits over whole bytes, high bit first and from zero, as FLAC and Ogg have it. */
export function byteCrc(polynomial: number, width: number): (bytes: Uint8Array) => number {
  const aligned = polynomial << (32 - width);
  const table = Int32Array.from({ length: 256 }, (_, byte) => {
    let value = byte << 24;
    for (let bit = 0; bit < 8; bit++) value = (value << 1) ^ (value < 0 ? aligned : 0);
    return value;
  });
  return (bytes) => {
    let crc = 0;
    for (let n = 0; n < bytes.length; n++) crc = (crc << 8) ^ table[(crc >>> 24) ^ bytes[n]];
    return crc >>> (32 - width);
  };
}
