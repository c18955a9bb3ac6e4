import type { KeyEntry } from './figure.ts';
import { outlineOf } from './symbols.ts';

/** Names the colours and shapes of a plot's series. */
export function SeriesKey({ entries }: { entries: KeyEntry[] }) {
  return (
    <ul className="key" aria-label="Key to the plot">
      {entries.map(({ name, colour, symbol = 'circle' }) => (
        <li key={name}>
          <svg viewBox="-1 -1 2 2" width={11} height={11} aria-hidden="true">
            <path d={outlineOf(symbol)} fill={colour} />
          </svg>
          {name}
        </li>
      ))}
    </ul>
  );
}
