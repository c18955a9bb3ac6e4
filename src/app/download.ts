const WORK_BETWEEN_PAUSES_MS = 30;
const LINK_LIFETIME_MS = 60_000;

/** Gathers a file, pausing between chunks so that a long export leaves the page responsive. */
export async function gather(
  chunks: Iterable<string | Uint8Array>,
  type = 'application/octet-stream',
): Promise<Blob> {
  const parts: Blob[] = [];
  let resumed = performance.now();
  for (const chunk of chunks) {
    parts.push(new Blob([chunk as BlobPart]));
    if (performance.now() - resumed > WORK_BETWEEN_PAUSES_MS) {
      await new Promise((resolve) => setTimeout(resolve));
      resumed = performance.now();
    }
  }
  return new Blob(parts, { type });
}

export function downloadBlob(name: string, blob: Blob): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(blob);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), LINK_LIFETIME_MS);
}

export async function downloadText(name: string, type: string, chunks: Iterable<string>) {
  downloadBlob(name, await gather(chunks, type));
}

/** A source's name without its extension, to begin the names of the files made from it. */
export function fileStem(name: string): string {
  return name.replace(/(?<=.)\.[^.]*$/, '');
}
