import { expect, test } from 'vitest';
import { version } from '../../package.json';
import { FAMILIES } from '../families/registry.ts';
import { STRUCTURE_IDS } from '../mixture/model/structures.ts';
import { commandLine } from '../testing/command-line.ts';

const { run, expectRefusal } = commandLine();

test('--version', () => expect(run('--version').stdout).toBe(`${version}\n`));

test('--help follows the commands and the registries', () => {
  expect(run('--help').stdout).toMatch(/--port N.*inspect.*fit/s);
  const { stdout } = run('fit --help');
  for (const id of [...FAMILIES.map(({ id }) => id), ...STRUCTURE_IDS])
    expect(stdout).toContain(id);
});

test.each([
  ['data.csv', /no command "data.csv".* and series\. .*skewmix cluster FILE/],
  ['fit', /Name a file/],
  ['fit a b', /Did not expect "b"/],
  ['fit a --colour', /no option --colour/],
  ['fit a --seed --json', /--seed needs a value/],
  ['fit a --seed 1 --seed 2', /twice/],
  ['fit a --json=no', /takes no value/],
  ['--port 70000', /from 0 to 65,535/],
])('%s is refused', expectRefusal);
