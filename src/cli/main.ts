#!/usr/bin/env node
import { version } from '../../package.json';
import { quote } from '../data/format.ts';
import { InputError } from '../data/input-error.ts';
import { type Command, callOf, helpOf } from './command.ts';
import { calibrate } from './commands/calibrate.ts';
import { fit } from './commands/fit.ts';
import { inspect } from './commands/inspect.ts';
import { pool } from './commands/pool.ts';
import { predict } from './commands/predict.ts';
import { regress } from './commands/regress.ts';
import { series } from './commands/series.ts';
import { serve } from './commands/serve.ts';
import { skewness } from './commands/skewness.ts';
import { step } from './commands/step.ts';
import { print, refuseOnTerminal } from './terminal.ts';

const COMMANDS: Command[] = [
  inspect,
  fit,
  predict,
  skewness,
  pool,
  calibrate,
  step,
  regress,
  series,
];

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
  const known = COMMANDS.map((command) => `"${callOf(command)}"`).join(' or ');
  throw new InputError(`There is no command ${quote(first)}. Try ${known}, or see --help.`);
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
