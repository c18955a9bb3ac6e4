import type { Dialect } from '../../../data/read/delimited/dialect.ts';
import type { Preview } from '../../../data/read/preview.ts';
import type { Reading } from '../../../data/read/reading.ts';
import { SelectField } from '../../parts/fields.tsx';

type Choices<Key extends keyof Dialect> = [value: Dialect[Key], name: string][];

const SEPARATORS: Choices<'separator'> = [
  ['comma', 'Comma'],
  ['semicolon', 'Semicolon'],
  ['tab', 'Tab'],
  ['pipe', 'Pipe'],
  ['space', 'Blanks'],
  ['none', 'None'],
];
const DECIMALS: Choices<'decimal'> = [
  ['point', 'Point'],
  ['comma', 'Comma'],
];
const ENCODINGS: Choices<'encoding'> = [
  ['utf-8', 'UTF-8'],
  ['utf-16le', 'UTF-16 LE'],
  ['utf-16be', 'UTF-16 BE'],
  ['windows-1252', 'Western'],
  ['macintosh', 'Western, old Mac'],
  ['windows-1250', 'Central European'],
  ['windows-1251', 'Cyrillic'],
  ['windows-1253', 'Greek'],
  ['windows-1254', 'Turkish'],
  ['shift_jis', 'Japanese'],
  ['gb18030', 'Simplified Chinese'],
  ['big5', 'Traditional Chinese'],
  ['euc-kr', 'Korean'],
];
const HEADERS: Choices<'header'> = [
  [true, 'Names'],
  [false, 'Data'],
];
const FIRST_LINES: Choices<'skipLines'> = Array.from({ length: 200 }, (_, skipped) => [
  skipped,
  `Line ${skipped + 1}`,
]);

export interface ReadingFieldsProps {
  preview: Preview;
  reading: Reading;
  onChange: (reading: Reading) => void;
}

/** The choices that the file's format leaves open. */
export function ReadingFields({ preview, reading, onChange }: ReadingFieldsProps) {
  if (!preview.outline) return null;
  const { format, parts, hiddenParts } = preview.outline;
  const hasDialect = format === 'text' || format === 'xlsx';
  if (!hasDialect && parts.length < 2 && !preview.amplifiedFloats) return null;

  function field<Key extends keyof Dialect>(key: Key, label: string, choices: Choices<Key>) {
    const given = reading.dialect?.[key];
    const guess = choices.find(([value]) => value === preview.dialect?.[key])?.[1];
    const automatic = given === undefined && guess ? `${guess} (auto)` : 'Automatic';
    const listed = choices.map(([value, name]) => ({ value: String(value), name }));
    const choose = (chosen: string) => {
      const value = choices.find(([value]) => String(value) === chosen)?.[0];
      onChange({ ...reading, dialect: { ...reading.dialect, [key]: value } });
    };
    return (
      <SelectField
        label={label}
        value={String(given ?? '')}
        choices={[{ value: '', name: automatic }, ...listed]}
        onChange={choose}
      />
    );
  }

  return (
    <div className="reading-fields">
      {format === 'fcs' && parts.length > 1 && (
        <SelectField
          label="Data set"
          value={String(reading.dataSet ?? 1)}
          choices={parts.map((name, i) => ({ value: String(i + 1), name }))}
          onChange={(chosen) => onChange({ dataSet: Number(chosen) })}
        />
      )}
      {preview.amplifiedFloats && (
        <SelectField
          label="Log amplifier"
          value={reading.decodeFloats ? 'applied' : ''}
          choices={[
            { value: '', name: 'Not applied' },
            { value: 'applied', name: 'Applied' },
          ]}
          onChange={(chosen) => onChange({ ...reading, decodeFloats: chosen ? true : undefined })}
        />
      )}
      {format === 'xlsx' && (
        <SelectField
          label="Sheet"
          value={reading.sheet ?? preview.sheet ?? parts[0]}
          choices={parts.map((value) => ({
            value,
            name: hiddenParts?.includes(value) ? `${value} (hidden)` : value,
          }))}
          onChange={(sheet) => onChange({ sheet })}
        />
      )}
      {format === 'text' && field('separator', 'Separator', SEPARATORS)}
      {hasDialect && (
        <>
          {field('decimal', 'Decimal mark', DECIMALS)}
          {field('skipLines', 'Table starts on', FIRST_LINES)}
          {field('header', 'First row holds', HEADERS)}
        </>
      )}
      {format === 'text' && field('encoding', 'Encoding', ENCODINGS)}
    </div>
  );
}
