import { expect, test } from 'vitest';
import { regress, REGRESSION_SETTINGS as settings } from '../../regression/registry.ts';
import { tableAt } from '../../testing/data.ts';
import { commandLine } from './export/command-line.ts';
import { createSession, isStale } from './session.ts';
import { effective, faultOf, inFieldWords } from './specification.ts';

const table = await tableAt('public/examples/tone.csv');
const formula = 'tuned ~ stretchratio';

test('hidden and empty settings are not sent', () => {
  const fields = { formula: ` ${formula} `, gate: '~ 1', scale: '', unknown: '3' };
  expect(effective(settings, fields)).toEqual({ formula });
  expect(effective(settings, { formula, components: '2', method: 'bayes' })).toEqual({
    formula,
    components: '2',
  });
});

test('a law that the scheme does not take is not sent', () => {
  const under = (more) => effective(settings, { formula, errors: 'jones-faddy', ...more }).errors;
  expect(under({ observed: 'serial' })).toBe('jones-faddy');
  expect(under({ observed: 'instruments' })).toBeUndefined();
  expect(under({ observed: 'selected', estimator: 'two-step' })).toBeUndefined();
  // One that no model has is sent, so that it is refused by name.
  expect(under({ observed: 'instruments', errors: 'unknown' })).toBe('unknown');
});

test.each([
  [{ formula: 'tuned ~ stretchratio +* 2' }, 'formula', 22],
  [{ formula, scale: 'stretchratio + z' }, 'scale', 15],
  [{ formula, seed: 'x' }, 'seed', undefined],
])('the engine’s refusal of %j is traced to its field', (specification, flag, at) => {
  expect.assertions(3);
  try {
    regress({ table, specification });
  } catch (error) {
    const fault = faultOf(error.message, settings, specification);
    expect(fault.flag).toBe(flag);
    expect(fault.place?.at).toBe(at);
    expect(fault.message).not.toContain('--');
  }
});

test('messages name fields, and leave other dashes alone', () => {
  expect(inFieldWords('A formula (--scale), or --skew, not a--fix or --other.', settings)).toBe(
    'A formula, or “Skewness formula”, not a--fix or --other.',
  );
});

test('the command line quotes what the shell would read', () => {
  const source = { name: "-it's.csv", reading: {} };
  expect(commandLine({ command: 'regress', settings }, source, { formula: 'y ~ `a b`' })).toBe(
    "skewmix regress './-it'\\''s.csv' --formula 'y ~ `a b`' --out result",
  );
});

/** A session whose tasks end when the test says so. */
function started() {
  const calls = [];
  const run = (_, job, { signal }) =>
    new Promise((resolve) => calls.push({ job, signal, resolve }));
  const declaration = { settings, examples: [], tasks: {}, suggest: () => ({ formula }) };
  const session = createSession(declaration, { run });
  session.start({ table });
  async function finish(call, value) {
    calls[call].resolve(value);
    await new Promise((resolve) => setTimeout(resolve));
  }
  return { session, calls, finish, declaration, state: session.useStore.getState };
}

test('a newer fit ends an older one, whose late result is dropped', async () => {
  const { session, calls, finish, state } = started();
  session.choose({ errors: 't' });
  expect(calls[0].signal.aborted).toBe(true);
  await finish(1, { title: 'new' });
  await finish(0, { title: 'old' });
  expect(state().result.report.title).toBe('new');
});

test('a cancelled fit leaves the last result, marked as stale, and going back needs no fit', async () => {
  const { session, calls, finish, state, declaration } = started();
  await finish(0, { title: 'first' });
  session.choose({ errors: 't' });
  session.cancel();
  expect([calls[1].signal.aborted, isStale(declaration, state())]).toEqual([true, true]);
  session.choose({ errors: '' });
  expect([calls.length, isStale(declaration, state())]).toEqual([2, false]);
});

test('an offer is kept for its fit, and runs with that fit’s settings', async () => {
  const { session, calls, finish, state } = started();
  await finish(0, { state: 7 });
  session.edit({ errors: 't' });
  void session.takeUp({ id: 'profile' }, 'a');
  expect(calls[1].job).toEqual({
    table,
    specification: { formula },
    state: 7,
    offer: 'profile',
    choice: 'a',
  });
  await finish(1, []);
  void session.takeUp({ id: 'profile' }, 'b');
  expect(state().taken['profile a'].status).toBe('done');
  void session.fit();
  await finish(3, {});
  expect(state().taken).toEqual({});
});

test('undo and redo bring back a result without fitting, and typing is one step', async () => {
  const { session, calls, finish, state } = started();
  await finish(0, { title: 'first' });
  for (const text of ['t', 'tuned ~', 'tuned ~ 1']) session.edit({ formula: text });
  void session.fit();
  await finish(1, { title: 'second' });
  session.undo();
  expect([state().fields, state().result.report.title]).toEqual([{ formula }, 'first']);
  expect(session.history.getState().past).toEqual([]);
  session.redo();
  expect([state().fields.formula, state().result.report.title]).toEqual(['tuned ~ 1', 'second']);
  expect(calls).toHaveLength(2);
});

test('undo ends a fit, which redo begins again, but what was only typed is not fitted', async () => {
  const { session, calls, finish, state } = started();
  await finish(0, { title: 'first' });
  session.choose({ errors: 't' });
  session.undo();
  await finish(1, { title: 'late' });
  expect([state().fraction, state().result.report.title]).toEqual([undefined, 'first']);
  session.redo();
  expect(calls[2].job.specification).toEqual({ formula, errors: 't' });

  // This result arrives while the user types on.
  session.edit({ formula: 'tuned ~' });
  await finish(2, { title: 't' });
  session.undo();
  expect([state().fields.formula, state().result.report.title]).toEqual([formula, 't']);
  session.redo();
  expect([state().fields.formula, calls.length]).toEqual(['tuned ~', 3]);
});
