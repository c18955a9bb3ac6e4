import { useMemo, useState } from 'react';
import { markerOf } from '../../../data/channels/marker-names.ts';
import { type Channel, channelTitle, matchesOf } from '../../../data/channels/match-channels.ts';
import { countOf } from '../../../data/format.ts';
import type { Table } from '../../../data/table.ts';
import { panelOf } from '../../../study/panel/panel.ts';
import type { Study, StudyFile } from '../../../study/study.ts';
import type { Source } from '../../opening/source.ts';
import { SelectField } from '../../parts/fields.tsx';
import { Placeholder } from '../../parts/placeholder.tsx';
import { Scroller } from '../../parts/scroller.tsx';
import { ViewFrame } from '../../parts/view-frame.tsx';
import { useSettings } from '../state/settings.ts';
import { setMatch } from './edits.ts';
import { useDrawn } from './use-drawn.ts';
import './samples.css';

function matched(file: StudyFile, table: Table, wanted: Channel[], needed: number) {
  const found = matchesOf(wanted, table, file.matches);
  const lacking = found.slice(0, needed).filter((one) => typeof one === 'string').length;
  const differing = found.filter(
    (one, i) => typeof one === 'string' || one.name !== wanted[i].name,
  );
  const state =
    lacking > 0
      ? `lacks ${countOf(lacking, 'channel')}`
      : differing.length > 0
        ? `${differing.length} unlike`
        : 'all alike';
  return { file, table, found, state, trouble: 1000 * lacking + differing.length };
}

/** Which column of a file stands for each channel of the panel. It opens on the least alike. */
export function ChannelsView({ source, study }: { source: Source; study: Study }) {
  const drawn = useDrawn(study);
  const markers = useSettings((settings) => settings.markers);
  const columns = useSettings((settings) => settings.columns);
  const preparation = useSettings((settings) => settings.preparation);
  const [chosen, setChosen] = useState<string>();
  const { wanted, needed, files } = useMemo(() => {
    const panel = panelOf(source.table, { columns, preparation, sample: study.sample });
    const wanted = [...panel.channels, ...(panel.others ?? [])];
    const needed = panel.channels.length;
    const files = drawn
      ?.slice(1)
      .flatMap(({ file, outcome }) =>
        'drawn' in outcome ? matched(file, outcome.drawn.table, wanted, needed) : [],
      );
    return { wanted, needed, files };
  }, [source.table, columns, preparation, study.sample, drawn]);
  if (!files) return <Placeholder busy title="Reading the files" />;
  if (files.length === 0) return <Placeholder title="There is no other file to match" />;

  const worst = files.reduce((a, b) => (b.trouble > a.trouble ? b : a));
  const { file, table, found } = files.find((one) => one.file.name === chosen) ?? worst;
  const offered = table.columns.filter((column) => column.kind === 'number');
  const tools = (
    <SelectField
      label="File"
      value={file.name}
      choices={files.map(({ file, state }) => ({
        value: file.name,
        name: `${file.name}: ${state}`,
      }))}
      onChange={setChosen}
    />
  );
  return (
    <div className="view channels">
      <ViewFrame
        tools={tools}
        caption="Channels are matched by detector, and else by marker, in any order. A file that lacks a clustered channel is left out until you match it."
      >
        <Scroller label="Matched channels">
          <table className="numbers sheet" aria-label="Channels">
            <thead>
              <tr>
                {[`In ${study.files[0].name}`, `In ${file.name}`, 'Match'].map((heading, j) => (
                  <th key={heading} scope="col" className={j === 2 ? 'words wide' : 'words'}>
                    {heading}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {wanted.map((channel, i) => {
                const column = found[i];
                const isFound = typeof column !== 'string';
                const isGiven = file.matches?.some((match) => match.channel === channel.name);
                const how = isGiven
                  ? 'As you chose'
                  : isFound && column.name !== channel.name && 'Under another name';
                return (
                  <tr key={channel.name}>
                    <th scope="row" className="words">
                      {channelTitle({
                        ...channel,
                        marker: markerOf(markers, channel.name) ?? channel.marker,
                      })}
                    </th>
                    <td className="words match">
                      <div className="field">
                        <select
                          aria-label={`Column for ${channel.name}`}
                          value={isFound ? column.name : ''}
                          onChange={({ target }) => {
                            setChosen(file.name);
                            setMatch(study, file.name, channel.name, target.value || undefined);
                          }}
                        >
                          {(isGiven || !isFound) && (
                            <option value="">{isFound ? 'Automatic' : 'None'}</option>
                          )}
                          {offered.map((one) => (
                            <option key={one.name} value={one.name}>
                              {channelTitle(one)}
                            </option>
                          ))}
                        </select>
                      </div>
                    </td>
                    <td className={`words ${!isFound && i < needed ? 'fault' : 'faint'}`}>
                      {isFound ? how || 'The same' : column}
                    </td>
                  </tr>
                );
              })}
            </tbody>
          </table>
        </Scroller>
      </ViewFrame>
    </div>
  );
}
