import { X } from 'lucide-react';
import { countOf } from '../../data/format.ts';
import { channelTitle } from '../../data/match-channels.ts';
import { someOf } from '../../study/samples/results.ts';
import { useSettings } from '../clustering/state/settings.ts';
import { FileButton } from '../opening/file-button.tsx';
import { openSaved, useSource } from '../opening/source.ts';
import { ColumnPicker } from '../parts/column-picker.tsx';
import { Disclosure } from '../parts/disclosure.tsx';
import { type Choice, plainChoices, SelectField } from '../parts/fields.tsx';
import { usePage } from '../parts/pager.tsx';
import { closeStudy, removeFile, setPreparation, setSheet } from './files.ts';
import { changeSettings, type Settings, TRANSFORMS, useStudy } from './state.ts';

const FILES_AT_ONCE = 50;

function Removable({
  name,
  label,
  onOpen,
  onRemove,
}: {
  name: string;
  label: string;
  onOpen?: () => void;
  onRemove: () => void;
}) {
  return (
    <div className="removable">
      {onOpen ? (
        <button
          type="button"
          className="link-button truncate"
          title={`Open ${name} in Cluster`}
          onClick={onOpen}
        >
          {name}
        </button>
      ) : (
        <span className="truncate" title={name}>
          {name}
        </span>
      )}
      <button type="button" className="icon-button" aria-label={label} onClick={onRemove}>
        <X size={13} />
      </button>
    </div>
  );
}

function FileList() {
  const files = useStudy((study) => study.files);
  const { first, end, pager } = usePage(files, FILES_AT_ONCE, 'files');
  return (
    <Disclosure title={countOf(files.length, 'file')}>
      <div className="column-list">
        {files.slice(first, end).map(({ path, content, reading = {} }) => (
          <Removable
            key={path}
            name={path}
            label={`Remove ${path}`}
            onOpen={() =>
              void openSaved({ name: path.split('/').at(-1) ?? path, file: content, reading })
            }
            onRemove={() => removeFile(path)}
          />
        ))}
      </div>
      {pager}
      <p>
        <button type="button" className="link-button" onClick={closeStudy}>
          Close them all
        </button>
      </p>
    </Disclosure>
  );
}

function PassedOver() {
  const paths = useStudy((study) => study.passedOver);
  if (!paths?.length) return null;
  return (
    <p className="hint" title={someOf(paths)}>
      Passed over {countOf(paths.length, 'file')} of earlier results.
    </p>
  );
}

function SheetField() {
  const sheet = useStudy((study) => study.sheet);
  if (sheet) {
    return (
      <Removable
        name={`Groups from ${sheet.name}`}
        label="Remove the sample sheet"
        onRemove={() => useStudy.setState({ sheet: undefined })}
      />
    );
  }
  return (
    <p>
      <FileButton
        className="link-button"
        pick="one"
        onChoose={([file]) => void setSheet({ path: file.name, content: file })}
      >
        Add a sample sheet of groups
      </FileButton>
    </p>
  );
}

const TRANSFORM_NAMES: Record<Settings['transform'], string> = {
  auto: 'Automatic',
  none: 'No transform',
  log: 'Logarithm',
  'arcsinh:5': 'Arcsinh, cofactor 5',
  'arcsinh:150': 'Arcsinh, cofactor 150',
  logicle: 'Logicle',
};

function PreparationField() {
  const { transform, prepared } = useStudy((study) => study.settings);
  const open = useSource((state) => state.source?.name);
  const choices: Choice<Settings['transform'] | 'kept' | 'cluster'>[] = TRANSFORMS.map((value) => ({
    value,
    name: TRANSFORM_NAMES[value],
  }));
  if (prepared) choices.push({ value: 'kept', name: `From ${prepared.from}` });
  if (open) choices.push({ value: 'cluster', name: 'As now in Cluster' });

  function choose(value: (typeof choices)[number]['value']) {
    if (value === 'cluster') {
      const { preparation, columns } = useSettings.getState();
      changeSettings({ prepared: { from: open ?? '', preparation }, columns });
    } else if (value !== 'kept') changeSettings({ transform: value, prepared: undefined });
  }

  const hint = (
    <>
      For gates, prepare one file in Cluster, or{' '}
      <FileButton
        className="link-button"
        pick="one"
        onChoose={([file]) => void setPreparation({ path: file.name, content: file })}
      >
        load a preparation
      </FileButton>
      .
    </>
  );
  return (
    <SelectField
      label="Preparation"
      hint={hint}
      value={prepared ? 'kept' : transform}
      choices={choices}
      onChange={choose}
    />
  );
}

/** A field for one of the files' columns, or none. */
export function RoleField({
  setting,
  label,
  none,
}: {
  setting: 'sample' | 'label';
  label: string;
  none: string;
}) {
  const { proposal, settings } = useStudy();
  if (!proposal) return null;
  const suggested = setting === 'sample' ? proposal.panel.sample : proposal.likelyLabel;
  const choices = [{ value: '', name: none }, ...plainChoices(proposal.names)];
  return (
    <SelectField
      label={label}
      value={(settings[setting] === undefined ? suggested : settings[setting]) ?? ''}
      choices={choices}
      onChange={(name) =>
        changeSettings({
          [setting]: name || null,
          columns: settings.columns?.filter((other) => other !== name),
        })
      }
    />
  );
}

export function DataControls() {
  const proposal = useStudy((study) => study.proposal);
  const columns = useStudy((study) => study.settings.columns);
  const isOneFile = useStudy((study) => study.files.length === 1);
  const { sample, label } = proposal?.panel ?? {};
  return (
    <div className="stack">
      <FileList />
      <PassedOver />
      <SheetField />
      {isOneFile && <RoleField setting="sample" label="Sample column" none="None" />}
      {isOneFile && proposal && sample === undefined && (
        <p className="hint">
          This is one sample. To compare several, choose their column or add files.
        </p>
      )}
      {proposal && (
        <ColumnPicker
          legend="Channels"
          columns={proposal.numeric
            .filter(({ name }) => name !== sample && name !== label)
            .map((channel) => ({ name: channel.name, title: channelTitle(channel) }))}
          chosen={columns ?? proposal.panel.columns}
          onChange={(chosen) => changeSettings({ columns: chosen })}
        />
      )}
      <PreparationField />
    </div>
  );
}
