/** A run's files, written in a hidden folder and moved into place together or not at all. */
import { lstatSync, mkdirSync, mkdtempSync, renameSync, rmdirSync, rmSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';

export type Content = string | Iterable<string | Uint8Array> | AsyncIterable<string>;

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export class Draft {
  /** From the folder of results, with forward slashes. */
  readonly names: string[] = [];
  private readonly folder: string;
  private aside: string | undefined;

  constructor(folder: string) {
    this.folder = folder;
  }

  async write(name: string, content: Content): Promise<void> {
    const place = this.names.push(name) - 1;
    await writeFile(join(this.hiddenFolder(), `${place}.new`), content, { flush: true });
  }

  /** It never waits, so no signal is handled half way. A failure moves everything back. */
  putInPlace(outdated: string[]): void {
    const aside = this.hiddenFolder();
    const moves: [from: string, to: string][] = [];
    const move = (from: string, to: string) => {
      renameSync(from, to);
      moves.unshift([from, to]);
    };
    try {
      for (const [i, name] of [...this.names, ...outdated].entries()) {
        const path = join(this.folder, name);
        const earlier = lstatSync(path, { throwIfNoEntry: false });
        if (earlier && !earlier.isDirectory()) move(path, join(aside, `${i}.old`));
      }
      for (const [i, name] of this.names.entries()) {
        const path = join(this.folder, name);
        mkdirSync(dirname(path), { recursive: true });
        move(join(aside, `${i}.new`), path);
      }
    } catch (error) {
      // Should a move back fail too, the hidden folder is kept, since it holds the earlier files.
      this.aside = undefined;
      for (const [from, to] of moves) renameSync(to, from);
      this.aside = aside;
      throw error;
    }
    for (const emptied of new Set(outdated.map(dirname))) this.removeIfEmpty(emptied);
  }

  discard(): void {
    for (const signal of SIGNALS) process.off(signal, this.onSignal);
    if (this.aside) rmSync(this.aside, { recursive: true, force: true, maxRetries: 3 });
    this.aside = undefined;
  }

  private readonly onSignal = (signal: NodeJS.Signals) => {
    this.discard();
    process.kill(process.pid, signal);
  };

  /** Made only once there is something to write: a handler would make Ctrl+C wait for a fit. */
  private hiddenFolder(): string {
    if (this.aside) return this.aside;
    for (const signal of SIGNALS) process.on(signal, this.onSignal);
    this.aside = mkdtempSync(join(this.folder, '.skewmix-draft-'));
    return this.aside;
  }

  private removeIfEmpty(subfolder: string): void {
    try {
      if (subfolder !== '.') rmdirSync(join(this.folder, subfolder));
    } catch {
      // It holds other files.
    }
  }
}
