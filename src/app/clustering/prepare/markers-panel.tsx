import { markerOf } from '../../../data/channels/marker-names.ts';
import type { NumberColumn, Table } from '../../../data/table.ts';
import { TableHead } from '../../parts/table-head.tsx';
import { TextCell } from '../samples/text-cell.tsx';
import { originalOf } from '../state/named-table.ts';
import { changeSettings, useSettings } from '../state/settings.ts';

function rename({ name, marker: own }: NumberColumn, marker: string): void {
  const others = (useSettings.getState().markers ?? []).filter(({ channel }) => channel !== name);
  const markers = marker && marker !== own ? [...others, { channel: name, marker }] : others;
  changeSettings({ markers: markers.length > 0 ? markers : undefined });
}

export function MarkersPanel({ table }: { table: Table }) {
  const markers = useSettings((settings) => settings.markers);
  const channels = originalOf(table).columns.filter((column) => column.kind === 'number');
  return (
    <div className="prepare-sheet padded stack marker-names">
      <p className="hint">
        Your names show in every plot, table and export, and change no result. Clear one to return
        to the file’s.
      </p>
      <table className="numbers" aria-label="Marker names">
        <TableHead of={['Channel', 'Marker', 'In the file']} />
        <tbody>
          {channels.map((column) => (
            <tr key={column.name}>
              <th scope="row">{column.name}</th>
              <td>
                <TextCell
                  label={`Marker of ${column.name}`}
                  value={markerOf(markers, column.name) ?? column.marker ?? ''}
                  onChange={(marker) => rename(column, marker)}
                />
              </td>
              <td>{column.marker ?? '–'}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
