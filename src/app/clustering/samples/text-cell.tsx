import { type ComponentProps, type KeyboardEvent, useState } from 'react';

interface TextCellProps extends Pick<ComponentProps<'input'>, 'placeholder' | 'list'> {
  label: string;
  value: string;
  onChange(value: string): void;
}

/** Its text counts once it is entered or left. Enter moves down the column, as in a spreadsheet. */
export function TextCell({ label, value, onChange, ...rest }: TextCellProps) {
  const [draft, setDraft] = useState<string>();

  function finish() {
    if (draft !== undefined && draft.trim() !== value) onChange(draft.trim());
    setDraft(undefined);
  }

  function answerKey({ key, currentTarget, nativeEvent }: KeyboardEvent<HTMLInputElement>) {
    if (key === 'Escape') setDraft(undefined);
    if (key !== 'Enter' || nativeEvent.isComposing) return;
    const place = currentTarget.closest<HTMLTableCellElement>('td, th')?.cellIndex ?? 0;
    const below = currentTarget.closest('tr')?.nextElementSibling?.children[place];
    const next = below?.querySelector<HTMLInputElement>('input[type="text"]');
    if (!next) return finish();
    next.focus();
    next.select();
  }

  return (
    <input
      type="text"
      aria-label={label}
      value={draft ?? value}
      onChange={({ target }) => setDraft(target.value)}
      onBlur={finish}
      onKeyDown={answerKey}
      {...rest}
    />
  );
}
