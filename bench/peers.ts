/** Runs scikit-learn and mclust on the same rows. Where one is absent, it says so and gives nothing. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Dataset } from '../src/data/table.ts';

export const scratch = mkdtempSync(join(tmpdir(), 'skewmix-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

interface Peer {
  name: string;
  /** The first of these that passes `probe` runs `script`. */
  commands: string[];
  probe: string[];
  script: string;
  packages: string;
}

export const SCIKIT_LEARN: Peer = {
  name: 'scikit-learn',
  commands: ['python3', '/usr/bin/python3'],
  probe: ['-c', 'import sklearn'],
  script: 'bench/peer.py',
  packages: 'python3-sklearn libopenblas0-pthread',
};

export const MCLUST: Peer = {
  name: 'mclust',
  commands: ['Rscript'],
  probe: ['-e', 'library(mclust)'],
  script: 'bench/peer.R',
  packages: 'r-cran-mclust libopenblas0-pthread',
};

export interface PeerResult {
  seconds: number;
  /** NaN for an iteration, and for a fit that gave no model. */
  logLik: number;
}

const found = new Map<Peer, string | undefined>();

function commandOf(peer: Peer): string | undefined {
  if (!found.has(peer)) {
    found.set(
      peer,
      peer.commands.find((command) => spawnSync(command, peer.probe).status === 0),
    );
    if (!found.get(peer))
      console.log(
        `${peer.name} is absent, so its figures are left out. On Debian: apt-get install ${peer.packages}`,
      );
  }
  return found.get(peer);
}

/** A fit of one model has every core, as it would for a user. The other tasks are timed on one thread. */
export function runPeer(
  peer: Peer,
  task: 'iteration' | 'fit' | 'default',
  data: Dataset,
  components: number,
): PeerResult | undefined {
  const command = commandOf(peer);
  if (!command) return undefined;
  const file = join(scratch, 'columns.f64');
  writeFileSync(
    file,
    Buffer.concat(data.columns.map((column) => Buffer.from(Float64Array.from(column).buffer))),
  );

  const threads = String(task === 'fit' ? availableParallelism() : 1);
  const env = { ...process.env, OMP_NUM_THREADS: threads, OPENBLAS_NUM_THREADS: threads };
  const parameters = [peer.script, task, file, data.columns.length, components].map(String);
  const { status, stdout, stderr } = spawnSync(command, parameters, { env, encoding: 'utf8' });
  if (status !== 0) throw new Error(`${peer.name} failed: ${stderr}`);
  const [seconds, logLik] = stdout.trim().split(/\s+/).map(Number);
  return { seconds, logLik };
}
