/** The files that a modelling workspace writes. They describe the result in view, even if the fields have moved on. */
import { InputError } from '../../../data/input-error.ts';
import { storedText } from '../../../data/stored.ts';
import { estimatesCsv, reportJson, rowsCsv } from '../../../inference/export.ts';
import { downloadBlob, downloadText, fileStem } from '../../download.ts';
import { shellScript } from '../../export/script.ts';
import type { Source } from '../../opening/source.ts';
import type { Figure } from '../../plot/figure.ts';
import { figureToSvg } from '../../plot/image.ts';
import { paperTheme } from '../../plot/use-theme.ts';
import { projectData } from '../../saving/project-data.ts';
import { type Project, projectOf, writeModelProject } from '../saving/project.ts';
import type { Session } from '../session.ts';
import { commandLine } from './command-line.ts';
import { reportHtml } from './html-report.ts';

export type ExportId = 'rows' | 'estimates' | 'json' | 'report' | 'script' | 'project';

const FIGURE_SIZE = { width: 820, height: 420 };

async function projectFile(project: Project, source: Source): Promise<Blob> {
  try {
    const { data, reading } = await projectData(source);
    return await writeModelProject({ ...project, reading }, data);
  } catch (error) {
    if (!(error instanceof DOMException)) throw error;
    throw new InputError(
      'The data file has changed or moved since it was opened. Reload the page to go on from the autosaved copy, then export again.',
    );
  }
}

export async function runExport(
  id: ExportId,
  { declaration, useStore }: Session,
  source: Source,
): Promise<void> {
  const state = useStore.getState();
  const stem = `${fileStem(source.name)}-${declaration.id}`;
  if (id === 'project')
    return downloadBlob(
      `${stem}.skewmix`,
      await projectFile(projectOf(declaration.id, source, state), source),
    );
  if (!state.result) return;
  const { specification } = state.result;
  const further = Object.values(state.taken).flatMap((taken) =>
    taken?.status === 'done' ? taken.sections : [],
  );
  const report = {
    ...state.result.report,
    sections: [...state.result.report.sections, ...further],
  };
  const command = commandLine(declaration, source, specification);
  switch (id) {
    case 'rows':
      return downloadText(`${stem}-rows.csv`, 'text/csv', rowsCsv(source.table, report));
    case 'estimates':
      return downloadText(`${stem}-estimates.csv`, 'text/csv', estimatesCsv(report));
    case 'json': {
      const json = storedText(reportJson(report, specification, declaration.command));
      return downloadText(`${stem}.json`, 'application/json', [json]);
    }
    case 'script':
      return downloadText(`${stem}.sh`, 'text/x-shellscript', [
        shellScript({ line: command, files: {} }),
      ]);
    case 'report': {
      const toSvg = (figure: Figure) => figureToSvg(figure, FIGURE_SIZE);
      const page = await reportHtml({
        name: source.name,
        report,
        command,
        theme: paperTheme(),
        toSvg,
      });
      return downloadText(`${stem}-report.html`, 'text/html', [page]);
    }
  }
}
