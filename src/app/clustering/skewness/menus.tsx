import { ChevronDown } from 'lucide-react';
import { type ReactNode, useId, useRef } from 'react';
import type { PreparedDataset } from '../../../cytometry/preparation/prepared-dataset.ts';
import { countOf } from '../../../data/format.ts';
import type { PriorId, SkewnessOptions } from '../../../inference/skew-normal/sampling.ts';
import { FEWEST_PARTICLES, MOST_PARTICLES } from '../../../mixture/diagnostics/skewness/types.ts';
import { ColumnPicker } from '../../parts/column-picker.tsx';
import { type Choice, NumberField, SegmentedField } from '../../parts/fields.tsx';

/** A button that opens a few fields beneath itself. */
function Sheet({ label, children }: { label: string; children: ReactNode }) {
  const id = useId();
  const sheet = useRef<HTMLDivElement>(null);
  function place(opener: Element) {
    const { left, bottom } = opener.getBoundingClientRect();
    sheet.current?.style.setProperty('--left', `${left}px`);
    sheet.current?.style.setProperty('--top', `${bottom}px`);
  }
  return (
    <>
      <button
        type="button"
        className="button"
        popoverTarget={id}
        onClick={({ currentTarget }) => place(currentTarget)}
      >
        {label}
        <ChevronDown size={14} />
      </button>
      <div ref={sheet} id={id} popover="auto" className="skewness-sheet">
        <div className="stack">{children}</div>
      </div>
    </>
  );
}

interface ColumnsMenuProps {
  dataset: PreparedDataset;
  chosen: string[];
  onChange: (chosen: string[]) => void;
}

export function ColumnsMenu({ dataset: { names, axes }, chosen, onChange }: ColumnsMenuProps) {
  const columns = names.map((name, j) => ({ name, title: axes[j].title }));
  return (
    <Sheet label={`${chosen.length} of ${countOf(names.length, 'column')}`}>
      <ColumnPicker legend="Tested columns" columns={columns} chosen={chosen} onChange={onChange} />
    </Sheet>
  );
}

const PRIORS: Choice<PriorId>[] = [
  {
    value: 'uniform',
    name: 'Uniform',
    explanation: 'Every possible skewness δ is equally likely.',
  },
  {
    value: 'product',
    name: 'Product',
    explanation:
      'The prior of Liseo and Parisi (2013), which gives more weight to strong skewness.',
  },
];

interface SamplerMenuProps {
  options: SkewnessOptions;
  columns: number;
  onChange: (changes: Partial<SkewnessOptions>) => void;
}

export function SamplerMenu({ options, columns, onChange }: SamplerMenuProps) {
  return (
    <Sheet label="Sampling">
      <NumberField
        label="Particles"
        hint="Draws from the posterior. Four times as many halve the error."
        min={FEWEST_PARTICLES}
        max={MOST_PARTICLES}
        value={options.particles}
        onChange={(particles) => onChange({ particles })}
      />
      <NumberField
        label="Sampler’s seed"
        min={0}
        max={999_999_999}
        value={options.seed}
        onChange={(seed) => onChange({ seed })}
      />
      {columns === 2 ? (
        <SegmentedField
          label="Prior"
          value={options.prior}
          choices={PRIORS}
          onChange={(prior) => onChange({ prior })}
        />
      ) : (
        <p className="hint">With two columns, there is a choice of prior.</p>
      )}
    </Sheet>
  );
}
