import { useEffect, useState } from 'react';
import type { Dataset } from '../../../data/table.ts';
import type { SkewnessOptions } from '../../../inference/skew-normal/sampling.ts';
import { type ChosenCluster, chooseRows } from '../../../mixture/diagnostics/skewness/rows.ts';
import type { Assessment } from '../../../mixture/diagnostics/skewness/types.ts';
import { memoWeakly } from '../../memo.ts';
import { messageOf } from '../../words.ts';
import { tasks } from '../../workers/pool.ts';
import { keepTest, savedAssessment } from './saved-test.ts';

interface Question {
  dataset: Dataset;
  columns: string[];
  cluster?: ChosenCluster;
  options: SkewnessOptions;
}

type Answer = { fraction?: number; failure?: string };

const assessmentsOf = memoWeakly((_rows: object) => new Map<string, Assessment>());

/** Answers are kept for as long as the fit or the data that they are about. */
function shelfFor({ dataset, columns, cluster, options }: Question) {
  return {
    shelf: assessmentsOf(cluster?.assigned ?? dataset),
    key: JSON.stringify([cluster?.number, columns, options]),
  };
}

/** Answers each new question in a worker. Leaving the view stops work that has not finished. */
export function useAssessment(question: Question) {
  const [latest, setLatest] = useState<Answer & { question: Question }>();
  const [cancelledOne, setCancelledOne] = useState<Question>();
  const cancelled = cancelledOne === question;
  const { shelf, key } = shelfFor(question);

  useEffect(() => {
    if (cancelled || shelf.has(key)) return;
    const leaving = new AbortController();
    const { signal } = leaving;
    const tell = (answer: Answer) => signal.aborted || setLatest({ question, ...answer });
    async function run({ dataset, columns, cluster, options }: Question) {
      const tested = chooseRows(dataset, columns, options.seed, cluster);
      const onProgress = (fraction: number) => void tell({ fraction });
      tell({ fraction: 0 });
      const saved = savedAssessment(tested, options);
      shelf.set(
        key,
        saved ?? (await tasks.run('skewness', { tested, options }, { signal, onProgress })),
      );
      tell({ fraction: 1 });
    }
    run(question).catch((error: unknown) => tell({ failure: messageOf(error) }));
    return () => leaving.abort();
  }, [question, cancelled, shelf, key]);

  const found = shelf.get(key);
  useEffect(() => found && keepTest(found), [found]);

  const answer: Answer = latest?.question === question ? latest : {};
  return {
    ...answer,
    found,
    cancelled,
    cancel: () => setCancelledOne(question),
    restart: () => setCancelledOne(undefined),
  };
}
