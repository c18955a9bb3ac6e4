import type { Table } from '../../../data/table.ts';
import { classNameOf, gatesWithin, type Teacher } from '../../../study/training/teacher.ts';
import { CheckField, plainChoices, SelectField } from '../../parts/fields.tsx';
import { changeSettings, useSettings } from '../state/settings.ts';
import { learnFrom, levelsOf, type Offer, offerOf } from './teachers.ts';

interface TeacherProps {
  table: Table;
  teacher: Teacher;
  offers: Offer[];
}

export function TeacherControls({ table, teacher, offers }: TeacherProps) {
  const column = table.columns.find(
    ({ name }) => teacher.kind === 'column' && name === teacher.column,
  );
  return (
    <>
      <SelectField
        label="Learn from"
        value={offerOf(teacher)}
        choices={offers}
        onChange={(chosen) =>
          learnFrom(table, offers.find(({ value }) => value === chosen)?.teacher())
        }
      />
      {teacher.kind === 'column' && column && (
        <SelectField
          label="Unlabelled"
          value={teacher.unlabelled ?? ''}
          choices={[{ value: '', name: 'Only empty cells' }, ...plainChoices(levelsOf(column))]}
          onChange={(level) =>
            changeSettings({ teacher: { ...teacher, unlabelled: level || undefined } })
          }
        />
      )}
      {teacher.kind === 'gates' && <GateChoice ids={teacher.ids} />}
    </>
  );
}

function GateChoice({ ids }: { ids: number[] }) {
  const { gates, active } = useSettings(({ preparation }) => preparation);
  function tick(id: number, ticked: boolean) {
    const others = ids.filter((other) => other !== id);
    changeSettings({ teacher: { kind: 'gates', ids: ticked ? [...others, id] : others } });
  }
  return (
    <fieldset className="field column-picker">
      <legend>Gates that are classes</legend>
      <div className="column-list">
        {gatesWithin(gates, active).map((gate) => (
          <CheckField
            key={gate.id}
            label={classNameOf(gates, gate)}
            value={ids.includes(gate.id)}
            onChange={(ticked) => tick(gate.id, ticked)}
          />
        ))}
      </div>
      <p className="hint">A row in none of them, or in several, is unlabelled.</p>
    </fieldset>
  );
}
