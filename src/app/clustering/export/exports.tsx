import { useRef } from 'react';
import { InputError } from '../../../data/input-error.ts';
import { parseModelFile } from '../../../mixture/model/model-file.ts';
import { fileStem } from '../../download.ts';
import { ExportMenu } from '../../export/export-menu.tsx';
import { showFailure } from '../../message.ts';
import { MenuItem } from '../../parts/menu.tsx';
import { gateEntries } from '../gates/exports.ts';
import { usePreparation } from '../prepare/edits.ts';
import type { KeptSession } from '../saving/keeping.ts';
import { useRun } from '../state/run.ts';
import type { Session } from '../state/session.ts';
import { useSettings } from '../state/settings.ts';
import { exportEntries } from './entries.ts';

const LARGEST_MODEL_BYTES = 200e6;

function ApplyModel({ menu, session }: { menu: string; session: Session }) {
  const picker = useRef<HTMLInputElement>(null);
  async function apply(file: File) {
    if (file.size > LARGEST_MODEL_BYTES)
      throw new InputError(
        'This file is too large to be a model. Choose one saved by Export, Model.',
      );
    session.applyModel(parseModelFile(await file.text()));
  }
  return (
    <>
      <MenuItem
        menu={menu}
        name="Apply a saved model…"
        line="Label this table with it, without fitting"
        onChoose={() => picker.current?.click()}
      />
      <input
        ref={picker}
        type="file"
        accept=".json"
        hidden
        onChange={({ target }) => {
          const file = target.files?.[0];
          if (file) apply(file).catch(showFailure);
          target.value = '';
        }}
      />
    </>
  );
}

export function Exports({ kept: { source, session, saver } }: { kept: KeptSession }) {
  const isStudy = useSettings(({ study }) => study !== undefined);
  const ofGates = gateEntries(source, usePreparation());
  const entries = exportEntries(source, isStudy);
  return (
    <ExportMenu
      stem={fileStem(source.name)}
      entries={ofGates.length > 0 ? entries.toSpliced(-1, 0, ofGates) : entries}
      hasResult={useRun((run) => run.result !== undefined)}
      saver={saver}
      more={(menu) => <ApplyModel menu={menu} session={session} />}
    />
  );
}
