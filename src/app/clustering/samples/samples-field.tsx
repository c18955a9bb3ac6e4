import { useMemo } from 'react';
import { countOf, quote } from '../../../data/format.ts';
import { likelySampleColumn } from '../../../study/samples/split.ts';
import { openFiles } from '../../opening/batch.ts';
import { FileButton } from '../../opening/file-button.tsx';
import type { Source } from '../../opening/source.ts';
import { NumberField, plainChoices, SelectField } from '../../parts/fields.tsx';
import { interact } from '../state/interaction.ts';
import { useRun } from '../state/run.ts';
import { useSettings } from '../state/settings.ts';
import { vocabulary } from '../vocabulary.ts';
import { addFiles, changeStudy, setSampleColumn } from './edits.ts';

/** A line on the study's samples, or an offer where one table seems to hold several. */
export function SamplesLine({ source }: { source: Source }) {
  const study = useSettings((settings) => settings.study);
  const samples = useRun((run) => run.prepared?.stack?.samples.length);
  const column = useMemo(() => likelySampleColumn(source.table), [source.table]);
  if (study) {
    return (
      <p>
        {samples ? countOf(samples, 'sample') : countOf(study.files.length, 'file')}
        {study.leftOut.length > 0 && `, ${study.leftOut.length} left out`} ·{' '}
        <button type="button" className="link-button" onClick={() => interact({ view: 'samples' })}>
          Edit the samples
        </button>
      </p>
    );
  }
  if (column === undefined) return null;
  return (
    <p>
      <button type="button" className="link-button" onClick={() => setSampleColumn(source, column)}>
        Compare the samples in {quote(column)}
      </button>
    </p>
  );
}

/** The rarer choices: which column holds the samples, and how many rows each gives. */
export function SampleOptions({ source }: { source: Source }) {
  const study = useSettings((settings) => settings.study);
  const names = source.table.columns.map(({ name }) => name);
  const none = { value: '', name: study && study.files.length > 1 ? 'A file each' : 'One sample' };
  return (
    <>
      <SelectField
        label="Samples"
        value={study?.sample ?? ''}
        choices={[none, ...plainChoices(names)]}
        onChange={(name) => setSampleColumn(source, name || undefined)}
      />
      {study ? (
        <NumberField
          label={`${vocabulary().Row}s fitted per sample`}
          hint="At most. All are labelled and counted."
          min={10}
          max={1_000_000}
          value={study.events}
          onChange={(events) => changeStudy({ events })}
        />
      ) : (
        <p>
          <FileButton
            className="link-button"
            onChoose={(files) => openFiles(files, (...given) => addFiles(source, ...given))}
          >
            Add files as further samples
          </FileButton>
        </p>
      )}
    </>
  );
}
