import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { LAWS } from '../families/laws/registry.ts';
import { tableOf } from '../testing/regression.ts';
import { regress, SCHEMES } from './registry.ts';

/** Those of the manual's last column. */
const GENERAL_FLAGS = ['power', 'response', 'scale', 'skew', 'components', 'method'];

function tableUnder(page, heading) {
  const [, section] = readFileSync(page, 'utf8').split(`## ${heading}\n`);
  const [lines] = /(^\|.*\n)+/m.exec(section);
  return lines
    .trim()
    .split('\n')
    .slice(2)
    .map((line) =>
      line
        .slice(1, -1)
        .split('|')
        .map((cell) => cell.trim()),
    );
}

const codes = (names, prefix = '') => names.map((name) => `\`${prefix}${name}\``).join(', ');

test('the manual’s table of schemes and laws is the registry’s', () => {
  expect(
    tableUnder('docs/reference/observation-schemes.md', 'Which laws go with which schemes'),
  ).toEqual(
    SCHEMES.map(({ value, impliedBy, laws, settings }) => [
      codes([value]),
      codes(
        impliedBy.map(({ flag }) => flag),
        '--',
      ),
      laws ? codes(laws) || 'None' : 'All',
      codes(
        GENERAL_FLAGS.filter((flag) => settings.some((own) => own.flag === flag)),
        '--',
      ),
    ]),
  );
});

test('the manual lists every law', () => {
  const listed = tableUnder('docs/reference/regression.md', 'Laws').flatMap(([names]) =>
    // A name such as `-t` replaces the last word of its line's first.
    names
      .replaceAll('`', '')
      .split(', ')
      .map((id, _, [first]) => (id.startsWith('-') ? first.replace(/-\w+$/, id) : id)),
  );
  expect(listed.sort()).toEqual(LAWS.map(({ id }) => id).sort());
});

test.each(SCHEMES.filter(({ laws }) => laws))(
  '$value refuses every other law by name',
  ({ value, laws }) => {
    const table = tableOf({ y: [1, 2, 4] });
    for (const { id } of LAWS.filter((law) => !laws.includes(law.id)))
      expect(() =>
        regress({ table, specification: { formula: 'y ~ 1', observed: value, errors: id } }),
      ).toThrow(`The ${id} law cannot be combined with the ${value} scheme`);
  },
);
