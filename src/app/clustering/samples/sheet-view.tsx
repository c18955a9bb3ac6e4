import { Plus, X } from 'lucide-react';
import { useEffect, useId } from 'react';
import { byName, formatCount } from '../../../data/format.ts';
import * as edit from '../../../study/samples/edit-sheet.ts';
import { groupingsOf } from '../../../study/samples/listing.ts';
import { type Study, shownName } from '../../../study/study.ts';
import { openFiles, receiveFiles } from '../../opening/batch.ts';
import { FileButton } from '../../opening/file-button.tsx';
import { inPageWords } from '../../opening/page-words.ts';
import type { Source } from '../../opening/source.ts';
import { usePage } from '../../parts/pager.tsx';
import { Placeholder } from '../../parts/placeholder.tsx';
import { Scroller } from '../../parts/scroller.tsx';
import { ViewFrame } from '../../parts/view-frame.tsx';
import { useWorkspace } from '../../workspaces.ts';
import { useRun } from '../state/run.ts';
import { vocabulary } from '../vocabulary.ts';
import { addFiles, changeStudy, loadSheet, removeFile, rename, setIncluded } from './edits.ts';
import { TextCell } from './text-cell.tsx';
import { useDrawn } from './use-drawn.ts';
import './samples.css';

const SAMPLES_AT_ONCE = 100;

interface Listed {
  name: string;
  path: string;
  rows?: number;
  failure?: string;
}

/** A file that cannot be read is listed as one sample. */
function useListed(study: Study): Listed[] | undefined {
  const failures = useRun((run) => run.prepared?.stack?.failures);
  return useDrawn(study)
    ?.flatMap(({ file: { name, path }, outcome }): Listed[] => {
      if ('failure' in outcome) return [{ name, path, failure: outcome.failure }];
      const failure = failures?.find(({ file }) => file === path)?.failure;
      return outcome.drawn.samples.map((sample) => ({ ...sample, path, failure }));
    })
    .sort((a, b) => byName(a.name, b.name));
}

/** The samples and their groups, to be edited as in a spreadsheet. */
export function SheetView({ source, study }: { source: Source; study: Study }) {
  const listed = useListed(study);
  const isInView = useWorkspace(({ open }) => open === 'cluster');
  useEffect(() => {
    if (isInView) return receiveFiles((...given) => addFiles(source, ...given));
  }, [source, isInView]);
  const { first, end, pager } = usePage(listed ?? [], SAMPLES_AT_ONCE, 'samples');
  const suggestions = useId();
  if (!listed) return <Placeholder busy title="Reading the files" />;

  const names = listed.map(({ name }) => name);
  const { groupings } = groupingsOf(study, names);
  // A sheet that fits no sample is replaced by the first edit.
  const sheet = groupings.length > 0 ? study.sheet : undefined;
  const otherNames = (own: string) =>
    names.filter((name) => name !== own).map((name) => shownName(study, name));
  const tools = (
    <>
      <FileButton
        className="button"
        onChoose={(files) => openFiles(files, (...given) => addFiles(source, ...given))}
      >
        <Plus size={15} />
        Add files
      </FileButton>
      <button
        type="button"
        className="button"
        onClick={() => changeStudy({ sheet: edit.withGrouping(sheet, names, 'group') })}
      >
        <Plus size={15} />
        Add a column of groups
      </button>
      <FileButton className="link-button" pick="one" onChoose={([file]) => void loadSheet(file)}>
        Load a sample sheet
      </FileButton>
      {pager}
    </>
  );
  return (
    <ViewFrame
      tools={tools}
      caption="Untick a sample to leave it out. Type to rename it or to give it a group. Files dropped here join the study."
    >
      <Scroller label="Samples and their groups">
        <table className="numbers sheet sample-sheet" aria-label="Sample sheet">
          <thead>
            <tr>
              <th scope="col" className="words">
                Sample
              </th>
              {sheet &&
                groupings.map(({ name, groups }, j) => (
                  <th key={name} scope="col" className="words">
                    <span className="cell-pair">
                      <TextCell
                        label={`Name of the column ${name}`}
                        value={name}
                        onChange={(to) =>
                          to && changeStudy({ sheet: edit.withGroupingRenamed(sheet, name, to) })
                        }
                      />
                      <button
                        type="button"
                        className="icon-button"
                        aria-label={`Remove the column ${name}`}
                        onClick={() => changeStudy({ sheet: edit.withoutGrouping(sheet, name) })}
                      >
                        <X size={13} />
                      </button>
                    </span>
                    <datalist id={suggestions + j}>
                      {[...new Set(groups)].filter(Boolean).map((group) => (
                        <option key={group} value={group} />
                      ))}
                    </datalist>
                  </th>
                ))}
              <th scope="col">{vocabulary().Row}s</th>
              <th scope="col" className="words wide">
                File
              </th>
            </tr>
          </thead>
          <tbody>
            {listed.slice(first, end).map(({ name: sample, path, rows, failure }, i) => {
              const isIncluded = !study.leftOut.includes(sample);
              return (
                <tr key={sample} className={isIncluded ? undefined : 'left-out'}>
                  <th scope="row">
                    <span className="cell-pair">
                      <input
                        type="checkbox"
                        aria-label={`Include ${sample}`}
                        checked={isIncluded}
                        onChange={({ target }) => setIncluded(study, sample, target.checked)}
                      />
                      <TextCell
                        label={`Name of ${sample}`}
                        value={shownName(study, sample)}
                        onChange={(name) => rename(study, sample, name, otherNames(sample))}
                      />
                    </span>
                  </th>
                  {sheet &&
                    groupings.map(({ name: column, groups }, j) => (
                      <td key={column} className="words">
                        <TextCell
                          label={`${column} of ${sample}`}
                          list={suggestions + j}
                          placeholder="None"
                          value={groups[first + i]}
                          onChange={(group) =>
                            changeStudy({
                              sheet: edit.withGroup(sheet, names, { sample, column, group }),
                            })
                          }
                        />
                      </td>
                    ))}
                  <td>{rows === undefined ? '–' : formatCount(rows)}</td>
                  <td className="words faint">
                    <span className="cell-pair">
                      {path}
                      {path !== study.files[0].path && (failure || !isIncluded) && (
                        <button
                          type="button"
                          className="link-button"
                          aria-label={`Remove ${path}`}
                          onClick={() => removeFile(study, path)}
                        >
                          Remove
                        </button>
                      )}
                    </span>
                    {failure && isIncluded && (
                      <small className="fault">{inPageWords(failure)}</small>
                    )}
                  </td>
                </tr>
              );
            })}
          </tbody>
        </table>
      </Scroller>
    </ViewFrame>
  );
}
