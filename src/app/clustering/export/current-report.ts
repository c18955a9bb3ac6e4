import { version } from '../../../../package.json';
import { isCompensated } from '../../../cytometry/preparation/preparation.ts';
import { InputError } from '../../../data/input-error.ts';
import { sum } from '../../../numerics/vector.ts';
import type { Source } from '../../opening/source.ts';
import { figureToSvg } from '../../plot/image/image.ts';
import { paperTheme } from '../../plot/use-theme.ts';
import { comparisonReport } from '../compare/report.ts';
import { gateLines } from '../gates/report.ts';
import { arranged } from '../markers/heat-map/arrangement.ts';
import { heatMapFigure, heatMapSize } from '../markers/heat-map/heat-map-figure.ts';
import { currentStatistics } from '../markers/statistics.ts';
import { awaitedCounts } from '../samples/use-counts.tsx';
import { useRun, warningsOn } from '../state/run.ts';
import { fitRequest, requestKey, useSettings } from '../state/settings.ts';
import { doubtsSentence } from '../summary/doubts.ts';
import { detail, title } from '../summary/sentences.ts';
import { sentencesOf } from '../summary/use-sentences.ts';
import { vocabulary } from '../vocabulary.ts';
import { currentCommandLine } from './command-line.ts';
import { methodsOf } from './methods.ts';
import { reportHtml } from './report.ts';
import { reportFigures } from './report-figures.ts';

const HEAT_MAP =
  'The median of each column in each cluster, on the scale that was clustered. Each column is shaded over its own range.';

/** Of the open result. */
export async function currentReport(source: Source): Promise<string> {
  const { name, table } = source;
  const run = useRun.getState();
  const { result, dataset, prepared, counts, candidates, criterion } = run;
  // The settings have the gates' latest names.
  const request = fitRequest(useSettings.getState());
  const changing = new InputError(
    'The clusters changed while the report was being made. Export it again.',
  );
  if (!result || !dataset || !prepared || !counts) throw changing;
  if (!run.request || requestKey(run.request) !== requestKey(request)) throw changing;

  const command = currentCommandLine(name);
  const theme = paperTheme();
  const statistics = await currentStatistics();
  const figures = await reportFigures();
  const ordered = arranged(statistics, 'similarity');
  const heatMap = await figureToSvg(heatMapFigure(ordered, theme), heatMapSize(ordered));
  const { study } = useSettings.getState();
  const counted = study && (await awaitedCounts());
  const comparison = counted && (await comparisonReport(counted, study.design, theme));
  const gates = await gateLines(source);
  if (useRun.getState().result !== result) throw changing;

  const { fit } = result;
  const unsteadyRows = counted
    ? sum(counted.tallies.map(({ unsteady = 0 }) => unsteady))
    : prepared.unsteadyRows;
  const methods = methodsOf({
    version,
    request,
    axes: dataset.axes,
    compensated: isCompensated(table, request.preparation),
    study: counted && {
      samples: counted.tallies.length,
      rows: sum(counted.tallies.map(({ rows }) => rows)),
      inGate: sum(counted.tallies.map(({ rows, parent = rows }) => parent)),
    },
    totalRows: prepared.totalRows,
    unsteadyRows,
    gateRows: prepared.gateRows,
    marginRows: prepared.margins.dropped,
    counts,
    candidates,
    status: run.status,
    fit,
    clusters: result.clusters.length,
    regrouped: Boolean(result.regrouped),
  });
  return reportHtml(
    {
      name,
      headline: `${title(run)}. ${detail(run)}.`,
      warnings: [
        ...warningsOn(fit, run).map(({ message }) => message),
        ...(counted?.failures ?? []).map(({ file, failure }) => `${file} is left out. ${failure}`),
        ...(counted ? [...counted.sheetNotes, ...counted.fileNotes] : table.notes),
      ],
      figures: [...figures, { caption: HEAT_MAP, svg: heatMap }],
      statistics,
      sentences: sentencesOf(prepared.table, run, result.assignments),
      trust: doubtsSentence(result.assignments, `${counted ? 'drawn ' : ''}${vocabulary().row}`),
      gates,
      comparison,
      candidates,
      criterion,
      methods,
      command,
    },
    theme,
  );
}
