/** The scale on which the response is fitted, and the wrappers that it and `--power` put on the law. */
import { formatCount, quote } from '../data/format.ts';
import { InputError } from '../data/input-error.ts';
import type { Law } from '../families/laws/law.ts';
import { ALPHA, powered } from '../families/laws/power.ts';
import { lawOf } from '../families/laws/registry.ts';
import { sinhOf } from '../families/laws/sinh.ts';
import { given, type Specification } from '../inference/settings.ts';
import { ERRORS, FIXED, POWER, RESPONSE, SCALE } from './settings.ts';

const formOf = (specification: Specification) => given(specification, RESPONSE) ?? 'plain';

export const isLogged = (specification: Specification): boolean =>
  ['log', 'birnbaum-saunders'].includes(formOf(specification));

/** What comes before the law's name in a title. */
export const formName = (specification: Specification): string =>
  ({ plain: '', log: 'Log', 'birnbaum-saunders': 'Birnbaum-Saunders', sinh: 'Sinh' })[
    formOf(specification)
  ];

/** The law as the user chose it, before the response's form wraps it. */
export function chosenLaw(specification: Specification): Law {
  const law = lawOf(given(specification, ERRORS) ?? 'normal');
  if (!given(specification, POWER)) return law;
  if (law.shapes.some(({ name }) => name === ALPHA.name))
    throw new InputError(`The ${law.id} law has a power already. Leave out --power.`);
  return lawOf(powered(law).id);
}

export function wrappedLaw(law: Law, specification: Specification): Law {
  return ['sinh', 'birnbaum-saunders'].includes(formOf(specification)) ? sinhOf(law) : law;
}

/** Those that the user fixed, and the scale where the form sets it. */
export function fixedValues(specification: Specification): Map<string, number> | undefined {
  const fixed = given(specification, FIXED);
  if (formOf(specification) !== 'birnbaum-saunders') return fixed;
  if (given(specification, SCALE) || fixed?.has('sigma'))
    throw new InputError(
      'A Birnbaum-Saunders response has a scale of 2. To change it, use --response sinh with log(y) in the formula.',
    );
  return new Map([...(fixed ?? []), ['sigma', 2]]);
}

/** `source` is each value's row of the user's table. */
export function logarithms(values: Float64Array, name: string, source: number[]): Float64Array {
  const bad = values.findIndex((value) => value <= 0);
  if (bad < 0) return values.map(Math.log);
  throw new InputError(
    `${quote(name)} is ${values[bad]} in row ${formatCount(source[bad] + 1)}, which has no logarithm. If such values are zeros or under a limit, say that the response is two-part or censored.`,
  );
}
