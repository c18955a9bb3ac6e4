import { parseArgs } from 'node:util';
import { quote } from '../data/format.ts';
import { InputError } from '../data/input-error.ts';
import type { Option } from './options.ts';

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
      const near = Object.keys(command.options).find((known) => isNear(name, known));
      const cure = near ? `Did you mean --${near}?` : seeHelp;
      throw new InputError(`There is no option ${rawName}. ${cure}`);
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
  if (positionals.length < expected) {
    const absent = operands[positionals.length];
    const wanted = absent.startsWith('FILE') ? 'a file' : `the ${absent}`;
    throw new InputError(`Name ${wanted}: ${usageOf(command)}`);
  }
  if (positionals.length > expected && !operands.at(-1)?.endsWith('...')) {
    throw new InputError(
      `Did not expect ${quote(positionals[expected])}. Put quotes around a name with blanks. ${seeHelp}`,
    );
  }
  return { values, positionals };
}

/** A flag that was cut short, or made plural. */
const isNear = (typed: string, known: string) =>
  typed.length > 2 && (known.startsWith(typed) || typed === `${known}s`);

const invocation = ({ name }: Command) => `skewmix ${name}`.trim();
const operandsOf = ({ operands }: Command) => operands?.split(' ') ?? [];
export const usageOf = (command: Command) =>
  [invocation(command), ...operandsOf(command), '[options]'].join(' ');
