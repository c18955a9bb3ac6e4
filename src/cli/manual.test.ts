import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { commandLine } from '../testing/command-line.ts';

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

describe.each(['README.md', ...DOCS])('%s', (page) => {
  test('has no broken link', () => {
    const broken = links(page).filter((link) => {
      const [file, anchor] = link.split('#');
      const target = file ? join(dirname(page), file) : page;
      return !existsSync(target) || (anchor && !anchors(target).includes(anchor));
    });
    expect(broken).toEqual([]);
  });

  // `skewmix` alone would serve for ever, and has its own test.
  const commands = captures(blocks(page, 'sh').join(''), /^skewmix ([a-z].*?) *(#.*)?$/gm);
  if (commands.length > 0) {
    const { folder, run } = commandLine({
      'events.csv': read('public/examples/gvhd-positive.csv'),
    });
    test('has commands that run, in their order @slow', () => {
      cpSync('public', join(folder, 'public'), { recursive: true });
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
