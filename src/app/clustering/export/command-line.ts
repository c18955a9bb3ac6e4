/** The command that gives the page's labels again. */

import { narrowed } from '../../../cytometry/preparation/preparation.ts';
import { selectDataset } from '../../../data/dataset.ts';
import { storedText } from '../../../data/stored.ts';
import type { Table } from '../../../data/table.ts';
import { DEFAULT_OPTIONS } from '../../../mixture/search/options.ts';
import { usualPreparation } from '../../../study/panel/preparation.ts';
import { preparationFileText } from '../../../study/panel/preparation-file.ts';
import { type Flags, lineOf, readingFlags } from '../../command-words.ts';
import type { CommandLine } from '../../export/script.ts';
import { useSource } from '../../opening/source.ts';
import { studyWords } from '../samples/command-line.ts';
import { isKept } from '../samples/kept-search.ts';
import { isApplied } from '../state/applied.ts';
import { fitKey } from '../state/candidates.ts';
import { type Run, useRun } from '../state/run.ts';
import { currentModelFile } from '../state/session.ts';
import { type FitRequest, fitRequest, useSettings } from '../state/settings.ts';
import { sourceName } from '../state/text-columns.ts';
import { vocabulary } from '../vocabulary.ts';

export function currentCommandLine(fileName: string): CommandLine {
  const run = useRun.getState();
  const { source } = useSource.getState();
  if (!source) throw new Error('No table is open.');
  const { study, preparation: whole } = useSettings.getState();
  const ofStudy = study && studyWords(study);
  const data = (ofStudy?.paths ?? [fileName]).map((path) =>
    path.startsWith('-') ? `./${path}` : path,
  );
  const common = { ...ofStudy?.flags, ...readingFlags(source), out: 'result' };

  const request = run.request ?? fitRequest(useSettings.getState());
  const command = study ? 'pool' : request.automatic ? 'cluster' : 'fit';
  const obstacle = obstacleToFitting(run);
  const modelFile = obstacle && currentModelFile();
  if (modelFile) {
    const reason = `"skewmix ${command}" cannot repeat this result, as ${obstacle}. This line applies the saved model instead${ofStudy?.note ? '' : ', which gives the same labels'}.`;
    return {
      line: study
        ? lineOf(['pool', ...data], { model: 'model.json', ...common })
        : lineOf(['predict', 'model.json', ...data], common),
      files: { 'model.json': storedText(modelFile), ...ofStudy?.files },
      note: [reason, ofStudy?.note].filter(Boolean).join(' '),
    };
  }
  const { clusters, ...flags } = (request.automatic ? clusterFlags : fitFlags)(
    source.table,
    request,
  );
  // Which file sets a study's defaults depends on their order.
  const needsFile = study || !isPreparedByDefault(source.table, request);
  const preparation = needsFile ? 'preparation.json' : undefined;
  const count = { [study ? 'populations' : 'clusters']: clusters };
  return {
    line: lineOf([command, ...data], {
      columns: flags.columns,
      ...count,
      ...flags,
      preparation,
      ...common,
    }),
    files: {
      ...(preparation && {
        [preparation]: preparationFileText(study ? whole : request.preparation),
      }),
      ...ofStudy?.files,
    },
    note: ofStudy?.note,
  };
}

function obstacleToFitting(run: Run): string | undefined {
  const { status, best, result } = run;
  if (!result) return undefined;
  if (result.fit.learnt) return 'the model was learnt from labels';
  if (isKept(run)) return 'the samples have changed since it was found';
  if (isApplied(result.fit)) return 'the model came from a file';
  const { found } = result.fit;
  if (found?.count === 'runner-up') return 'a runner-up is open';
  if (status !== 'done' && !found) return 'the search did not run to its end';
  if (result.regrouped) return `${vocabulary().group}s were merged or split by hand`;
  return best && fitKey(best) !== fitKey(result.fit)
    ? 'a model other than the best is open'
    : undefined;
}

function isPreparedByDefault(
  table: Table,
  { columns, preparation, automatic }: FitRequest,
): boolean {
  const byDefault = narrowed(usualPreparation(table, automatic !== undefined), columns);
  return JSON.stringify(byDefault) === JSON.stringify(preparation);
}

function clusterFlags(table: Table, { columns, automatic }: FitRequest): Flags {
  const names = new Set(columns.map((name) => sourceName(table, name)));
  return { columns: [...names].join(), clusters: automatic?.clusters, seed: automatic?.seed };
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
