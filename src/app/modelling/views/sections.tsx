import type { Section } from '../../../inference/report.ts';
import { ErrorBoundary } from '../../parts/error-boundary.tsx';
import type { Session } from '../session.ts';
import { inFieldWords } from '../specification.ts';
import { Chart } from './chart.tsx';
import { ReportTable } from './report-table.tsx';

/** So many values along x need the whole width. */
const LONG_LINE = 500;

function needsWidth({ content }: Section): boolean {
  if (content.kind === 'table' || content.x.scale === 'date') return true;
  return content.layers.some((layer) => layer.kind === 'line' && layer.x.length > LONG_LINE);
}

/** Where there are several, charts stand in pairs. Of an odd number in a row the first, which says most, has the whole width. */
function isWide(sections: Section[], i: number): boolean {
  if (needsWidth(sections[i]) || sections.length <= 2) return true;
  if (i > 0 && !needsWidth(sections[i - 1])) return false;
  const next = sections.findIndex((section, j) => j > i && needsWidth(section));
  return ((next < 0 ? sections.length : next) - i) % 2 === 1;
}

export function Sections({ session, sections }: { session: Session; sections: Section[] }) {
  const fills = sections.every(({ content }) => content.kind === 'chart');
  return (
    <div className="model-sections" data-fills={fills}>
      {sections.map(({ title, caption, content }, i) => (
        <figure key={title} className="model-section" data-wide={isWide(sections, i)}>
          <figcaption>
            <h3>{title}</h3>
            {caption && (
              <p className="hint">{inFieldWords(caption, session.declaration.settings)}</p>
            )}
          </figcaption>
          <div className="model-body">
            <ErrorBoundary>
              {content.kind === 'chart' ? (
                <Chart session={session} title={title} chart={content} />
              ) : (
                <ReportTable session={session} title={title} table={content} />
              )}
            </ErrorBoundary>
          </div>
        </figure>
      ))}
    </div>
  );
}
