import { Check } from 'lucide-react';
import type { CSSProperties } from 'react';
import type { TableContent } from '../../../inference/report.ts';
import { usePage } from '../../parts/pager.tsx';
import { Sideways } from '../../parts/scroller.tsx';
import { Explained } from '../../parts/term.tsx';
import { cellText } from '../cells.ts';
import type { Session } from '../session.ts';

const PAGE_ROWS = 30;
/** A column with a longer text is prose, which wraps. */
const LONGEST_LABEL = 24;
/** Beside so many columns, a remark may have to go under its row. */
const CROWDED = 7;

/** Marks a row of the user's table in every view, or takes the mark off again. */
export function RowButton(props: { session: Session; row: number; children: string }) {
  const {
    session: { useStore },
    row,
    children,
  } = props;
  const isMarked = useStore((state) => state.row === row);
  return (
    <button
      type="button"
      className="link-button model-row-link"
      title="Show this row, and mark it in the charts"
      aria-pressed={isMarked}
      onClick={() => useStore.setState({ row: isMarked ? undefined : row })}
    >
      {children}
    </button>
  );
}

interface ReportTableProps {
  session: Session;
  title: string;
  table: TableContent;
}

export function ReportTable({ session, title, table }: ReportTableProps) {
  const { columns, rows, action = 'Use' } = table;
  const { first, end, pager } = usePage(rows, PAGE_ROWS, 'rows');
  const picked = session.useStore((state) => state.row);
  const hasActions = rows.some(({ use, marked }) => use || marked);
  const places = [...columns.keys()].filter(
    (j) => j > 0 && rows.some(({ cells }) => cells[j] !== ''),
  );
  const kinds = columns.map((_, j): string | undefined => {
    const texts = rows.map(({ cells }) => cells[j]);
    if (!texts.every((text) => typeof text === 'string')) return undefined;
    return j > 0 && texts.some(({ length }) => length > LONGEST_LABEL) ? 'words prose' : 'words';
  });
  if (rows.length === 0) return null;
  const last = places.at(-1) ?? 0;
  const isCrowded = places.length >= CROWDED && columns[last].name === 'Remark';
  if (isCrowded) kinds[last] = 'words prose model-remark';

  function refitWith(changes: Record<string, string | undefined>) {
    // The row speaks of the fit that is shown, whatever has been typed since.
    const { fields, result } = session.useStore.getState();
    const cleared = Object.fromEntries(Object.keys(fields).map((flag) => [flag, '']));
    session.choose({ ...cleared, ...result?.specification, ...changes });
  }

  return (
    <>
      <Sideways>
        <table
          className="numbers sheet"
          aria-label={title}
          style={{ '--columns': places.length + Number(hasActions) } as CSSProperties}
        >
          <thead>
            <tr>
              {[0, ...places].map((j) => {
                const { name, meaning } = columns[j];
                return (
                  <th key={j} scope="col" className={kinds[j]}>
                    {meaning ? <Explained line={meaning}>{name}</Explained> : name}
                  </th>
                );
              })}
              {hasActions && <td className="model-action" />}
            </tr>
          </thead>
          <tbody>
            {[...rows.entries()]
              .slice(first, end)
              .map(([place, { cells, marked, use: changes, source, rank }]) => {
                const texts = cells.map((cell, j) => cellText(cell, columns[j]?.decimals));
                return (
                  <tr
                    // Ranked rows move as others arrive, and the focus must move with them.
                    key={rank === undefined ? place : texts[0]}
                    aria-current={marked || (source !== undefined && source === picked)}
                  >
                    <th scope="row" title={texts[0]}>
                      {source === undefined ? (
                        texts[0]
                      ) : (
                        <RowButton session={session} row={source}>
                          {texts[0]}
                        </RowButton>
                      )}
                    </th>
                    {places.map((j) => (
                      <td key={j} className={kinds[j]}>
                        {texts[j]}
                      </td>
                    ))}
                    {hasActions && (
                      <td className="model-action">
                        {marked && <Check size={14} role="img" aria-label="Marked" />}
                        {changes && (
                          <button
                            type="button"
                            className="link-button"
                            aria-label={`${action} ${texts[0]}`}
                            onClick={() => refitWith(changes)}
                          >
                            {action}
                          </button>
                        )}
                      </td>
                    )}
                  </tr>
                );
              })}
          </tbody>
        </table>
      </Sideways>
      {pager}
    </>
  );
}
