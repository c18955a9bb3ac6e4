/** The files that a modelling workspace writes. They describe the result in view, even if the fields have moved on. */
import { InputError } from '../../../data/input-error.ts';
import { storedText } from '../../../data/stored.ts';
import { estimatesCsv, reportJson, rowsCsv } from '../../../inference/export.ts';
import { fileStem } from '../../download.ts';
import { type ExportEntry, ExportMenu } from '../../export/export-menu.tsx';
import { shellScript } from '../../export/script.ts';
import type { Source } from '../../opening/source.ts';
import type { Figure } from '../../plot/figure.ts';
import { figureToSvg } from '../../plot/image/image.ts';
import { paperTheme } from '../../plot/use-theme.ts';
import type { Saver } from '../../saving/saver.ts';
import { modelText } from '../new-rows.ts';
import type { Project } from '../saving/project.ts';
import type { Session } from '../session.ts';
import { commandLine } from './command-line.ts';
import { reportHtml } from './html-report.ts';

const toSvg = (figure: Figure) => figureToSvg(figure, { width: 820, height: 420 });

function entriesOf(session: Session, source: Source): ExportEntry[] {
  const { declaration, useStore } = session;
  const model: ExportEntry = {
    name: 'Model',
    line: 'Predicts new rows on the command line, and holds none of yours (JSON)',
    ending: '-model.json',
    write: async () => [await modelText(session)],
  };
  /** With the sections that were worked out on demand. */
  function current() {
    const { result, taken } = useStore.getState();
    if (!result) throw new InputError('There is no result to export yet. Fit a model first.');
    const { specification, report } = result;
    const further = Object.values(taken).flatMap((offer) =>
      offer?.status === 'done' ? offer.sections : [],
    );
    return {
      specification,
      report: { ...report, sections: [...report.sections, ...further] },
      command: { line: commandLine(declaration, source, specification), files: {} },
    };
  }
  return [
    {
      name: 'Rows',
      line: 'Your table, with what the fit says of each row (CSV)',
      ending: '-rows.csv',
      write: () => rowsCsv(source.table, current().report),
    },
    {
      name: 'Estimates',
      line: 'A line for each parameter (CSV)',
      ending: '-estimates.csv',
      write: () => estimatesCsv(current().report),
    },
    {
      name: 'Result',
      line: 'Settings, estimates and tables, for a program (JSON)',
      ending: '.json',
      write() {
        const { report, specification } = current();
        return [storedText(reportJson(report, specification, declaration.command))];
      },
    },
    ...(declaration.command === 'regress' ? [model] : []),
    {
      name: 'Report',
      line: 'The charts and tables so far, on one page (HTML)',
      ending: '-report.html',
      write: async () => [
        await reportHtml({ ...current(), name: source.name, theme: paperTheme(), toSvg }),
      ],
    },
    {
      name: 'Command line',
      line: 'A script that repeats this fit',
      ending: '.sh',
      write: () => [shellScript(current().command)],
    },
  ];
}

interface ExportsProps {
  session: Session;
  saver: Saver<Project>;
  source: Source;
}

export function Exports({ session, saver, source }: ExportsProps) {
  const { declaration } = session;
  const result = session.useStore((state) => state.result);
  const footer = (
    <>
      {result && (
        <p>
          <code className="model-command">
            {commandLine(declaration, source, result.specification)}
          </code>
        </p>
      )}
      <p className="hint">Each chart has its own PNG and SVG buttons.</p>
    </>
  );
  return (
    <ExportMenu
      stem={`${fileStem(source.name)}-${declaration.id}`}
      entries={[entriesOf(session, source)]}
      hasResult={result !== undefined}
      saver={saver}
      footer={footer}
    />
  );
}
