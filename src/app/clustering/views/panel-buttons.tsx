import type { ReactNode } from 'react';
import type { Margin } from '../../plot/figure.ts';
import type { Range } from '../../plot/range.ts';

interface PanelButton {
  key: string;
  label: string;
  title: string;
  /** Shares of the plotting area, from its left and from its bottom. */
  across: Range;
  up: Range;
  current?: boolean;
  content?: ReactNode;
  onClick(): void;
}

/** Lies over a figure of several panels, and makes a button of each. */
export function PanelButtons({ margin, panels }: { margin: Margin; panels: PanelButton[] }) {
  const { t, r, b, l } = margin;
  const margins = [t, r, b, l].map((pixels) => `calc(${pixels}px * var(--magnify))`);
  return (
    <div className="pairs-panels" style={{ inset: margins.join(' ') }}>
      {panels.map(({ key, label, title, across, up, current, content, onClick }) => {
        const inset = [1 - up[1], 1 - across[1], up[0], across[0]];
        return (
          <button
            key={key}
            type="button"
            aria-label={label}
            aria-current={current}
            title={title}
            style={{ inset: inset.map((share) => `${100 * share}%`).join(' ') }}
            onClick={onClick}
          >
            {content}
          </button>
        );
      })}
    </div>
  );
}
