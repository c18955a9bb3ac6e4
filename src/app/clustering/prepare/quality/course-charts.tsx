import type { Stretch } from '../../../../cytometry/preparation/stretches.ts';
import type { Course, Flag } from '../../../../cytometry/quality/judge.ts';
import { scaleOf, transformOf } from '../../../../cytometry/transforms/transform.ts';
import { markerOf } from '../../../../data/channels/marker-names.ts';
import { channelTitle } from '../../../../data/channels/match-channels.ts';
import { countOf, formatNumber, listOf } from '../../../../data/format.ts';
import { quantilesOf, rangeOf } from '../../../../numerics/statistics.ts';
import { Disclosure } from '../../../parts/disclosure.tsx';
import { useSettings } from '../../state/settings.ts';
import { usePreparation } from '../edits.ts';
import { labelsOf } from '../live-histogram.tsx';

const KINDS = { clog: 'Clog', burst: 'Burst', drift: 'Drift' };

interface CourseChartsProps {
  course: Course;
  flags: Flag[];
  leftOut: Stretch[];
}

/** Plain SVG, since there is a strip for each of dozens of channels. */
export function CourseCharts({ course, flags, leftOut }: CourseChartsProps) {
  const { transforms } = usePreparation();
  const markers = useSettings((settings) => settings.markers);
  const { edges, times, rates, inSeconds } = course;
  const span: [number, number] = [times[0], times[times.length - 1]];
  const placeOf = (time: number) => (100 * (time - span[0])) / (span[1] - span[0]);
  const timeOf = (row: number) => times[edges.findLastIndex((edge) => edge <= row)];
  const signals = course.signals.map(({ name, marker, bands }) => ({
    name,
    bands,
    title: channelTitle({ name, marker: markerOf(markers, name) ?? marker }),
    departs: flags.some(({ channels }) => channels.includes(name)),
  }));

  /** Along the bins, each at its height from 0 to 1. */
  const steps = (heights: number[]) =>
    heights.flatMap((height, bin) =>
      Number.isFinite(height)
        ? [bin, bin + 1].map(
            (edge) => `${placeOf(times[edge]).toFixed(2)},${(1 - height).toFixed(3)}`,
          )
        : [],
    );
  const shade = (stretches: Stretch[], className: string) =>
    stretches.map(([first, end]) => {
      const [from, to] = [first, end].map((row) => placeOf(timeOf(row)));
      return (
        <rect
          key={first}
          className={className}
          x={from}
          width={Math.max(0.2, to - from)}
          height={1}
        />
      );
    });
  const strip = (label: string, line: number[], area: string[]) => (
    <svg
      viewBox="0 0 100 1"
      preserveAspectRatio="none"
      role="img"
      aria-label={`${label} against time`}
    >
      {shade(
        flags.map(({ rows }) => rows),
        'flagged',
      )}
      <polygon points={area.join(' ')} />
      <polyline points={steps(line).join(' ')} />
      {shade(leftOut, 'left-out')}
    </svg>
  );

  // A burst of a moment would flatten all the rest.
  const [usual, fastest] = quantilesOf(rates.filter(Number.isFinite), [0.5, 1]);
  const top = Math.min(1.1 * fastest, 4 * usual);
  const flow = rates.map((rate) => Math.min(1, rate / top));
  const describe = ({ kind, rows: [first, end], channels }: Flag) => {
    const [from, to] = [first, end].map((row) => formatNumber(timeOf(row)));
    const titles = signals.filter(({ name }) => channels.includes(name)).map(({ title }) => title);
    const where =
      titles.length > 0 ? `, with a change in ${listOf(titles.slice(0, 3), titles.length)}` : '';
    return `${KINDS[kind]} from ${from} to ${to}${inSeconds ? ' s' : ''}: ${countOf(end - first, 'event')}${where}.`;
  };

  return (
    <>
      <p className="hint">
        Each channel’s median and middle 80%, before compensation. Flagged stretches are amber, and
        those that are left out are faded.
      </p>
      {flags.length > 0 && (
        <Disclosure
          title={flags.length > 1 ? `${flags.length} flagged stretches` : '1 flagged stretch'}
        >
          {flags.map((flag) => (
            <p key={flag.rows[0]} className="hint">
              {describe(flag)}
            </p>
          ))}
        </Disclosure>
      )}
      <div className="course">
        <div className="course-rate">
          <p>
            <strong>Flow rate</strong>
            <span className="hint">
              Median {countOf(Number(usual.toPrecision(3)), 'event')}{' '}
              {inSeconds ? 'a second' : 'a tick'}
            </span>
          </p>
          {strip('Flow rate', flow, ['0,1', ...steps(flow), '100,1'])}
        </div>
        <div className="course-axis">
          <p className="hint">Time{inSeconds ? ' (s)' : ', in the file’s units'}</p>
          <div>
            {labelsOf({ kind: 'none' }, span).map(({ at, text }) => (
              <span key={at} style={{ left: `${placeOf(at)}%` }}>
                {text}
              </span>
            ))}
          </div>
        </div>
        {signals
          .toSorted((a, b) => Number(b.departs) - Number(a.departs))
          .map(({ name, title, bands, departs }) => {
            const { forward } = scaleOf(transformOf(transforms, name));
            const scaled = bands.map((band) => Array.from(band, (value) => forward(value)));
            const [low, high] = rangeOf(scaled.flat().filter(Number.isFinite));
            const [lower, middle, upper] = scaled.map((band) =>
              band.map((value) => 0.05 + (0.9 * (value - low)) / (high - low || 1)),
            );
            return (
              <div key={name}>
                <p>
                  <span className="truncate" title={title}>
                    {title}
                  </span>
                  {departs && <span className="hint">Unsteady</span>}
                </p>
                {strip(title, middle, [...steps(upper), ...steps(lower).reverse()])}
              </div>
            );
          })}
      </div>
    </>
  );
}
