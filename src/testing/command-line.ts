import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, expect } from 'vitest';

export const BINARY = fileURLToPath(new URL('../../dist/node/skewmix.js', import.meta.url));

/** At blanks, but not within single quotes. */
const splitWords = (line: string) =>
  Array.from(line.matchAll(/'([^']*)'|[^ ]+/g), ([word, quoted]) => quoted ?? word);

/** Runs the built command line in a folder of its own, which is removed after the tests. */
export function commandLine(files: Record<string, string | Uint8Array> = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'skewmix-test-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);

  const run = (words: string) =>
    spawnSync(process.execPath, [BINARY, ...splitWords(words)], {
      cwd: folder,
      encoding: 'utf8',
      maxBuffer: 2 ** 26,
      timeout: 100_000,
    });
  return {
    folder,
    run,
    json(words: string) {
      const { status, stdout, stderr } = run(`${words} --json`);
      expect(status, stderr).toBe(0);
      return JSON.parse(stdout);
    },
    expectRefusal(words: string, message: RegExp) {
      const { status, stdout, stderr } = run(words);
      expect(stderr).toMatch(message);
      expect(stderr).toMatch(/^skewmix: .+\n$/);
      expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
    },
  };
}
