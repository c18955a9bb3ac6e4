import { isCompensated } from '../../../cytometry/preparation/preparation.ts';
import { estimateCofactor } from '../../../cytometry/transforms/estimate.ts';
import { transformOf } from '../../../cytometry/transforms/transform.ts';
import { isSignal } from '../../../data/channels/roles.ts';
import type { Table } from '../../../data/table.ts';
import { readAgain, type Source } from '../../opening/source.ts';
import { changePreparation, setTransforms, usePreparation } from './edits.ts';

interface Assumption {
  sentence: string;
  action: string;
  change: () => void;
}

/** What another program seems to have done to the file, each with a button that overrules it. */
export function Assumptions({ source }: { source: Source }) {
  const assumptions = [
    useCompensation(source.table),
    useTransforms(source.table),
    amplifiers(source),
  ].filter((assumption) => assumption !== undefined);
  if (assumptions.length === 0) return null;
  return (
    <ul className="assumptions" aria-label="Assumed about the file">
      {assumptions.map(({ sentence, action, change }, place) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: the words change, and the button must keep the focus
        <li key={place}>
          <p className="hint">{sentence}</p>
          <button type="button" className="link-button" onClick={change}>
            {action}
          </button>
        </li>
      ))}
    </ul>
  );
}

function useCompensation(table: Table): Assumption | undefined {
  const preparation = usePreparation();
  if (!table.spillover?.withheld) return undefined;
  return isCompensated(table, preparation)
    ? {
        sentence: 'The file seems compensated already, but its matrix is applied again.',
        action: 'Stop compensating',
        change: () => changePreparation({ compensation: 'auto' }),
      }
    : {
        sentence: 'The file seems compensated already, so its matrix is not applied.',
        action: 'Compensate anyway',
        change: () => changePreparation({ compensation: 'again' }),
      };
}

function useTransforms({ columns }: Table): Assumption | undefined {
  const { transforms } = usePreparation();
  const marked = columns
    .filter((column) => column.kind === 'number')
    .filter((column) => column.transformed && isSignal(column));
  if (marked.length === 0) return undefined;
  const isRepeated = marked.some(({ name }) => transformOf(transforms, name).kind !== 'none');
  return isRepeated
    ? {
        sentence: 'Markers that seem transformed already are transformed again.',
        action: 'Leave them as stored',
        change: () => setTransforms(marked.map(({ name }) => ({ column: name, kind: 'none' }))),
      }
    : {
        sentence: 'Markers that seem transformed already are left as stored.',
        action: 'Transform anyway',
        change: () =>
          setTransforms(
            marked.map((column) => ({
              column: column.name,
              kind: 'arcsinh',
              cofactor: estimateCofactor(column),
            })),
          ),
      };
}

function amplifiers(source: Source): Assumption | undefined {
  const { table, reading } = source;
  if (!table.amplifiedFloats) return undefined;
  const decodeFloats = reading.decodeFloats ? undefined : true;
  return {
    sentence: decodeFloats
      ? 'The values seem linear already, so the file’s log amplifier ($PnE) is not applied.'
      : 'The file’s log amplifier ($PnE) is applied, though the values may be linear already.',
    action: decodeFloats ? 'Reopen with it' : 'Reopen without it',
    change: () => readAgain(source, { ...reading, decodeFloats }),
  };
}
