import { formatCount, quote, toNumber } from '../data/format.ts';
import { InputError } from '../data/input-error.ts';

export interface Option<Value> {
  /** Stands for the value in `--help`. A switch has none. */
  placeholder?: string;
  help: string;
  parse(text: string, flag: string): Value;
}

export function refuse(flag: string, text: string, expected: string): never {
  throw new InputError(`${flag} cannot be ${quote(text)}. Give ${expected}.`);
}

export function switchOption(help: string): Option<true> {
  return { help, parse: () => true };
}

export function textOption(placeholder: string, help: string): Option<string> {
  const parse = (text: string, flag: string) => text || refuse(flag, text, placeholder);
  return { placeholder, help, parse };
}

/** `expected` says in words what `accepts` lets through. */
export function numberOption(
  accepts: (value: number) => boolean,
  expected: string,
  help: string,
): Option<number> {
  const parse = (text: string, flag: string) => {
    const value = toNumber(text);
    return accepts(value) ? value : refuse(flag, text, expected);
  };
  return { placeholder: 'X', help, parse };
}

export function wholeOption(least: number, most: number, help: string): Option<number> {
  const accepts = (value: number) => Number.isInteger(value) && value >= least && value <= most;
  const expected = `a whole number from ${least} to ${formatCount(most)}`;
  return { ...numberOption(accepts, expected, help), placeholder: 'N' };
}

export function choiceOption<Id extends string>(ids: readonly Id[], help: string): Option<Id> {
  const parse = (text: string, flag: string) =>
    findId(ids, text) ?? refuse(flag, text, `one of ${ids.join(', ')}`);
  return { placeholder: ids.join('|'), help, parse };
}

/** Several ids with commas between them, or `all`, which stands for the usual ones. */
export function choicesOption<Id extends string>(
  ids: readonly Id[],
  help: string,
  usual = ids,
): Option<Id[]> {
  const parse = (text: string, flag: string) => {
    if (text === 'all') return [...usual];
    const one = (part: string) =>
      findId(ids, part) ?? refuse(flag, part, `"all" or some of ${ids.join(', ')}`);
    return [...new Set(text.split(',').map(one))];
  };
  return { placeholder: 'ID[,ID]|all', help, parse };
}

/** Counts and ranges of them, as in `1-3,6`. */
export function countsOption(most: number, help: string): Option<number[]> {
  const parse = (text: string, flag: string) => {
    const counts = text.split(',').flatMap((part) => {
      const [, from, to = from] = /^\s*(\d+)(?:-(\d+))?\s*$/.exec(part) ?? [];
      const first = Number(from);
      const last = Number(to);
      if (first >= 1 && first <= last && last <= most) {
        return Array.from({ length: last - first + 1 }, (_, i) => first + i);
      }
      return refuse(flag, text, `a number from 1 to ${most}, or a range such as 1-9`);
    });
    return [...new Set(counts)].sort((a, b) => a - b);
  };
  return { placeholder: 'N|N-M', help, parse };
}

function findId<Id extends string>(ids: readonly Id[], text: string): Id | undefined {
  return ids.find((id) => id.toLowerCase() === text.trim().toLowerCase());
}

export const JSON_OPTION = switchOption('Print one JSON object instead of a summary.');
