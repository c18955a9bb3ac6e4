import { useEffect, useState } from 'react';
import type { Dataset } from '../../../data/table.ts';
import { type ChosenCluster, chooseRows } from '../../../mixture/skewness/rows.ts';
import type { Assessment, SkewnessOptions } from '../../../mixture/skewness/types.ts';
import { tasks } from '../../../workers/browser-tasks.ts';
import { messageOf } from '../../words.ts';

export interface Question {
  dataset: Dataset;
  columns: string[];
  cluster?: ChosenCluster;
  options: SkewnessOptions;
}

type Answer = { fraction?: number; found?: Assessment; failure?: string };

/** Answers each new question in a worker. Leaving the view stops the work. */
export function useAssessment(question: Question) {
  const [latest, setLatest] = useState<Answer & { question: Question }>();
  const [cancelledOne, setCancelledOne] = useState<Question>();
  const cancelled = cancelledOne === question;

  useEffect(() => {
    if (cancelled) return;
    const leaving = new AbortController();
    const { signal } = leaving;
    const tell = (answer: Answer) => signal.aborted || setLatest({ question, ...answer });
    async function run({ dataset, columns, cluster, options }: Question) {
      const tested = chooseRows(dataset, columns, options.seed, cluster);
      const onProgress = (fraction: number) => void tell({ fraction });
      tell({ fraction: 0 });
      tell({ found: await tasks.run('skewness', { tested, options }, { signal, onProgress }) });
    }
    run(question).catch((error: unknown) => tell({ failure: messageOf(error) }));
    return () => leaving.abort();
  }, [question, cancelled]);

  const answer: Answer = latest?.question === question ? latest : {};
  return {
    ...answer,
    cancelled,
    cancel: () => setCancelledOne(question),
    restart: () => setCancelledOne(undefined),
  };
}
