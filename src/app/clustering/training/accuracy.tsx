import { useMemo } from 'react';
import { countOf, formatCount } from '../../../data/format.ts';
import { accuracyOf } from '../../../mixture/training/accuracy.ts';
import {
  adoptedSentence,
  leftOutSentence,
  scoreText,
  unlikeSentence,
} from '../../../mixture/training/words.ts';
import type { Learnt } from '../../../mixture/types.ts';
import { sum } from '../../../numerics/vector.ts';
import { Facts } from '../../parts/facts.tsx';
import { Scroller, Sideways } from '../../parts/scroller.tsx';
import { TableHead } from '../../parts/table-head.tsx';
import { percent } from '../../words.ts';
import { interact } from '../state/interaction.ts';
import type { Result } from '../state/run.ts';
import { select } from '../state/selection.ts';
import { ViewFrame } from '../views/view.tsx';
import { vocabulary } from '../vocabulary.ts';
import './training.css';

/** The rows that no class accounts for. A click selects them in every view. */
export function UnlikeRows({ result: { assignments, fit } }: { result: Result }) {
  const { unlike, sizes } = assignments;
  const count = useMemo(() => sum(unlike ?? []), [unlike]);
  if (!unlike || !fit.model.trained) return null;
  const rows = `${countOf(count, vocabulary().row)} (${percent(count / sum(sizes))})`;
  const value = (
    <button
      type="button"
      className="link-button"
      title="Select them in every view"
      onClick={() => select(unlike)}
    >
      {rows}
    </button>
  );
  const explanation = `Each still has its likeliest class. ${unlikeSentence(fit.model.trained)}`;
  return (
    <Facts facts={[{ name: 'Unlike any class', value: count > 0 ? value : 'None', explanation }]} />
  );
}

export function AccuracySummary({ learnt, regrouped }: { learnt: Learnt; regrouped?: boolean }) {
  const { accuracy, meanF1 } = accuracyOf(learnt);
  return (
    <section>
      <header className="section-header">
        <h2 className="section-heading">On {learnt.leftOut} left out</h2>
        <button
          type="button"
          className="link-button"
          onClick={() => interact({ view: 'models', compared: [] })}
        >
          By class
        </button>
      </header>
      <div className="stack">
        <Facts
          facts={[
            {
              name: 'Accuracy',
              value: scoreText(accuracy),
              explanation: `The share that got their own label. ${leftOutSentence(learnt)}`,
            },
            {
              name: 'Mean F1',
              value: scoreText(meanF1),
              explanation:
                'The harmonic mean of precision and recall, averaged so that each class counts alike.',
            },
            {
              name: 'Labelled rows',
              value: formatCount(sum(learnt.sizes)),
              explanation: adoptedSentence(learnt) || 'The classes were shaped by these alone.',
            },
          ]}
        />
        {regrouped && <p className="hint">These are of the classes as they were learnt.</p>}
      </div>
    </section>
  );
}

export function AccuracyView({ learnt }: { learnt: Learnt }) {
  const { classes } = accuracyOf(learnt);
  const heading = (k: number) => (
    <th scope="row" title={learnt.names[k]}>
      <span className="faint">{k + 1}</span> {learnt.names[k]}
    </th>
  );
  const caption = `${leftOutSentence(learnt)} Precision is the share of the rows given a class that have its label, and recall the share of those with its label that were given it.`;
  return (
    <ViewFrame caption={caption}>
      <Scroller label="Accuracy by class">
        <div className="class-scores">
          <table className="numbers">
            <caption className="section-heading">Each class</caption>
            <TableHead of={['Class', 'Labelled rows', 'Precision', 'Recall', 'F1']} />
            <tbody>
              {classes.map(({ name, rows, precision, recall, f1 }, k) => (
                <tr key={name}>
                  {heading(k)}
                  <td>{formatCount(rows)}</td>
                  <td>{scoreText(precision)}</td>
                  <td>{scoreText(recall)}</td>
                  <td>{scoreText(f1)}</td>
                </tr>
              ))}
            </tbody>
          </table>
          <Sideways>
            <table className="numbers">
              <caption className="section-heading">The class that each label was given</caption>
              <TableHead
                of={['Label', ...learnt.names.map((name, k) => ({ name: k + 1, title: name }))]}
              />
              <tbody>
                {learnt.confusion.map((counts, truth) => (
                  <tr key={learnt.names[truth]}>
                    {heading(truth)}
                    {counts.map((count, k) => (
                      <td
                        key={learnt.names[k]}
                        className={k === truth ? 'agreed' : count === 0 ? 'faint' : undefined}
                      >
                        {formatCount(count)}
                      </td>
                    ))}
                  </tr>
                ))}
              </tbody>
            </table>
          </Sideways>
        </div>
      </Scroller>
    </ViewFrame>
  );
}
