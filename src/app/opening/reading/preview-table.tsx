import { countOf, formatNumber } from '../../../data/format.ts';
import type { Preview, PreviewColumn } from '../../../data/read/preview.ts';

function cellText(cell: PreviewColumn['cells'][number]): string {
  return typeof cell === 'string' ? cell : formatNumber(cell ?? NaN, 7);
}

export function PreviewTable({ preview: { columns, moreColumns } }: { preview: Preview }) {
  const rows = columns[0]?.cells.map((_, row) => row) ?? [];
  return (
    <>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it. */}
      <section className="reading-table" aria-label="Preview" tabIndex={0}>
        <table aria-label="First rows">
          <thead>
            <tr>
              {columns.map(({ name, marker, kind }) => (
                <th key={name} scope="col" data-kind={kind} title={name}>
                  {name}
                  <small>{marker ?? kind}</small>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((row) => (
              <tr key={row}>
                {columns.map(({ name, kind, cells }) => (
                  <td key={name} data-kind={kind}>
                    {cellText(cells[row])}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </section>
      {moreColumns > 0 && <p className="hint">And {countOf(moreColumns, 'more column')}.</p>}
    </>
  );
}
