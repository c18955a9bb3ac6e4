import { expect, test } from 'vitest';
import { fcsChunks } from '../../data/write/fcs/write-fcs.ts';
import { labelledCsv } from '../../data/write/labelled.ts';
import { membershipsCsv } from '../../data/write/memberships.ts';
import { tableOf } from '../../testing/tables.ts';
import { resultsAmong } from './results.ts';

test('the page’s exports are results beside their original, and data anywhere else', async () => {
  const table = tableOf({ x: [1.5, 2.5], y: [3, 4] });
  const [cluster, names] = [Uint16Array.of(1, 2), ['T, naive', 'B']];
  const labelled = [...labelledCsv(table, cluster, names)];
  const clustered = [...fcsChunks(table, cluster)];
  const posteriors = [Float32Array.of(0.75, 0), Float32Array.of(0.25, 1)];
  const own = ['x,y\n0,4\n'];
  const exported = {
    'day/a-labelled.csv': labelled,
    'day/a-labelled (1).csv': labelled,
    'day/a-clustered.fcs': clustered,
    'day/a-probabilities.csv': [...membershipsCsv(posteriors, names)],
  };
  const files = {
    ...exported,
    'day/a.fcs': [...fcsChunks(table)],
    'other/a-labelled.csv': labelled,
    'other/a-clustered.fcs': clustered,
    'other/a.sh': ['#!/bin/sh'],
    'b.csv': own,
    'b-labelled.csv': own,
    'b-probabilities.csv': own,
    'b-clustered.fcs': [...fcsChunks(table)],
  };
  const results = await resultsAmong(Object.keys(files), (path) => new Blob(files[path]).text());
  expect([...results]).toEqual(Object.keys(exported));
});
