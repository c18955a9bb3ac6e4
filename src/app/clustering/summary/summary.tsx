import type { Table } from '../../../data/table.ts';
import { useRun } from '../state/run.ts';
import type { Session } from '../state/session.ts';
import { useSettings } from '../state/settings.ts';
import { Agreement } from './agreement.tsx';
import { Candidates } from './candidates.tsx';
import { FitFacts } from './fit-facts.tsx';
import { Headline } from './headline.tsx';
import { Sizes } from './sizes.tsx';
import { Warnings } from './warnings.tsx';
import './summary.css';

export function Summary({ table, session }: { table: Table; session: Session }) {
  const result = useRun((run) => run.result);
  const labelName = useSettings((settings) => settings.label);
  const label = table.columns.find(({ name }) => name === labelName);
  return (
    <aside className="panel summary" aria-label="Result">
      <section className="stack">
        <Headline session={session} />
        {result && <Sizes result={result} />}
        {result && <Warnings result={result} />}
      </section>
      {result && label && <Agreement label={label} assignments={result.assignments} />}
      <Candidates />
      {result && <FitFacts result={result} />}
    </aside>
  );
}
