import { Paintbrush, Play } from 'lucide-react';
import { type PointerEvent, useState } from 'react';
import { createRandom } from '../../numerics/random.ts';
import { tabulate } from '../../numerics/vector.ts';
import { GLOSSARY } from '../glossary.ts';
import { NumberField, SelectField } from '../parts/fields.tsx';
import { Board, Outlines, onBoard, Points, pointerOnBoard } from './board.tsx';
import { Handle } from './handle.tsx';
import { type Lesson, MOST_CENTRES, type Trial, withCount } from './lessons.ts';
import { centresOf } from './narration.ts';
import { Outcomes } from './outcomes.tsx';
import { isOnBoard, type Point, SCENE_IDS, sceneName } from './scenes.ts';
import { SeedField } from './seed-field.tsx';
import { changePoints, changeStart, playTrial, STEPPED_FAMILIES, useLearn } from './state.ts';
import { Trace } from './trace.tsx';
import { Transport } from './transport.tsx';
import { useRun } from './use-run.ts';

const MOST_PAINTED = 1500;
const SPRAY = { points: 4, width: 0.3 };

function spray([x, y]: Point) {
  const { painted } = useLearn.getState();
  if (painted.length >= MOST_PAINTED) return;
  const { normal } = createRandom(painted.length);
  const drops = tabulate<Point>(SPRAY.points, () => [
    x + SPRAY.width * normal(),
    y + SPRAY.width * normal(),
  ]);
  changePoints({ painted: [...painted, ...drops.filter(isOnBoard)] });
}

/** On a phone the board lies below the text, where a run would go unseen. */
function showTrial(trial: Trial) {
  playTrial(trial);
  const [page, trials] = ['.learn', '.lesson-trials'].map((part) => document.querySelector(part));
  if (page && page.scrollHeight > page.clientHeight) trials?.scrollIntoView();
}

export function LessonText({ lesson }: { lesson: Lesson }) {
  return (
    <section className="lesson">
      <h1>{lesson.title}</h1>
      {lesson.text.map((paragraph) => (
        <p key={paragraph}>{paragraph}</p>
      ))}
      <fieldset className="lesson-trials" aria-label="Starts to run">
        {lesson.trials.map((trial) => (
          <button
            key={trial.label}
            type="button"
            className="button"
            onClick={() => showTrial(trial)}
          >
            <Play size={12} />
            {trial.label}
          </button>
        ))}
      </fieldset>
    </section>
  );
}

function Setup() {
  const { scene, family, centres, painted } = useLearn();
  return (
    <section className="learn-fields">
      <h2 className="section-heading">Make it your own</h2>
      <SelectField
        label="Points"
        value={scene}
        choices={SCENE_IDS.map((value) => ({ value, name: sceneName(value) }))}
        onChange={(scene) => changePoints({ scene, painted: [] })}
      />
      <SelectField
        label="Family"
        value={family}
        choices={STEPPED_FAMILIES.map(({ id, name }) => ({ value: id, name }))}
        onChange={(family) => changeStart({ family })}
      />
      <div className="field-pair">
        <NumberField
          label="Components"
          value={centres.length}
          min={1}
          max={MOST_CENTRES}
          onChange={(count) => changeStart({ centres: withCount(centres, count) })}
        />
        <SeedField />
      </div>
      {painted.length > 0 && (
        <p className="hint">
          Painted points stay out of links.{' '}
          <button
            type="button"
            className="link-button"
            onClick={() => changePoints({ painted: [] })}
          >
            Erase them
          </button>
        </p>
      )}
    </section>
  );
}

/** EM by hand: the board in the middle, and the log-likelihood always beside it. */
export function Stepper({ lesson }: { lesson: Lesson }) {
  const { points, moment } = useRun();
  const starts = useLearn((state) => state.centres);
  const playing = useLearn((state) => state.playing);
  const [painting, setPainting] = useState(false);
  const shown = moment && moment.step > 1 ? centresOf(moment.iterate) : starts;

  function brush(event: PointerEvent<SVGSVGElement>) {
    if (painting && event.buttons === 1) spray(pointerOnBoard(event));
  }

  return (
    <>
      <section className="learn-stage" aria-label="EM by hand">
        <div className="learn-tools">
          <Transport moment={moment} />
          <button
            type="button"
            className="button"
            aria-pressed={painting}
            onClick={() => setPainting(!painting)}
          >
            <Paintbrush size={15} />
            Paint points
          </button>
        </div>
        <Board
          aria-label="Points and components"
          data-painting={painting}
          onPointerDown={brush}
          onPointerMove={brush}
        >
          {moment && <Outlines model={moment.iterate.model} />}
          <Points points={points} shares={moment?.responsibilities} />
          {[...shown.keys()].map((g) => (
            <Handle
              key={g}
              index={g}
              at={shown[g]}
              onMove={(to) => changeStart({ centres: shown.map(onBoard).with(g, to) })}
              onPress={painting ? () => spray(shown[g]) : undefined}
            />
          ))}
        </Board>
        <p className="narration" role="status" aria-live={playing ? 'off' : 'polite'}>
          <strong>{moment?.title ?? 'Too few points'}</strong>
          {moment?.sentence ??
            'Press “Paint points” and drag on the board, or choose other points.'}
        </p>
      </section>
      <aside className="learn-panel" aria-label="Result">
        <section className="learn-climb">
          <h2 className="section-heading">Log-likelihood</h2>
          {moment && <Trace trace={moment.trace} at={moment.step >> 1} />}
          <p className="hint">{GLOSSARY.logLik}</p>
        </section>
        <section>
          <h2 className="section-heading">Finished runs</h2>
          <Outcomes judge={lesson.judge} />
        </section>
        <Setup />
      </aside>
    </>
  );
}
