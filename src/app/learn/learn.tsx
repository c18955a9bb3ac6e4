import { SlidersHorizontal } from 'lucide-react';
import { useLayoutEffect } from 'react';
import { createPortal } from 'react-dom';
import { CopyLink } from '../links/copy-link.tsx';
import { useWorkspace } from '../workspaces.ts';
import { Explorer, ExplorerText } from './explorer.tsx';
import { LESSONS } from './lessons.ts';
import { EXPLORER, followLearnLink, linkToLearn, openPage, useLearn } from './state.ts';
import { LessonText, Stepper } from './stepper.tsx';
import './board.css';
import './learn.css';

const PAGES = [
  ...LESSONS.map(({ id, title }, i) => ({ id, title, mark: i + 1 })),
  { id: EXPLORER, title: 'Explore the families', mark: <SlidersHorizontal size={11} /> },
];

/** Reads from left to right: the lesson, the board, and the numbers. */
export function Learn({ tools }: { tools: HTMLElement | null }) {
  const link = useWorkspace((state) => state.link);
  useLayoutEffect(() => link && followLearnLink(link), [link]);
  const open = useLearn((state) => state.learn);
  const lesson = LESSONS.find(({ id }) => id === open);

  return (
    <main className="learn">
      <div className="learn-panel">
        <nav className="lessons" aria-label="Lessons">
          {PAGES.map(({ id, title, mark }) => (
            <button
              key={id}
              type="button"
              title={title}
              aria-current={id === open ? 'page' : undefined}
              onClick={() => openPage(id)}
            >
              <span aria-hidden>{mark}</span>
              {title}
            </button>
          ))}
        </nav>
        {lesson ? <LessonText lesson={lesson} /> : <ExplorerText />}
      </div>
      {lesson ? <Stepper lesson={lesson} /> : <Explorer />}
      {tools && createPortal(<CopyLink link={linkToLearn} />, tools)}
    </main>
  );
}
