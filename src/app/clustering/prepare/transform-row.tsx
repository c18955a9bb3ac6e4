import { useMemo, useState } from 'react';
import { estimateCofactor, estimateLogicle } from '../../../cytometry/transforms/estimate.ts';
import type { ColumnTransform, Transform } from '../../../cytometry/transforms/transform.ts';
import type { NumberColumn } from '../../../data/table.ts';
import { NumberField, SelectField } from '../../parts/fields.tsx';
import { setTransforms } from './edits.ts';
import { histogramOf, sortedSample } from './histogram.ts';
import { LiveHistogram } from './live-histogram.tsx';
import { Slider } from './slider.tsx';

const KINDS: { value: Transform['kind']; name: string }[] = [
  { value: 'none', name: 'None' },
  { value: 'log', name: 'Log' },
  { value: 'arcsinh', name: 'Arcsinh' },
  { value: 'logicle', name: 'Logicle' },
];

/** The slider reaches this many decades either way from the cofactor that suits the column. */
const COFACTOR_DECADES = 2;

export function firstTransform(kind: Transform['kind'], of: NumberColumn): ColumnTransform {
  const column = of.name;
  if (kind === 'arcsinh') return { column, kind, cofactor: estimateCofactor(of) };
  return kind === 'logicle' ? { column, ...estimateLogicle(of) } : { column, kind };
}

interface TransformRowProps {
  title: string;
  column: NumberColumn;
  rows: number[];
  /** Where part of a study is shown. `rows` still set the axis. */
  shownRows?: number[];
  transform: ColumnTransform;
  onCopy?: () => void;
}

export function TransformRow({
  title,
  column,
  rows,
  shownRows,
  transform,
  onCopy,
}: TransformRowProps) {
  const [dragged, setDragged] = useState<{ from: ColumnTransform; to: ColumnTransform }>();
  const shown = dragged?.from === transform ? dragged.to : transform;
  const sorted = useMemo(() => sortedSample(column.values, rows), [column, rows]);
  const part = useMemo(
    () => shownRows && sortedSample(column.values, shownRows),
    [column, shownRows],
  );
  const histogram = useMemo(() => histogramOf(sorted, shown, part), [sorted, shown, part]);
  const usual = useMemo(() => Math.log10(estimateCofactor(column)), [column]);
  const parameter = parameterOf(shown, usual);
  return (
    <fieldset className="transform-row" aria-label={title}>
      <header>
        <h3 className="truncate" title={title}>
          {title}
        </h3>
        {onCopy && (
          <button
            type="button"
            className="link-button"
            title="Use this transform for the other columns to cluster, except scatter channels"
            onClick={onCopy}
          >
            Use for all
          </button>
        )}
      </header>
      <div className="transform-fields">
        <SelectField
          label="Transform"
          value={shown.kind}
          choices={KINDS}
          onChange={(kind) => setTransforms([firstTransform(kind, column)])}
        />
        {parameter && (
          <>
            <NumberField
              {...parameter.field}
              fractional
              onChange={(value) => setTransforms([parameter.typed(value)])}
            />
            <Slider
              {...parameter.slider}
              label={`Adjust ${parameter.field.label}`}
              valueText={String(parameter.field.value)}
              onMove={(at) => setDragged({ from: transform, to: parameter.slid(at) })}
              onRelease={(at) => {
                setDragged(undefined);
                setTransforms([parameter.slid(at)]);
              }}
            />
          </>
        )}
        {histogram.lost > 0 && (
          <p className="hint hint-invalid">Some values are zero or less. Arcsinh takes any.</p>
        )}
      </div>
      <LiveHistogram title={title} histogram={histogram} transform={shown} />
    </fieldset>
  );
}

/** The one number of a transform that is tuned, as a field and as a slider. */
function parameterOf(transform: ColumnTransform, usualDecade: number) {
  if (transform.kind === 'logicle') {
    const limits = {
      value: transform.W,
      min: 0,
      max: (transform.M - Math.max(0, transform.A)) / 2,
    };
    const typed = (W: number) => ({ ...transform, W, A: Math.max(transform.A, -W) });
    return { field: { label: 'Width W', ...limits }, slider: limits, typed, slid: typed };
  }
  if (transform.kind !== 'arcsinh') return undefined;
  const typed = (cofactor: number) => ({ ...transform, cofactor });
  const middle = Math.round(usualDecade);
  return {
    field: { label: 'Cofactor', value: transform.cofactor, min: 1e-12, max: 1e12 },
    slider: {
      value: Math.log10(transform.cofactor),
      min: middle - COFACTOR_DECADES,
      max: middle + COFACTOR_DECADES,
    },
    typed,
    slid: (decade: number) => typed(Number((10 ** decade).toPrecision(3))),
  };
}
