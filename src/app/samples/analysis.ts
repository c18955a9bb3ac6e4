/** From a study's files and settings to its result. Each stage is kept until what it depends on changes. */
import { InputError } from '../../data/input-error.ts';
import { channelTitle } from '../../data/match-channels.ts';
import { groupsOf } from '../../data/model-file.ts';
import type { Axis } from '../../data/preparation/prepared-dataset.ts';
import { parseTransform } from '../../data/transforms/choose.ts';
import { withReference } from '../../mixture/calibration/apply.ts';
import { type Subsample, sizeOf } from '../../mixture/rows/samples.ts';
import { fitPooled } from '../../study/groups.ts';
import { gatherNotes } from '../../study/outcomes.ts';
import { choosePanel } from '../../study/panel/choose-panel.ts';
import type { Panel, PanelWishes, Proposal } from '../../study/panel/panel.ts';
import { usualEvents } from '../../study/rows/draw.ts';
import { firstRows } from '../../study/rows/subsample.ts';
import { createBrowserEngine } from '../../workers/browser-engine.ts';
import { tasks } from '../../workers/browser-tasks.ts';
import type { Labeller, StudyFile } from '../../workers/file-tasks.ts';
import { inPageWords } from '../opening/page-words.ts';
import { eachFile, labellerFor } from './each-file.ts';
import type { Result, Settings } from './state.ts';

/** Of each sample, in the plots. */
const PREVIEW_ROWS = 4000;

interface Context {
  files: StudyFile[];
  settings: Settings;
  signal: AbortSignal;
  report(activity: string, fraction: number): void;
  onProposal(proposal: Proposal): void;
}

type Kept = { key: string; value: unknown };

const stages = new WeakMap<StudyFile[], Map<string, Kept>>();

async function stage<Value>(
  { files }: Context,
  name: string,
  inputs: unknown,
  make: () => Promise<Value>,
) {
  const kept = stages.get(files) ?? new Map<string, Kept>();
  stages.set(files, kept);
  const key = JSON.stringify(inputs);
  if (kept.get(name)?.key !== key) kept.set(name, { key, value: await make() });
  return kept.get(name)?.value as Value;
}

function propose(context: Context): Promise<Proposal> {
  const { files, settings, signal } = context;
  if (settings.columns?.length === 0)
    throw new InputError('No channel is chosen. Tick one or more.');
  const wishes: PanelWishes = {
    columns: settings.columns,
    sample: settings.sample ?? undefined,
    findSamples: settings.sample === undefined && files.length === 1,
    label: settings.label ?? undefined,
    preparation: settings.prepared?.preparation,
    transform: settings.prepared ? undefined : parseTransform(settings.transform),
  };
  return stage(context, 'panel', wishes, () => {
    context.report('Matching channels', 0);
    const sized = files.map((file) => ({ ...file, size: file.content.size }));
    return choosePanel(sized, (file, bytes) =>
      tasks.run('proposePanel', { file, wishes: { ...wishes, bytes } }, { signal }),
    );
  });
}

/** `inputs` are all that the rows depend on, for later stages to depend on in turn. */
async function subsample(context: Context, panel: Panel, events: number, method: string) {
  const { files, signal, report } = context;
  const inputs = [{ ...panel, label: undefined }, events];
  const { done, failures } = await stage(context, `subsample ${method}`, inputs, () =>
    eachFile(
      files,
      (fraction) => report('Reading files', fraction),
      (file) => tasks.run('subsampleFile', { file, panel, events }, { signal }),
    ),
  );
  const samples = done.flatMap(({ value }) => value.samples).filter(sizeOf);
  return { inputs, done, failures, samples };
}

async function calibrate(context: Context, panel: Panel, events: number) {
  const { zeta, maxClusters, burnIn, sweeps, seed, reference } = context.settings;
  const { samples, inputs } = await subsample(context, panel, events, 'calibrate');
  const options = { zeta, maxClusters, burnIn, sweeps, seed };
  const chain = { columns: panel.columns, samples, options };
  const onProgress = (fraction: number) => context.report('Calibrating', fraction);
  const found = await stage(context, 'chain', [inputs, options], () => {
    onProgress(0);
    return tasks.run('chain', chain, { signal: context.signal, onProgress });
  });
  const known = samples.some(({ name }) => name === reference) ? reference : undefined;
  return { chain, calibration: withReference(found, known), inputs: [inputs, options, known] };
}

