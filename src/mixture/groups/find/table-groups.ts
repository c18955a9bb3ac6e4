/** The groups of a table: many cheap fits, a vote among them, and a test against one cloud. */
import { countOf } from '../../../data/format.ts';
import { InputError } from '../../../data/input-error.ts';
import { pow } from '../../../numerics/elementary.ts';
import { transposed } from '../../../numerics/matrix.ts';
import { tabulate, type Vector } from '../../../numerics/vector.ts';
import type { Pool } from '../../parallel/job-pool.ts';
import { centroidOf, groupRows, nearestCentres } from '../../search/partitions.ts';
import { wardTree } from '../../search/ward.ts';
import type { ClusterOptions, FoundGroups, RunHooks } from '../../types.ts';
import { renumbered } from '../cut.ts';
import { testForGroups, type Verdict } from './one-cloud.ts';
import { searchSpace } from './search-space.ts';
import { Panel, type Partition } from './vote.ts';

/** The most components that are tried: at first, and then for as long as most rules end near the last. */
const REACHES = [12, 18, 26, 36];
const NEAR_THE_END = 1;
const MOST_RULES = 3 / 4;
const ROWS_PER_COMPONENT = 6;
/** Ward's linkage costs the square of this. */
const WARD_ROWS = 600;
const RUNNERS_UP = 3;

export interface Answer extends Omit<FoundGroups, 'groups'> {
  /** Each row's cluster, from 0. */
  labels: number[];
}

/** A partition of all the rows from Ward's tree over the first of them. */
export function wardStarts(rows: Vector[], least: number): (count: number) => number[] {
  const head = rows.slice(0, Math.max(WARD_ROWS, least));
  const cut = wardTree(head);
  return (count) => {
    const labels = cut(count);
    const centres = groupRows(head, labels, count).map(centroidOf);
    return [...labels, ...nearestCentres(rows.slice(head.length), centres)];
  };
}

function checkCount(rows: Vector[], clusters: number): void {
  const distinct = new Set(rows.map((row) => row.join())).size;
  if (distinct >= clusters) return;
  throw new InputError(
    `There ${distinct === 1 ? 'is' : 'are'} only ${countOf(distinct, 'distinct row')}, too few for ${clusters} clusters. Ask for fewer.`,
  );
}

function sureness({ hasGroups, isClose }: Verdict, share: number): FoundGroups['count'] {
  if (!hasGroups) return isClose ? 'likely' : 'clear';
  if (isClose || share < 1 / 3) return 'open';
  return share >= 2 / 3 ? 'clear' : 'likely';
}

/** The numbers to offer beside the chosen one: by their votes, and then its neighbours. */
function runnerUpCounts(chosen: number, picks: Partition[], { isClose }: Verdict): number[] {
  const counts = picks.map(({ count }) => count);
  const votes = (count: number) => counts.filter((other) => other === count).length;
  const voted = counts.toSorted(
    (a, b) => votes(b) - votes(a) || Math.abs(a - chosen) - Math.abs(b - chosen) || a - b,
  );
  const offered = new Set([...(isClose ? [1] : []), ...voted, chosen - 1, chosen + 1]);
  return [...offered].filter((count) => count > 0 && count !== chosen).slice(0, RUNNERS_UP);
}

/** The answer, then the runners-up, and how many fits they were chosen from. Rows are in random order. */
export async function findTableGroups(
  given: Vector[],
  { clusters, seed }: ClusterOptions,
  pool: Pool,
  { signal, onProgress }: RunHooks<number>,
): Promise<{ answers: Answer[]; fits: number }> {
  checkCount(given, clusters ?? 1);
  const space = searchSpace(transposed(given));
  const ward = wardStarts(space.rows, clusters ?? 0);
  const panel = new Panel(space);
  const affordable = Math.min(given.length - 1, Math.max(2, given.length / ROWS_PER_COMPONENT));
  let tried = 1;
  let done = 0;

  async function tryCounts(counts: number[]): Promise<void> {
    const fits = await Promise.all(
      counts.map(async (count) => {
        const found = await pool.run(
          (worker) => worker.cheapFits(space, count, ward(count), seed),
          count,
          signal,
        );
        onProgress?.(1 - pow(0.88, ++done));
        return found;
      }),
    );
    signal?.throwIfAborted();
    panel.add(fits.flat());
  }

  let picks: Partition[] = [];
  let winner: Partition | undefined;
  for (const reach of clusters === 1 ? [] : REACHES) {
    const most = Math.floor(Math.min(reach, affordable));
    await tryCounts(tabulate(Math.max(0, most - tried), (i) => tried + 1 + i));
    tried = Math.max(tried, most);
    picks = panel.picks();
    winner = picks.length > 0 ? panel.winner(picks) : undefined;
    const wantMore = picks.filter(({ count }) => count >= reach - NEAR_THE_END);
    if (clusters !== undefined || wantMore.length <= MOST_RULES * picks.length) break;
  }
  if (clusters !== undefined && clusters > tried) await tryCounts([clusters]);

  const labelsFor = (count: number) =>
    count === 1 ? given.map(() => 0) : panel.withCount(count, picks)?.labels;
  const answerOf = (labels: number[], count: Answer['count']): Answer => ({
    labels,
    count,
    votes: picks.filter((pick) => pick.count === Math.max(...labels) + 1).length,
    voters: picks.length,
  });
  const fits = Math.max(1, panel.fits.length);

  if (clusters !== undefined) {
    const labels = clusters === winner?.count ? winner.labels : labelsFor(clusters);
    return { answers: [answerOf(labels ?? renumbered(ward(clusters)), 'given')], fits };
  }
  const whole = given.map(() => 0);
  if (!winner) return { answers: [answerOf(whole, 'open')], fits };
  const verdict = testForGroups(space, panel.fits, labelsFor(2), winner.labels);
  const chosen = verdict.hasGroups ? winner : { labels: whole, count: 1 };
  const share = picks.filter(({ count }) => count === chosen.count).length / picks.length;
  const runnersUp = runnerUpCounts(chosen.count, picks, verdict).flatMap((count) => {
    const labels = count === winner.count ? winner.labels : labelsFor(count);
    return labels ? [answerOf(labels, 'runner-up')] : [];
  });
  return { answers: [answerOf(chosen.labels, sureness(verdict, share)), ...runnersUp], fits };
}
