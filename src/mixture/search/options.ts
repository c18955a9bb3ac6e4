/** The options of a search: their defaults, and their limits. */
import { countOf } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import { MOST_DIRECTIONS } from '../../families/cfust.ts';
import { FAMILIES, familyOf } from '../../families/registry.ts';
import { STRUCTURE_IDS } from '../model/structures.ts';
import type { SearchOptions } from '../types.ts';

export const MOST_COMPONENTS = 200;
export const MOST_FACTORS = 30;

export const DEFAULT_OPTIONS: SearchOptions = {
  families: ['skew-t'],
  structures: ['VVV'],
  components: [1, 2, 3, 4, 5, 6, 7, 8, 9],
  nu: 'free',
  nuUpdate: 'exact',
  factors: [1, 2, 3, 4, 5, 6],
  centre: true,
  directions: 2,
  criterion: 'bic',
  seed: 1,
  starts: 'auto',
  maxIterations: 1000,
  tolerance: 1e-7,
};

function checkChoice(what: string, value: string, choices: readonly string[]): void {
  if (!choices.includes(value)) {
    throw new InputError(`"${value}" is not a known ${what}. Choose from ${choices.join(', ')}.`);
  }
}

export function checkWholeNumber(what: string, value: number, least: number, most: number): void {
  if (!Number.isInteger(value) || value < least || value > most) {
    throw new InputError(`${what} must be a whole number from ${least} to ${most}, not ${value}.`);
  }
}

function distinct<T>(what: string, values: T[]): T[] {
  if (values.length === 0) throw new InputError(`Choose at least one ${what}.`);
  return [...new Set(values)];
}

function checkNu({ nu, families }: SearchOptions): void {
  if (typeof nu !== 'number') {
    checkChoice('setting for ν', nu, ['free', 'shared']);
    return;
  }
  for (const { name, tail } of families.map(familyOf)) {
    const { lowest = 0, highest = Number.POSITIVE_INFINITY } = tail?.parameters[0] ?? {};
    if (!(nu >= lowest && nu <= highest)) {
      throw new InputError(
        `A fixed ν for the ${name} family must lie between ${lowest} and ${highest}, not ${nu}.`,
      );
    }
  }
}

export const MOST_POPULATIONS = 90;

export function checkPopulations({ populations, components }: Partial<SearchOptions>): void {
  if (populations === undefined || populations === 'auto') return;
  checkWholeNumber('The number of populations', populations, 1, MOST_POPULATIONS);
  const fewest = Math.min(...(components ?? []));
  if (fewest < populations) {
    throw new InputError(
      `${populations} populations cannot be made from ${countOf(fewest, 'component')}. Ask for at least ${populations} components, or leave their number to be chosen.`,
    );
  }
}

/** Fills in the defaults, and refuses values that make no sense. */
export function resolveOptions(given: Partial<SearchOptions>): SearchOptions {
  const stated = Object.entries(given).filter(([, value]) => value !== undefined);
  const options: SearchOptions = { ...DEFAULT_OPTIONS, ...Object.fromEntries(stated) };
  const families = distinct('family', options.families);
  const structures = distinct('structure', options.structures);
  const components = distinct('number of components', options.components).sort((a, b) => a - b);

  for (const id of families)
    checkChoice(
      'family',
      id,
      FAMILIES.map((family) => family.id),
    );
  for (const id of structures) checkChoice('structure', id, [...STRUCTURE_IDS, 'KRON']);
  for (const count of components)
    checkWholeNumber('The number of components', count, 1, MOST_COMPONENTS);
  const factors = distinct('number of factors', options.factors).sort((a, b) => a - b);
  for (const count of factors) checkWholeNumber('The number of factors', count, 1, MOST_FACTORS);
  checkWholeNumber('The number of directions', options.directions, 1, MOST_DIRECTIONS);
  checkChoice('use of incomplete rows', options.missing ?? 'skip', ['skip', 'use']);
  checkNu(options);
  checkChoice('update of ν', options.nuUpdate, ['exact', 'approximate']);
  checkChoice('criterion', options.criterion, ['bic', 'icl', 'aic']);
  checkWholeNumber('The seed', options.seed, 0, Number.MAX_SAFE_INTEGER);
  if (options.starts !== 'auto')
    checkWholeNumber('The number of starts', options.starts, 1, 10_000);
  checkWholeNumber('The most iterations', options.maxIterations, 1, 1_000_000);
  if (!(options.tolerance >= 0 && options.tolerance < Number.POSITIVE_INFINITY)) {
    throw new InputError(
      `The tolerance must be zero or a positive number, not ${options.tolerance}.`,
    );
  }
  return { ...options, families, structures, components, factors };
}