async function fitPool(
  context: Context,
  panel: Panel,
  samples: Subsample[],
  { calibrated }: Labeller,
) {
  const { settings, signal, report } = context;
  report('Fitting', 0);
  const shifted =
    calibrated &&
    (await tasks.run(
      'previewSamples',
      { columns: panel.columns, samples, calibrated },
      { signal },
    ));
  const rows = shifted?.map(({ name, before, after }) => ({ name, columns: after ?? before }));
  const options = {
    families: [settings.family],
    populations: settings.populations,
    seed: settings.seed,
  };
  const engine = createBrowserEngine();
  try {
    return await fitPooled(engine, panel, rows ?? samples, options, {
      signal,
      onProgress: ({ fraction }) => report('Fitting', fraction),
    });
  } finally {
    await engine.close();
  }
}

function axesOf({ channels, preparation }: Panel): Axis[] {
  return preparation.transforms.map(({ column: _, ...transform }, j) => ({
    title: channelTitle(channels[j]),
    transform,
  }));
}

export async function analyse(context: Context): Promise<Result> {
  const { files, settings, signal, report } = context;
  const { method, family, populations, seed } = settings;
  const proposal = await propose(context);
  context.onProposal(proposal);
  const label = settings.label === undefined ? proposal.likelyLabel : (settings.label ?? undefined);
  const panel = { ...proposal.panel, label };
  const eventsFor = (use: typeof method) =>
    settings.events ?? usualEvents(use, proposal.samples * files.length);

  const sampled = await subsample(context, panel, eventsFor(method), method);
  const calibrates = method === 'calibrate' || settings.calibrateFirst;
  const shifting = calibrates ? await calibrate(context, panel, eventsFor('calibrate')) : undefined;
  const calibrated = shifting?.calibration.samples;
  const inputs = [
    sampled.inputs,
    shifting?.inputs,
    method === 'pool' && [family, populations, seed],
  ];
  const fit =
    method === 'pool'
      ? await stage(context, 'fit', inputs, () =>
          fitPool(context, panel, sampled.samples, { calibrated }),
        )
      : undefined;

  const labeller = { calibrated, modelFile: fit?.modelFile };
  const clusters = fit
    ? new Set(groupsOf(fit.modelFile)).size
    : (shifting?.calibration.clusters.length ?? 0);
  const tallied = await stage(context, `tally ${method}`, [inputs, label], () =>
    eachFile(
      sampled.done.map(({ file }) => file),
      (fraction) => report('Labelling every row', fraction),
      (file) =>
        tasks.run(
          'tallyFile',
          { file, panel, clusters, ...labellerFor(file, labeller) },
          { signal },
        ),
    ),
  );
  const previews = await stage(context, `preview ${method}`, inputs, () => {
    const samples = sampled.samples.map((sample) => firstRows(sample, PREVIEW_ROWS));
    return tasks.run(
      'previewSamples',
      { columns: panel.columns, samples, ...labeller },
      { signal },
    );
  });

  const fileNotes = gatherNotes(
    sampled.done.map(({ file, value }) => ({ file: file.path, notes: value.notes })),
  );
  return {
    method,
    panel,
    axes: axesOf(panel),
    files: tallied.done.map(({ file }) => file),
    failures: [...sampled.failures, ...tallied.failures],
    tallies: tallied.done.flatMap(({ value }) => value),
    previews,
    clusters,
    modelFile: fit?.modelFile,
    calibration: shifting?.calibration,
    chain: shifting?.chain,
    notes: [...proposal.notes, ...fileNotes].map(inPageWords),
    warnings: [...(shifting?.calibration.warnings ?? []), ...(fit?.warnings ?? [])],
  };
}
