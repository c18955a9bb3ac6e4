/** The command that gives the page's labels again. */
import { selectDataset } from '../../../data/dataset.ts';
import { defaultPreparation, narrowed } from '../../../data/preparation/preparation.ts';
import { preparationFileText } from '../../../data/preparation/preparation-file.ts';
import { storedText } from '../../../data/stored.ts';
import type { Table } from '../../../data/table.ts';
import { DEFAULT_OPTIONS } from '../../../mixture/search/options.ts';
import { type Flags, lineOf, readingFlags } from '../../command-words.ts';
import type { CommandLine } from '../../export/script.ts';
import { useSource } from '../../opening/source.ts';
import { isApplied } from './applied.ts';
import { fitKey } from './candidates.ts';
import { type Run, useRun } from './run.ts';
import { currentModelFile } from './session.ts';
import { type FitRequest, fitRequest, useSettings } from './settings.ts';

export function currentCommandLine(fileName: string): CommandLine {
  const run = useRun.getState();
  const { source } = useSource.getState();
  if (!source) throw new Error('No table is open.');
  const data = fileName.startsWith('-') ? `./${fileName}` : fileName;
  const common = { ...readingFlags(source), out: 'result' };

  const obstacle = obstacleToFitting(run);
  const modelFile = obstacle && currentModelFile();
  if (modelFile) {
    return {
      line: lineOf(['predict', 'model.json', data], common),
      files: { 'model.json': storedText(modelFile) },
      note: `"skewmix fit" cannot repeat this result, as ${obstacle}. This line applies the saved model instead, which gives the same labels.`,
    };
  }
  const request = run.request ?? fitRequest(useSettings.getState());
  const needsFile = !isPreparedByDefault(source.table, request);
  const preparation = needsFile ? 'preparation.json' : undefined;
  return {
    line: lineOf(['fit', data], { ...fitFlags(source.table, request), preparation, ...common }),
    files: preparation ? { [preparation]: preparationFileText(request.preparation) } : {},
  };
}

function obstacleToFitting({ status, best, result }: Run): string | undefined {
  if (!result) return undefined;
  if (isApplied(result.fit)) return 'the model came from a file';
  if (status !== 'done') return 'the search did not run to its end';
  if (best && fitKey(best) !== fitKey(result.fit)) return 'a model other than the best is open';
  return result.regrouped ? 'populations were merged or split by hand' : undefined;
}

function isPreparedByDefault(table: Table, { columns, preparation }: FitRequest): boolean {
  const byDefault = narrowed(defaultPreparation(table), columns);
  return JSON.stringify(byDefault) === JSON.stringify(preparation);
}

function fitFlags(table: Table, { columns, options }: FitRequest): Flags {
  const { components = [], factors = [] } = options;
  // The page asks for one number, or for all up to some number.
  const counts = (all: number[]) => (all.length > 1 ? `1-${all.length}` : all.at(0));
  const { grid, bounds } = selectDataset(table, columns);
  const unusual = (name: 'criterion' | 'nu' | 'nuUpdate' | 'starts' | 'maxIterations') =>
    options[name] === DEFAULT_OPTIONS[name] ? undefined : options[name];
  return {
    columns: columns.join(),
    family: options.families?.join(),
    structure: options.structures?.join(),
    components: counts(components),
    populations: options.populations,
    factors: counts(factors),
    'no-centre': options.centre === false || undefined,
    directions: options.directions,
    missing: options.missing === (grid || bounds ? 'use' : 'skip') ? undefined : options.missing,
    criterion: unusual('criterion'),
    nu: unusual('nu'),
    'nu-update': unusual('nuUpdate'),
    starts: unusual('starts'),
    'max-iterations': unusual('maxIterations'),
    seed: options.seed,
  };
}
