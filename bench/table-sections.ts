/** The automatic method on tables with known classes. */

import { Pipeline } from '../src/cytometry/preparation/pipeline.ts';
import { informativeColumns } from '../src/data/columns/suggest.ts';
import { agreement } from '../src/data/labels/agreement.ts';
import type { Column, Table } from '../src/data/table.ts';
import { cluster } from '../src/index.ts';
import { classify } from '../src/mixture/gate-classifier.ts';
import { cheapFits } from '../src/mixture/groups/find/cheap-fits.ts';
import { testForGroups } from '../src/mixture/groups/find/one-cloud.ts';
import { searchSpace } from '../src/mixture/groups/find/search-space.ts';
import { wardStarts } from '../src/mixture/groups/find/table-groups.ts';
import { Panel, RULES, type Rules } from '../src/mixture/groups/find/vote.ts';
import { meanOf } from '../src/numerics/statistics.ts';
import { usualPreparation } from '../src/study/panel/preparation.ts';
import { chosenWithout, readLabelled, referenceSets } from './labelled.ts';
import { MCLUST, runPeer } from './peers.ts';
import { heading, line, targetAgainst, time, whole } from './report.ts';

interface LabelledTable {
  id: string;
  file: string;
  rows: number;
  classes: number;
  mclust: { ari: number | null };
  mclustGivenG: { ari: number | null };
}

const TIMED_ROWS = 1000;

/** Those on which mclust gave an answer. */
const labelledTables = () =>
  referenceSets<LabelledTable>('labelled').filter(({ mclust }) => mclust.ari !== null);

const indexOf = (label: Column, clusters: ArrayLike<number>) =>
  agreement(label, Uint16Array.from(clusters)).ari;

export async function tables(): Promise<void> {
  const sets = labelledTables();
  heading('Tables with known classes: adjusted Rand index, and time on one thread', [
    'Table',
    'Rows × columns',
    'Groups found',
    'Index',
    'mclust',
    'Count given',
    'mclust',
    'Time',
    'mclust',
  ]);
  const total = { ours: 0, theirs: 0 };
  for (const set of sets) {
    const { table, label } = await readLabelled(set.file);
    const numeric = table.columns.filter((column) => column.kind === 'number');
    const columns = Object.fromEntries(numeric.map(({ name, values }) => [name, values]));
    const began = performance.now();
    const found = await cluster(columns);
    const seconds = (performance.now() - began) / 1000;
    const given = await cluster(columns, { clusters: set.classes });
    const data = { names: Object.keys(columns), columns: Object.values(columns) };
    const peer = set.rows <= TIMED_ROWS ? runPeer(MCLUST, 'default', data, 0) : undefined;
    total.ours += peer ? seconds : 0;
    total.theirs += peer?.seconds ?? 0;
    const indices = [
      indexOf(label, found.cluster),
      set.mclust.ari,
      indexOf(label, given.cluster),
      set.mclustGivenG.ari,
    ];
    line(
      set.id,
      `${set.rows} × ${numeric.length}`,
      `${found.sizes.length} of ${set.classes}`,
      ...indices.map((index) => index?.toFixed(2) ?? '–'),
      time(seconds),
      time(peer?.seconds),
    );
  }
  targetAgainst(
    `\`cluster\` on the tables of up to ${whole(TIMED_ROWS)} rows, in mclust's time`,
    total.ours,
    total.theirs,
    { most: 0.5 },
  );
}

const STRICTNESS = [[1], [2], [3], [5], [8], [1, 2, 3], [2, 3, 5], [3, 5, 8]];
const RULE_GRID: Rules[] = STRICTNESS.flatMap((strictness) =>
  [0.02, 0.035, 0.06].flatMap((overlap) =>
    [0, 0.05, 0.1].map((thrift) => ({ strictness, overlap, thrift })),
  ),
);

/** The index of the partition that each of the rules would find, from one set of fits. */
async function indicesByRules(table: Table, label: Column, rules: Rules[]): Promise<number[]> {
  const { dataset } = await new Pipeline(table, classify).prepare(
    usualPreparation(table, true),
    informativeColumns(table).columns,
  );
  const space = searchSpace(dataset.columns);
  const ward = wardStarts(space.rows, table.rows);
  const panel = new Panel(space);
  for (let count = 2; count <= Math.min(12, table.rows / 6); count++)
    panel.add(cheapFits(space, count, ward(count), 1));
  const picks = panel.picks();
  const halves = panel.withCount(2, picks)?.labels;
  const { hasGroups } = testForGroups(space, panel.fits, halves, panel.winner(picks).labels);
  return rules.map((own) => {
    const { labels } = panel.winner(panel.picks(own), own);
    return hasGroups
      ? indexOf(
          label,
          labels.map((k) => k + 1),
        )
      : 0;
  });
}

export async function tableRules(): Promise<void> {
  const byTable: number[][] = [];
  for (const set of labelledTables()) {
    const { table, label } = await readLabelled(set.file);
    byTable.push(await indicesByRules(table, label, [RULES, ...RULE_GRID]));
  }
  if (byTable.length === 0) return;
  const [inUse, ...scores] = byTable[0].map((_, rule) => byTable.map((own) => own[rule]));
  const leftOut = chosenWithout(scores).map((rule, table) => scores[rule][table]);
  heading(`The vote's constants, among ${RULE_GRID.length} settings`, ['Setting', 'Mean index']);
  line('In use', meanOf(inUse).toFixed(3));
  line('Chosen without the table that is scored', meanOf(leftOut).toFixed(3));
  line('The worst', Math.min(...scores.map(meanOf)).toFixed(3));
}
