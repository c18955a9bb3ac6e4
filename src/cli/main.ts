#!/usr/bin/env node
import { version } from '../../package.json';
import { fullListOf, quote } from '../data/format.ts';
import { InputError } from '../data/input-error.ts';
import { serve } from './commands/serve.ts';
import { helpOf } from './help.ts';
import { COMMANDS } from './registry.ts';
import { print, refuseOnTerminal } from './terminal.ts';

async function main(words: string[]): Promise<void> {
  const [first, ...rest] = words;
  const named = COMMANDS.find(({ name }) => name === first);
  if (words.includes('--version')) return print(version);
  if (words.includes('--help') || words.includes('-h') || first === 'help') {
    const topic = COMMANDS.find(({ name }) => name === (first === 'help' ? rest[0] : first));
    return print(topic ? helpOf(topic) : helpOf(serve, COMMANDS));
  }
  if (named) return named.run(rest);
  if (first === undefined || first.startsWith('-')) return serve.run(words);
  const known = fullListOf(COMMANDS.map(({ name }) => name));
  throw new InputError(
    `There is no command ${quote(first)}. The commands are ${known}. To cluster a file, run "skewmix cluster FILE".`,
  );
}

// A reader such as `head` may leave before the output ends, which is no fault.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
  });
}

try {
  await main(process.argv.slice(2));
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  refuseOnTerminal(error.message);
}
