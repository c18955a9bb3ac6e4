import { open, stat } from 'node:fs/promises';
import { HEAD_BYTES } from '../study/samples/results.ts';

/** The start of a file as text. Nothing for what cannot be read, or is a pipe or a folder. */
export async function fileHead(path: string): Promise<string> {
  try {
    if (!(await stat(path)).isFile()) return '';
    const handle = await open(path);
    try {
      const { buffer, bytesRead } = await handle.read({ buffer: Buffer.alloc(HEAD_BYTES) });
      return new TextDecoder().decode(buffer.subarray(0, bytesRead));
    } finally {
      await handle.close();
    }
  } catch {
    return '';
  }
}
