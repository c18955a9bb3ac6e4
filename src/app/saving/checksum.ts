import { crc32 } from '../../data/crc32.ts';
import { BLOCK_BYTES, blocksOf } from '../../data/read/blocks.ts';

/** The CRC-32 of ZIP and PNG, in hexadecimal. The page runs on between slices. */
export async function checksum(blob: Blob): Promise<string> {
  let crc = 0;
  for await (const block of blocksOf(blob, BLOCK_BYTES)) crc = crc32(block, crc);
  return (crc >>> 0).toString(16).padStart(8, '0');
}
