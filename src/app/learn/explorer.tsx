import { ArrowRight } from 'lucide-react';
import { useMemo, useState } from 'react';
import { formatNumber } from '../../data/format.ts';
import { csvChunks } from '../../data/write/csv.ts';
import { familyOf, USUAL_FAMILIES } from '../../families/registry.ts';
import type { Component, MixtureModel } from '../../mixture/model/parameters.ts';
import { clamp } from '../../numerics/vector.ts';
import { openSaved } from '../opening/source.ts';
import { NumberField, SegmentedField, SelectField } from '../parts/fields.tsx';
import { fixed } from '../words.ts';
import { Board, Outlines, Points } from './board.tsx';
import { FIRST_GROUPS, type Group, MOST_GROUPS, mixtureOf, SLIDERS } from './groups.ts';
import { Handle } from './handle.tsx';
import { drawPoints, type Point } from './scenes.ts';
import { SeedField } from './seed-field.tsx';
import { useLearn } from './state.ts';

const SAMPLE_SIZE = 800;

function changeGroup(index: number, change: Partial<Group>) {
  useLearn.setState(({ groups }) => ({
    groups: groups.with(index, { ...groups[index], ...change }),
  }));
}

function moveGroup(index: number, [x, y]: Point) {
  changeGroup(index, {
    x: clamp(x, SLIDERS.x.min, SLIDERS.x.max),
    y: clamp(y, SLIDERS.y.min, SLIDERS.y.max),
  });
}

function sendToWorkbench(model: MixtureModel, seed: number) {
  const sample = drawPoints(model, SAMPLE_SIZE, seed);
  const coordinates = model.columns.map((name, j) => ({
    name,
    cell: (row: number) => Number(sample[row].point[j].toPrecision(7)),
  }));
  const label = { name: 'group', cell: (row: number) => `Group ${sample[row].group + 1}` };
  const file = new Blob([...csvChunks([...coordinates, label], sample.length)]);
  void openSaved({ name: `simulated-${model.family}.csv`, file, reading: {} });
}

/** Raises what follows a ^ and stands in brackets. */
function Formula({ text }: { text: string }) {
  const parts = text.split(/\^\(((?:[^()]|\([^()]*\))*)\)/);
  return (
    <p className="formula">
      {parts.map((part, i) => (i % 2 === 1 ? <sup key={part}>{part}</sup> : part))}
    </p>
  );
}

export function ExplorerText() {
  const { explored, seed, groups } = useLearn();
  return (
    <section className="lesson learn-fields">
      <h1>Explore the families</h1>
      <p>
        Every family is a normal with two twists: a random stretch, which makes the tails heavy, and
        a random push along δ, which makes it lopsided.
      </p>
      <SelectField
        label="Family"
        hint={familyOf(explored).summary}
        value={explored}
        choices={USUAL_FAMILIES.map(({ id, name }) => ({ value: id, name }))}
        onChange={(explored) => useLearn.setState({ explored })}
      />
      <div className="field-pair">
        <NumberField
          label="Groups"
          value={groups.length}
          min={1}
          max={MOST_GROUPS}
          onChange={(count) =>
            useLearn.setState({
              groups: [...groups, ...FIRST_GROUPS.slice(groups.length)].slice(0, count),
            })
          }
        />
        <SeedField />
      </div>
      <button
        type="button"
        className="button button-primary"
        onClick={() => sendToWorkbench(mixtureOf(explored, groups), seed)}
      >
        Cluster this sample
        <ArrowRight size={15} />
      </button>
      <p className="hint">
        Opens the {SAMPLE_SIZE} points in Cluster, with their true groups as labels.
      </p>
    </section>
  );
}

function Sliders({ index, component }: { index: number; component: Component }) {
  const { groups } = useLearn();
  const { nu, gamma, skewness } = component;
  const applies: Partial<Record<keyof Group, boolean>> = {
    skewX: skewness !== undefined,
    skewY: skewness !== undefined,
    tails: nu !== undefined,
    size: groups.length > 1,
  };
  const tails =
    gamma === undefined
      ? `ν = ${formatNumber(nu ?? 0, 3)}`
      : `ν = ${nu}, γ = ${formatNumber(gamma, 2)}`;
  const names = (Object.keys(SLIDERS) as (keyof Group)[]).filter((name) => applies[name] ?? true);
  return names.map((name) => {
    const { name: label, min, max } = SLIDERS[name];
    const value = groups[index][name];
    const text = name === 'tails' ? tails : fixed(value, 2);
    return (
      <label key={name} className="learn-slider">
        <span>{label}</span>
        <span aria-hidden>{text}</span>
        <input
          type="range"
          min={min}
          max={max}
          step={0.01}
          value={value}
          aria-valuetext={text}
          onChange={({ target }) => changeGroup(index, { [name]: target.valueAsNumber })}
        />
      </label>
    );
  });
}

export function Explorer() {
  const { explored, groups, seed } = useLearn();
  const [wanted, setWanted] = useState(0);
  const index = Math.min(wanted, groups.length - 1);
  const model = useMemo(() => mixtureOf(explored, groups), [explored, groups]);
  const sample = useMemo(() => drawPoints(model, SAMPLE_SIZE, seed), [model, seed]);
  const shares = sample.map(({ group }) => groups.map((_, g) => Number(g === group)));

  return (
    <>
      <section className="learn-stage" aria-label="Distribution explorer">
        <Board aria-label="A sample, with the contours that hold 50% and 90% of each group">
          <Outlines model={model} />
          <Points points={sample.map(({ point }) => point)} shares={shares} />
          {[...groups.keys()].map((g) => (
            <Handle
              key={g}
              index={g}
              at={[groups[g].x, groups[g].y]}
              onMove={(to) => {
                setWanted(g);
                moveGroup(g, to);
              }}
            />
          ))}
        </Board>
        <div className="narration">
          <Formula text={familyOf(explored).formula} />
          <p className="hint">
            φ and Φ are the normal density and distribution function, t and F are Student’s, and p =
            2. Ω = Σ + δδ′ is the total scale, d the squared distance from μ under Ω, A how far y
            lies along δ, and α² = 1 + δ′Σ⁻¹δ. Contours hold 50% and 90%.
          </p>
        </div>
      </section>
      <aside className="learn-panel" aria-label="Parameters">
        <section className="learn-fields">
          <h2 className="section-heading">Parameters</h2>
          {groups.length > 1 && (
            <SegmentedField
              label="Group"
              value={String(index)}
              choices={groups.map((_, g) => ({ value: String(g), name: String(g + 1) }))}
              onChange={(value) => setWanted(Number(value))}
            />
          )}
          <Sliders index={index} component={model.components[index]} />
        </section>
      </aside>
    </>
  );
}
