const SLICE_BYTES = 2 ** 21;

const REMAINDERS = Int32Array.from({ length: 256 }, (_, byte) => {
  let remainder = byte;
  for (let bit = 0; bit < 8; bit++)
    remainder = (remainder >>> 1) ^ (remainder & 1 ? 0xedb88320 : 0);
  return remainder;
});

function advance(start: number, bytes: Uint8Array): number {
  let crc = start;
  for (let at = 0; at < bytes.length; at++)
    crc = REMAINDERS[(crc ^ bytes[at]) & 0xff] ^ (crc >>> 8);
  return crc;
}

/** The CRC-32 of ZIP and PNG, in hexadecimal. The page runs on between slices. */
export async function checksum(blob: Blob): Promise<string> {
  let crc = -1;
  for (let at = 0; at < blob.size; at += SLICE_BYTES)
    crc = advance(crc, new Uint8Array(await blob.slice(at, at + SLICE_BYTES).arrayBuffer()));
  return (~crc >>> 0).toString(16).padStart(8, '0');
}
