import { rowsIn } from '../../../../cytometry/preparation/stretches.ts';
import { formatCount } from '../../../../data/format.ts';
import { TableHead } from '../../../parts/table-head.tsx';
import { percent } from '../../../words.ts';
import { usePreparation } from '../edits.ts';
import { flaggedRows, leftOutOf } from './leaving-out.ts';
import { type JudgedFile, qualityOf } from './use-qualities.ts';

interface OverviewProps {
  files: JudgedFile[];
  shown: JudgedFile;
  onChoose(name: string): void;
}

export function Overview({ files, shown, onChoose }: OverviewProps) {
  const preparation = usePreparation();

  function cells(file: JudgedFile) {
    const quality = qualityOf(file);
    if (!quality) return <td colSpan={4}>{file.outcome ? 'Cannot be read' : '…'}</td>;
    const { rows, flags, course } = quality;
    const share = (count: number) => `${(100 * count) / rows}%`;
    return (
      <>
        <td>{formatCount(rows)}</td>
        <td>{course ? percent(flaggedRows(quality) / rows) : 'Not judged'}</td>
        <td>{formatCount(rowsIn(leftOutOf(quality, preparation)))}</td>
        <td>
          {course && (
            <span
              className="run-strip"
              role="img"
              aria-label={flags.map(({ kind }) => kind).join(', ') || 'Steady'}
            >
              {flags.map(({ rows: [first, end] }) => (
                <i key={first} style={{ left: share(first), width: share(end - first) }} />
              ))}
            </span>
          )}
        </td>
      </>
    );
  }

  return (
    <div className="quality-overview">
      <table className="numbers" aria-label="Flagged events by file">
        <TableHead of={['File', 'Events', 'Flagged', 'Left out', 'From first event to last']} />
        <tbody>
          {files.map((file) => (
            <tr key={file.name} aria-current={file === shown}>
              <th scope="row">
                <label>
                  <input
                    type="radio"
                    name="judged-file"
                    checked={file === shown}
                    onChange={() => onChoose(file.name)}
                  />
                  {file.name}
                </label>
              </th>
              {cells(file)}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
