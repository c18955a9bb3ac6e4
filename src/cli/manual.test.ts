import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { commandLine } from '../testing/command-line.ts';
import { rangeNode, workspace } from '../testing/gate-files.ts';
import { fcsStudy } from '../testing/study.ts';

const DOCS = readdirSync('docs', { recursive: true, encoding: 'utf8' })
  .filter((name) => name.endsWith('.md'))
  .map((name) => join('docs', name));

const read = (page: string) => readFileSync(page, 'utf8');
const prose = (page: string) => read(page).replace(/^```[\s\S]*?^```/gm, '');
const captures = (text: string, pattern: RegExp) =>
  Array.from(text.matchAll(pattern), (match) => match[1]);
const blocks = (page: string, language: string) =>
  captures(read(page), new RegExp(`^\`\`\`${language}\\n([\\s\\S]*?)^\`\`\``, 'gm'));
const links = (page: string) =>
  captures(prose(page).replace(/`[^`\n]*`/g, ''), /\]\((?![a-z]+:)([^)]+)\)/g);

/** As GitHub derives them from the headings. */
const anchors = (page: string) =>
  captures(prose(page), /^#+ (.+)$/gm).map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );

/** The shipped examples, and the files that the manual supposes its reader to have. */
function furnish(folder: string) {
  cpSync('public', join(folder, 'public'), { recursive: true });
  cpSync('src/testing/reference/loblolly.csv', join(folder, 'loblolly.csv'));
  const tubes = fcsStudy([300, 300, 300, 300]);
  mkdirSync(join(folder, 'plate'));
  for (const { name, buffer } of tubes) writeFileSync(join(folder, 'plate', name), buffer);
  const lines = tubes.map(({ name }, j) => `${name},${j % 2 ? 'treated' : 'control'},d${j >> 1}`);
  writeFileSync(join(folder, 'sheet.csv'), ['file,condition,donor', ...lines].join('\n'));
  const tCells = rangeNode('T cells', 'FITC-A', 'g:min="500"');
  const nodes = rangeNode('Live', 'APC-A', 'g:max="10000"', tCells);
  writeFileSync(
    join(folder, 'experiment.wsp'),
    workspace(...tubes.map(({ name }) => ({ name, nodes }))),
  );
}

describe.each(['README.md', 'src/app/README.md', ...DOCS])('%s', (page) => {
  test('has no broken link', () => {
    const broken = links(page).filter((link) => {
      const [file, anchor] = link.split('#');
      const target = file ? join(dirname(page), file) : page;
      return !existsSync(target) || (anchor && !anchors(target).includes(anchor));
    });
    expect(broken).toEqual([]);
  });

  test('has no command outside the blocks that are run', () => {
    const rest = read(page).replace(/^```sh\n[\s\S]*?^```/gm, '');
    expect(captures(rest, /^ *(skewmix .*)/gm)).toEqual([]);
  });

  // `skewmix` alone would serve for ever, and has its own test.
  const commands = captures(blocks(page, 'sh').join(''), /^skewmix ([a-z].*?) *(#.*)?$/gm);
  if (commands.length > 0) {
    const { folder, run } = commandLine();
    test('has commands that run, in their order @slow', () => {
      furnish(folder);
      for (const command of commands) {
        const { status, stderr } = run(command);
        expect(status, `${command}\n${stderr}`).toBe(0);
      }
    });
  }
});

test('the index lists every page', () => {
  const listed = ['README.md', ...links('docs/README.md')].map((link) => join('docs', link));
  expect(listed).toEqual(expect.arrayContaining(DOCS));
});

test.each(blocks('docs/reference/library.md', 'js'))(
  'the library’s example %# prints what its comments say',
  (code) => {
    // Inside a package, Node resolves the package's own name through its exports.
    const { stdout, stderr } = spawnSync(process.execPath, ['--input-type=module'], {
      input: code,
      encoding: 'utf8',
      env: { ...process.env, FORCE_COLOR: '0' },
    });
    expect(stdout.trimEnd().split('\n'), stderr).toEqual(
      captures(code, /console\.log.*\/\/ (.+)/g),
    );
  },
);
