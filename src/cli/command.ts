import { parseArgs } from 'node:util';
import { quote } from '../data/format.ts';
import { InputError } from '../data/input-error.ts';
import type { Option } from './options.ts';
import { wrap } from './terminal.ts';

type Options = Record<string, Option<unknown>>;

/** The parsed value of each option that was given. */
export type Values<Declared extends Options> = {
  [Name in keyof Declared]?: ReturnType<Declared[Name]['parse']>;
};

export interface Command {
  /** Empty for `skewmix` alone. */
  name: string;
  summary: string;
  /** As the usage line shows them, such as `MODEL FILE...`. */
  operands?: string;
  takesFile?: boolean;
  options: Options;
  run(words: string[]): Promise<void>;
}

interface Declaration<Declared extends Options> extends Omit<Command, 'options' | 'run'> {
  options: Declared;
  run(values: Values<Declared>, ...operands: string[]): Promise<void>;
}

/** Parsing, types and `--help` all follow from the one declaration. */
export function defineCommand<Declared extends Options>(declared: Declaration<Declared>): Command {
  const command: Command = {
    ...declared,
    run(words) {
      const { values, positionals } = parseWords(command, words);
      return declared.run(values as Values<Declared>, ...positionals);
    },
  };
  return command;
}

function parseWords(command: Command, words: string[]) {
  const types = Object.entries(command.options).map(
    ([name, { placeholder }]) => [name, { type: placeholder ? 'string' : 'boolean' }] as const,
  );
  // Strict parsing would refuse `--unlabelled -1`, and its messages name no cure.
  const { tokens, positionals } = parseArgs({
    args: words,
    options: Object.fromEntries(types),
    strict: false,
    tokens: true,
  });
  const seeHelp = `See "${invocation(command)} --help".`;

  const values: Record<string, unknown> = {};
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName, value } = token;
    if (!Object.hasOwn(command.options, name)) {
      throw new InputError(`There is no option ${rawName}. ${seeHelp}`);
    }
    const { placeholder, parse } = command.options[name];
    if (name in values) throw new InputError(`${rawName} is given twice. Give it once.`);
    if (placeholder && (value === undefined || (!token.inlineValue && /^--./.test(value)))) {
      throw new InputError(`${rawName} needs a value: ${rawName} ${placeholder}.`);
    }
    if (!placeholder && value !== undefined) {
      throw new InputError(`${rawName} takes no value. Write it alone.`);
    }
    values[name] = parse(value ?? '', rawName);
  }

  const operands = operandsOf(command);
  const expected = operands.length;
  if (positionals.length < expected) throw new InputError(`Name a file: ${usageOf(command)}`);
  if (positionals.length > expected && !operands.at(-1)?.endsWith('...')) {
    throw new InputError(
      `Did not expect ${quote(positionals[expected])}. Put quotes around a name with blanks. ${seeHelp}`,
    );
  }
  return { values, positionals };
}

const invocation = ({ name }: Command) => `skewmix ${name}`.trim();
const operandsOf = ({ takesFile, operands }: Command) =>
  takesFile ? ['FILE'] : (operands?.split(' ') ?? []);
export const callOf = (command: Command) => [invocation(command), ...operandsOf(command)].join(' ');
const usageOf = (command: Command) => `${callOf(command)} [options]`;

export function helpOf(command: Command, others: Command[] = []): string {
  const entry = (term: string, text: string) => {
    const indent = ' '.repeat(26);
    const [first, ...rest] = text.split('\n').flatMap((paragraph) => wrap(paragraph, 72));
    const lead =
      term.length < 23 ? [`  ${term.padEnd(24)}${first}`] : [`  ${term}`, indent + first];
    return [...lead, ...rest.map((line) => indent + line)].join('\n');
  };
  const options = Object.entries(command.options).map(([name, { placeholder, help }]) =>
    entry(`--${name} ${placeholder ?? ''}`.trim(), help),
  );
  const sections = [
    `Usage: ${usageOf(command)}`,
    command.summary,
    [
      'Options:',
      ...options,
      entry('--help', 'Show this help.'),
      entry('--version', 'Show the version.'),
    ].join('\n'),
  ];
  if (others.length > 0) {
    const commands = others.map(({ name, summary }) => entry(name, summary));
    sections.push(['Commands, each with its own --help:', ...commands].join('\n'));
  }
  return sections.join('\n\n');
}
