import { formatCount } from '../../format.ts';
import { InputError } from '../../input-error.ts';

export function damaged(cause: string): InputError {
  return new InputError(`${cause}, so the file is damaged. Copy or export it again.`);
}

export function cutShort(file: Blob, what: string, end: number): InputError {
  return new InputError(
    `It is cut short: it has ${formatCount(file.size)} bytes, but its ${what} run to byte ${formatCount(end)}. Copy or export it again.`,
  );
}
