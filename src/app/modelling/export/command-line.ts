import type { Specification } from '../../../inference/settings.ts';
import { type Flags, lineOf, readingFlags } from '../../command-words.ts';
import type { Source } from '../../opening/source.ts';
import type { Declaration } from '../declaration.ts';

/** The command that gives the same fit, when it is run in the folder of the data file. */
export function commandLine(
  { command, settings }: Pick<Declaration, 'command' | 'settings'>,
  source: Pick<Source, 'name' | 'reading'>,
  specification: Specification,
): string {
  const flags: Flags = {};
  for (const { flag, control } of settings) {
    if (specification[flag]) flags[flag] = control === 'switch' || specification[flag];
  }
  const data = source.name.startsWith('-') ? `./${source.name}` : source.name;
  return lineOf([command, data], { ...flags, ...readingFlags(source), out: 'result' });
}
