/**
 * The settings of a model are declared once. The page's fields, the command line's flags and saved projects all
 * follow from the declaration, and hold each setting as the text that the user gave, under its flag.
 */
import { listOf, quote, toNumber } from '../data/format.ts';
import { InputError } from '../data/input-error.ts';

/** By flag. An absent or empty text means the default, and a switch that is on is "yes". */
export type Specification = Record<string, string | undefined>;

export interface Choice<Value extends string = string> {
  value: Value;
  name: string;
  /** What it means, in a line. */
  line?: string;
}

export interface Setting<Value = unknown> {
  /** Without its dashes. Scripts and saved projects rely on it, so it never changes. */
  flag: string;
  label: string;
  /** A line for the page and for --help. */
  help: string;
  control: 'formula' | 'text' | 'number' | 'choice' | 'column' | 'switch';
  /** Shown in an empty field and in --help. */
  example?: string;
  /** The first is the default, unless the setting has an `example`, which then names the default. */
  choices?: Choice[];
  /** It is put away under "More options". */
  rare?: boolean;
  /** Whether it has any effect beside the other settings. If not, the page hides it and the command line refuses it. */
  applies?(specification: Specification): boolean;
  /** The setting as the chosen model declares it, which may have fewer choices or other words. */
  within?(specification: Specification): Setting;
  /** For a choice that is not given: the one that the other settings make, if they do. */
  implied?(specification: Specification): string | undefined;
  parse(text: string): Value;
}

type Declared = Omit<Setting, 'control' | 'parse' | 'choices'>;

/** Undefined if it was not given. */
export function given<Value>(
  specification: Specification,
  setting: Setting<Value>,
): Value | undefined {
  const text = specification[setting.flag]?.trim();
  return text ? setting.parse(text) : undefined;
}

export function refuse(
  { flag, label }: Pick<Setting, 'flag' | 'label'>,
  text: string,
  expected: string,
): never {
  throw new InputError(`${label} (--${flag}) cannot be ${quote(text)}. Give ${expected}.`);
}

/** A formula, a column's name or any other text, which its user checks. */
export function textSetting(
  control: 'formula' | 'column' | 'text',
  declared: Declared,
): Setting<string> {
  return { ...declared, control, parse: (text) => text };
}

export function numberSetting(
  declared: Declared,
  limits: { least?: number; most?: number; whole?: boolean } = {},
): Setting<number> {
  const { least = -Infinity, most = Infinity, whole = false } = limits;
  const range = [least > -Infinity && ` from ${least}`, most < Infinity && ` up to ${most}`]
    .filter(Boolean)
    .join('');
  return {
    ...declared,
    control: 'number',
    parse(text) {
      const value = toNumber(text.replace('−', '-'));
      const fits =
        Number.isFinite(value) &&
        value >= least &&
        value <= most &&
        (!whole || Number.isInteger(value));
      return fits ? value : refuse(declared, text, `a ${whole ? 'whole ' : ''}number${range}`);
    },
  };
}

export function choiceSetting<Value extends string>(
  declared: Declared,
  choices: Choice<Value>[],
): Setting<Value> {
  const values = choices.map(({ value }) => value);
  return {
    ...declared,
    control: 'choice',
    choices,
    parse: (text) =>
      values.find((value) => value === text.toLowerCase()) ??
      refuse(declared, text, `one of ${values.join(', ')}`),
  };
}

export function switchSetting(declared: Declared): Setting<true> {
  return {
    ...declared,
    control: 'switch',
    parse: (text) => text === 'yes' || refuse(declared, text, 'yes, or nothing'),
  };
}

/** A number, or a range such as 1-4. */
export function countsSetting(declared: Declared, least: number, most: number): Setting<number[]> {
  return {
    ...declared,
    control: 'text',
    parse(text) {
      const [, from, to = from] = /^(\d+)(?:\s*[-–]\s*(\d+))?$/.exec(text) ?? [];
      const first = Number(from);
      const last = Number(to);
      if (first >= least && first <= last && last <= most)
        return Array.from({ length: last - first + 1 }, (_, i) => first + i);
      return refuse(
        declared,
        text,
        `a number from ${least} to ${most}, or a range such as ${least}-${least + 3}`,
      );
    },
  };
}

/** Names with their values, as in "b1 = 0.1, b2 = 3". */
export function valuesSetting(declared: Declared): Setting<Map<string, number>> {
  return {
    ...declared,
    control: 'text',
    parse(text) {
      const pairs = text
        .split(/[,;]/)
        .filter((part) => part.trim())
        .map((part): [string, number] => {
          const [, name, value = ''] = /^\s*(.*?\S)\s*=\s*(\S+)\s*$/.exec(part) ?? [];
          return Number.isFinite(toNumber(value))
            ? [name, toNumber(value)]
            : refuse(declared, part.trim(), `names with their values, as in ${declared.example}`);
        });
      const values = new Map(pairs);
      return values.size === pairs.length ? values : refuse(declared, text, 'each name once');
    },
  };
}

/** The settings, each with a further condition for it to apply. */
export function only(
  when: (specification: Specification) => boolean,
  settings: Setting[],
): Setting[] {
  return settings.map((setting) => ({
    ...setting,
    applies: (specification) => when(specification) && (setting.applies?.(specification) ?? true),
  }));
}

/**
 * One list for several models, with each flag once. The first declaration of a flag must read
 * the values of all; a later one may narrow its choices or reword it.
 */
export function mergedSettings<Model extends { settings: Setting[] }>(
  models: Model[],
  chosen: (specification: Specification) => Model,
): Setting[] {
  const all = models.flatMap(({ settings }) => settings);
  return all
    .filter(({ flag }, i) => all.findIndex((other) => other.flag === flag) === i)
    .map((first) => {
      const ownOf = (specification: Specification) =>
        chosen(specification).settings.find(({ flag }) => flag === first.flag);
      return {
        ...first,
        applies(specification) {
          const own = ownOf(specification);
          return own !== undefined && (own.applies?.(specification) ?? true);
        },
        within(specification) {
          const own = ownOf(specification) ?? first;
          return own.within?.(specification) ?? own;
        },
      };
    });
}

/** Refuses settings that were given but would have no effect, and any that cannot be read. */
export function checkSettings(
  specification: Specification,
  settings: Setting[],
  beside = 'the other settings',
): void {
  const stated = settings.filter((setting) => given(specification, setting) !== undefined);
  const idle = stated.filter(({ applies }) => applies && !applies(specification));
  if (idle.length === 0) return;
  const names = listOf(idle.map(({ label, flag }) => `${label} (--${flag})`));
  throw new InputError(
    `${names} cannot be combined with ${beside}. Leave ${idle.length > 1 ? 'them' : 'it'} out.`,
  );
}

export const SEED = numberSetting(
  { flag: 'seed', label: 'Seed', help: 'Fixes all that is random.', example: '1', rare: true },
  { least: 0, most: 2 ** 32 - 1, whole: true },
);
