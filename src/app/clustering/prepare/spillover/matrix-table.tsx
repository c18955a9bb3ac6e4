import type { KeyboardEvent } from 'react';
import type { Spillover } from '../../../../data/table.ts';
import { fixed } from '../../../words.ts';
import { type Cell, entryBetween } from './cell.ts';

const MOVES: Record<string, [number, number] | undefined> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

const wash = (entry: number) =>
  `color-mix(in srgb, var(--accent) ${Math.min(35, 70 * Math.abs(entry))}%, transparent)`;

interface MatrixTableProps {
  spillover: Spillover;
  /** The file's, from which edited cells differ. */
  own: Spillover;
  titles: string[];
  chosen: Cell;
  onChoose(cell: Cell): void;
}

/** One stop for Tab, within which the arrow keys choose a cell. */
export function MatrixTable({ spillover, own, titles, chosen, onChoose }: MatrixTableProps) {
  const { channels, matrix } = spillover;

  function move(event: KeyboardEvent<HTMLButtonElement>) {
    const step = MOVES[event.key];
    if (!step) return;
    event.preventDefault();
    const [down, across] = step;
    const reach = chosen.dye + down === chosen.detector + across ? 2 : 1;
    const row = event.currentTarget.closest('tbody')?.rows[chosen.dye + reach * down];
    row?.cells[1 + chosen.detector + reach * across]?.querySelector('button')?.focus();
  }

  function entry(dye: number, detector: number) {
    if (dye === detector) return fixed(100 * matrix[dye][detector], 0);
    const share = matrix[dye][detector];
    const isChosen = dye === chosen.dye && detector === chosen.detector;
    const before = entryBetween(own, channels[dye], channels[detector]) ?? 0;
    return (
      <button
        type="button"
        aria-label={`${titles[dye]} into ${channels[detector]}: ${fixed(100 * share, 1)}%`}
        aria-pressed={isChosen}
        data-edited={Math.abs(share - before) > 1e-9}
        tabIndex={isChosen ? 0 : -1}
        style={{ background: wash(share) }}
        onFocus={() => onChoose({ dye, detector })}
        onClick={() => onChoose({ dye, detector })}
        onKeyDown={move}
      >
        {fixed(100 * share, 1)}
      </button>
    );
  }

  return (
    <div className="spillover-scroll">
      <table className="spillover" aria-label="Spillover matrix">
        <thead>
          <tr>
            <td />
            {channels.map((name) => (
              <th key={name} scope="col">
                {name.replace(/-(?=[AHW]$)/, '\u2011')}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {channels.map((from, dye) => (
            <tr key={from}>
              <th scope="row" title={titles[dye]}>
                {titles[dye]}
              </th>
              {channels.map((to, detector) => (
                <td key={to}>{entry(dye, detector)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
