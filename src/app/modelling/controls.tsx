import { countOf } from '../../data/format.ts';
import { notesOn } from '../../inference/job.ts';
import type { Setting } from '../../inference/settings.ts';
import { ReadingButton } from '../opening/reading/reading-button.tsx';
import type { Source } from '../opening/source.ts';
import { Disclosure } from '../parts/disclosure.tsx';
import type { Session } from './session.ts';
import { SettingField } from './setting-field.tsx';
import { applies, effective, narrowed } from './specification.ts';

export function Controls({ session, source }: { session: Session; source: Source }) {
  const {
    useStore,
    declaration: { settings, Panel },
  } = session;
  const { table } = source;
  const fields = useStore((state) => state.fields);
  const example = useStore((state) => state.example);
  const specification = effective(settings, fields);
  const shown = settings.filter((setting) => applies(setting, specification));
  const isRare = (setting: Setting) => narrowed(setting, specification).rare;
  const rare = shown.filter(isRare);
  const inUse = rare.filter(({ flag }) => specification[flag]).length;
  const notes = [...new Set(notesOn(table))];
  const field = (setting: Setting) => (
    <SettingField
      key={setting.flag}
      session={session}
      table={table}
      setting={setting}
      specification={specification}
    />
  );
  return (
    <aside className="panel controls" aria-label="Settings">
      <section>
        <h2 className="section-heading">Model</h2>
        <div className="stack">
          {Panel && <Panel table={table} specification={specification} onChoose={session.choose} />}
          {shown.filter((setting) => !isRare(setting)).map(field)}
          {rare.length > 0 && (
            <Disclosure title={inUse > 0 ? `More options (${inUse} set)` : 'More options'}>
              {rare.map(field)}
            </Disclosure>
          )}
        </div>
      </section>
      <section className="stack">
        {notes.length > 0 && (
          <Disclosure title={`${countOf(notes.length, 'note')} on this table`}>
            {notes.map((note) => (
              <p key={note} className="hint">
                {note}
              </p>
            ))}
          </Disclosure>
        )}
        {example ? (
          <p className="hint">
            {example.story} Source: {example.credit}
          </p>
        ) : (
          <p>
            <ReadingButton source={source} />
          </p>
        )}
      </section>
      <footer className="model-fit">
        <button type="button" className="button button-primary" onClick={session.fit}>
          Fit
        </button>
        <span className="hint">
          or press <kbd>Enter</kbd>
        </span>
      </footer>
    </aside>
  );
}
