/** A second table, whose rows the result in view predicts. It is not saved with the project. */
import { InputError } from '../../data/input-error.ts';
import { storedText } from '../../data/stored.ts';
import { notesOn } from '../../inference/job.ts';
import { regressionFile } from '../../regression/forecast/model-file.ts';
import { readForPage } from '../opening/source.ts';
import { messageOf } from '../words.ts';
import { tasks } from '../workers/pool.ts';
import type { NewRows, Session } from './session.ts';

/** A result that an earlier version saved has no model, and is fitted again for one. */
export async function modelText({ useStore, declaration }: Session, signal?: AbortSignal) {
  const { result, source } = useStore.getState();
  if (!result || !source) throw new InputError('There is no model yet. Fit one first.');
  const { specification } = result;
  const report = result.report.forecasters
    ? result.report
    : await tasks.run(declaration.tasks.fit, { table: source.table, specification }, { signal });
  return storedText(regressionFile(report, specification));
}

/** Shows `pending` until `work` completes it. The work ends when other rows take its place. */
async function complete(
  { useStore }: Session,
  pending: NewRows,
  work: (signal: AbortSignal) => Promise<Partial<NewRows>>,
): Promise<void> {
  const running = new AbortController();
  useStore.setState({ newRows: pending });
  const unsubscribe = useStore.subscribe(({ newRows }) => newRows === pending || running.abort());
  const found = await work(running.signal).catch((error) => ({ failure: messageOf(error) }));
  unsubscribe();
  if (!running.signal.aborted) useStore.setState({ newRows: { ...pending, ...found } });
}

export function openNewRows(session: Session, name: string, file: Blob): Promise<void> {
  return complete(session, { name }, async (signal) => ({
    table: await readForPage(file, name, { signal }),
  }));
}

export async function predictAgain(session: Session): Promise<void> {
  const { newRows, result } = session.useStore.getState();
  if (!newRows?.table) return;
  const { name, table } = newRows;
  await complete(session, { name, table, result }, async (signal) => {
    const model = await modelText(session, signal);
    const found = await tasks.run('predictRegression', { model, table }, { signal });
    return { predictions: { ...found, warnings: [...notesOn(table), ...found.warnings] } };
  });
}
