import type { KeyEntry } from '../figure.ts';
import { dashArrayOf, outlineOf } from './symbols.ts';

/** Names the colours and shapes of a plot's series. */
export function SeriesKey({ entries }: { entries: KeyEntry[] }) {
  return (
    <ul className="key" aria-label="Key to the plot">
      {entries.map(({ name, colour, symbol = 'circle', dash, opacity }) => (
        <li key={name}>
          {dash ? (
            <svg width={20} height={4} aria-hidden="true">
              <path
                d="M0 2h20"
                stroke={colour}
                strokeWidth={2}
                strokeDasharray={dashArrayOf(dash)}
              />
            </svg>
          ) : (
            <svg viewBox="-1 -1 2 2" width={11} height={11} aria-hidden="true">
              <path d={outlineOf(symbol)} fill={colour} opacity={opacity} />
            </svg>
          )}
          {name}
        </li>
      ))}
    </ul>
  );
}
