import { useState } from 'react';
import { toNumber } from '../../../../data/format.ts';
import { Slider } from '../slider.tsx';

/** In points of per cent, to either side of the value that the cell had when it was chosen. */
const REACH = 25;

const percentOf = (share: number) => Number((100 * share).toFixed(4));
const shareOf = (percent: number) => Number((percent / 100).toPrecision(12));

const numberIn = (text: string) => toNumber(text.trim().replace(',', '.').replace('−', '-'));

interface EntryFieldProps {
  share: number;
  /** With nothing, the value that was being tried is dropped. */
  onTry(share?: number): void;
  onChange(share: number): void;
}

/** The plots follow every move and key. Only a release, Enter or leaving the field makes an edit. */
export function EntryField({ share, onTry, onChange }: EntryFieldProps) {
  const [text, setText] = useState<string>();
  const [middle] = useState(Math.round(100 * share));
  const percent = percentOf(share);
  const typed = numberIn(text ?? '');

  function finish(keeps: boolean) {
    if (text === undefined) return;
    setText(undefined);
    if (keeps && !Number.isNaN(typed)) onChange(shareOf(typed));
    else onTry();
  }

  function type(given: string) {
    setText(given);
    const value = numberIn(given);
    onTry(Number.isNaN(value) ? undefined : shareOf(value));
  }

  return (
    <div className="entry-field">
      <input
        type="text"
        aria-label="Spillover in per cent"
        aria-invalid={text !== undefined && Number.isNaN(typed)}
        value={text ?? percent}
        onChange={({ target }) => type(target.value)}
        onBlur={() => finish(true)}
        onKeyDown={({ key }) => ['Enter', 'Escape'].includes(key) && finish(key === 'Enter')}
      />
      <span>%</span>
      <Slider
        label="Adjust the spillover"
        min={Math.min(middle - REACH, Math.floor(percent))}
        max={Math.max(middle + REACH, Math.ceil(percent))}
        step={0.1}
        value={percent}
        valueText={`${percent}%`}
        onMove={(at) => onTry(shareOf(at))}
        onRelease={(at) => onChange(shareOf(at))}
      />
    </div>
  );
}
