import { expect, onTestFinished, test } from 'vitest';
import { storedText } from '../../../data/stored.ts';
import { parseModelFile } from '../../../mixture/model/model-file.ts';
import fixture from '../../../testing/fixtures/model-v1.json';
import { settingsFor } from './applied.ts';
import { useRun } from './run.ts';
import { currentModelFile } from './session.ts';
import { changeSettings, DEFAULT_SETTINGS, fitRequest, useSettings } from './settings.ts';

test('a model file carries the names of markers, which give way to those of the open table', () => {
  onTestFinished(() => {
    useSettings.setState(useSettings.getInitialState(), true);
    useRun.setState(useRun.getInitialState(), true);
  });
  const file = parseModelFile(JSON.stringify(fixture));
  const markers = file.model.columns.map((channel, j) => ({ channel, marker: `CD${j}` }));
  changeSettings({ ...settingsFor(file, DEFAULT_SETTINGS), markers });
  const result = { fit: { model: file.model }, clusters: [] };
  useRun.setState({ request: fitRequest(useSettings.getState()), result });
  const saved = parseModelFile(storedText(currentModelFile()));

  expect(settingsFor(saved, DEFAULT_SETTINGS).markers).toEqual(markers);
  const mine = { ...markers[0], marker: 'Mine' };
  expect(settingsFor(saved, { ...DEFAULT_SETTINGS, markers: [mine] }).markers).toEqual(
    markers.with(0, mine),
  );
});
