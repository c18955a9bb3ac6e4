import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';
import { afterAll, expect } from 'vitest';

export const BINARY = fileURLToPath(new URL('../../dist/node/skewmix.js', import.meta.url));

/** At blanks, but not within single quotes. */
const splitWords = (line: string) =>
  Array.from(line.matchAll(/'([^']*)'|[^ ]+/g), ([word, quoted]) => quoted ?? word);

const TIMEOUT_MS = 100_000;

type Runner = (
  words: string[],
  cwd: string,
) => { status: number | null; stdout: string; stderr: string };

export const inNewProcess: Runner = (words, cwd) =>
  spawnSync(process.execPath, [BINARY, ...words], {
    cwd,
    encoding: 'utf8',
    maxBuffer: 2 ** 26,
    timeout: TIMEOUT_MS,
  });

function startThread() {
  const { port1, port2 } = new MessageChannel();
  const answered = new Int32Array(new SharedArrayBuffer(4));
  const worker = new Worker(new URL('./command-thread.mjs', import.meta.url), {
    workerData: { binary: pathToFileURL(BINARY).href, port: port2, answered },
    transferList: [port2],
    execArgv: [],
  });
  worker.unref();
  return { worker, port: port1, answered };
}

let thread: ReturnType<typeof startThread> | undefined;

const inKeptThread: Runner = (words, cwd) => {
  // A step changes the working folder, which a thread cannot.
  if (words[0] === 'step') return inNewProcess(words, cwd);
  thread ??= startThread();
  const { worker, port, answered } = thread;
  const home = process.cwd();
  process.chdir(cwd);
  Atomics.store(answered, 0, 0);
  port.postMessage(words);
  Atomics.wait(answered, 0, 0, TIMEOUT_MS);
  process.chdir(home);
  const answer = receiveMessageOnPort(port);
  if (answer) return answer.message;
  thread = undefined;
  void worker.terminate();
  throw new Error(`"skewmix ${words.join(' ')}" did not end.`);
};

/** Runs the built command line in a folder of its own, which is removed after the tests. */
export function commandLine(
  files: Record<string, string | Uint8Array> = {},
  runner = inKeptThread,
) {
  const folder = mkdtempSync(join(tmpdir(), 'skewmix-test-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);

  const run = (words: string) => runner(splitWords(words), folder);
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
