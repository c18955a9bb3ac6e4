import { countOf, listOf } from '../../../data/format.ts';
import { groupsInNames } from '../../../study/samples/names.ts';
import { Placeholder } from '../../parts/placeholder.tsx';
import { changeStudy } from '../samples/edits.ts';
import { interact } from '../state/interaction.ts';
import { useSettings } from '../state/settings.ts';

/** Where a comparison would be: the two ways to give the samples their groups. */
export function NoGroups({ samples }: { samples: string[] }) {
  const sheet = useSettings(({ study }) => study?.sheet);
  // A sheet that is there is the user's, and is not replaced.
  const groups = sheet ? undefined : groupsInNames(samples);
  const take = (cells: string[]) =>
    changeStudy({
      sheet: [
        { name: 'sample', cells: samples },
        { name: 'group', cells },
      ],
    });
  const actions = (
    <>
      {groups && (
        <button type="button" className="button button-primary" onClick={() => take(groups)}>
          Compare these groups
        </button>
      )}
      <button type="button" className="button" onClick={() => interact({ view: 'samples' })}>
        Enter the groups
      </button>
    </>
  );
  if (!groups)
    return (
      <Placeholder title="There are no groups to compare" actions={actions}>
        Put the samples into two or more groups, such as control and treated. Type them in, or load
        a sample sheet.
      </Placeholder>
    );
  const sizes = [...new Set(groups)].map(
    (group) => `${group} (${countOf(groups.filter((one) => one === group).length, 'sample')})`,
  );
  return (
    <Placeholder title="The samples’ names suggest groups" actions={actions}>
      {listOf(sizes)}
    </Placeholder>
  );
}
