const WORK_BETWEEN_PAUSES_MS = 30;
const LINK_LIFETIME_MS = 60_000;

/** Saves text as a file, pausing between chunks so that a long export leaves the page responsive. */
export async function downloadText(name: string, type: string, chunks: Iterable<string>) {
  const parts: Blob[] = [];
  let resumed = performance.now();
  for (const chunk of chunks) {
    parts.push(new Blob([chunk]));
    if (performance.now() - resumed > WORK_BETWEEN_PAUSES_MS) {
      await new Promise((resolve) => setTimeout(resolve));
      resumed = performance.now();
    }
  }
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob(parts, { type }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), LINK_LIFETIME_MS);
}

/** A source's name without its extension, to begin the names of the files made from it. */
export function fileStem(name: string): string {
  return name.replace(/(?<=.)\.[^.]*$/, '');
}
