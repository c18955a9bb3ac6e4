import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { simulateStudy } from '../study/simulate.ts';
import { BINARY, commandLine } from '../testing/command-line.ts';

/** .ci/run asks for 100. */
const FILES = Number(process.env.SKEWMIX_WORKFLOW_FILES ?? 8);
const OPTIONS = '--family t --populations 4 --events 100';
const hasSnakemake = spawnSync('snakemake', ['--version']).status === 0;

const { folder, run } = commandLine();

test('the Snakefile has no f-string, which Snakemake 7 garbles on Python 3.12', () => {
  expect(readFileSync('workflow/Snakefile', 'utf8')).not.toMatch(/\bf["']/);
});

test.skipIf(!hasSnakemake)(
  'Snakemake resumes after an interruption, and gives the table of the single command @slow',
  { timeout: 900_000 },
  async () => {
    mkdirSync(join(folder, 'data'));
    const files = [
      ...simulateStudy(FILES, 300),
      { name: "it's {not} $data.fcs", text: 'FCS3.1 no' },
    ];
    for (const { name, text } of files) writeFileSync(join(folder, 'data', name), text);

    const config = [
      'data=data',
      'out=flow results',
      `options=${OPTIONS}`,
      'compare=group',
      'paired=day',
      `skewmix='${process.execPath}' '${BINARY}'`,
    ];
    const words = [
      '--snakefile',
      resolve('workflow/Snakefile'),
      '--cores',
      '2',
      '--scheduler',
      'greedy',
      '--rerun-incomplete',
      '--config',
      ...config,
    ];
    const env = { ...process.env, XDG_CACHE_HOME: join(folder, 'cache') };
    const work = join(folder, 'flow results/work');
    const tallies = () =>
      existsSync(work) ? readdirSync(work).filter((name) => /^\d+\.tally/.test(name)) : [];

    // As with Ctrl+C, the signal goes to Snakemake and to its jobs.
    const first = spawn('snakemake', words, { cwd: folder, env, detached: true, stdio: 'ignore' });
    const ended = once(first, 'exit');
    await expect
      .poll(() => first.exitCode !== null || tallies().length >= FILES / 3, {
        timeout: 600_000,
        interval: 20,
      })
      .toBe(true);
    process.kill(-first.pid, 'SIGINT');
    await ended;
    expect(tallies().length).toBeLessThan(FILES);
    expect(existsSync(join(folder, 'flow results/frequencies.csv'))).toBe(false);
    const modified = (name) => statSync(join(work, name)).mtimeMs;
    const fitted = modified('fit.json');
    const before = new Map(tallies().map((name) => [name, modified(name)]));

    const second = spawn('snakemake', words, {
      cwd: folder,
      env,
      stdio: ['ignore', 'ignore', 'pipe'],
    });
    const log = await second.stderr.toArray();
    expect(second.exitCode ?? (await once(second, 'exit'))[0], log.join('')).toBe(0);
    expect(modified('fit.json')).toBe(fitted);
    // Only the two jobs that were running may have been done again.
    expect(
      [...before].filter(([name, time]) => modified(name) !== time).length,
    ).toBeLessThanOrEqual(2);

    expect(run(`pool data ${OPTIONS} --compare group --paired day --out single`).status).toBe(2);
    const names = [
      'frequencies.csv',
      'medians.csv',
      'comparison.csv',
      'marker-comparison.csv',
      'summary.json',
      'model.json',
      ...readdirSync(join(folder, 'single/assignments')).map((name) => `assignments/${name}`),
    ];
    expect(names).toHaveLength(FILES + 6);
    for (const name of names) {
      const [flow, single] = ['flow results', 'single'].map((out) =>
        readFileSync(join(folder, out, name), 'utf8'),
      );
      expect(flow, name).toBe(single);
    }
  },
);
