import { type ReactNode, useRef } from 'react';
import { openFile } from './source.ts';

export function FileButton({ className, children }: { className: string; children: ReactNode }) {
  const picker = useRef<HTMLInputElement>(null);
  return (
    <>
      <button type="button" className={className} onClick={() => picker.current?.click()}>
        {children}
      </button>
      <input
        ref={picker}
        type="file"
        hidden
        onChange={({ target }) => {
          const file = target.files?.[0];
          if (file) openFile(file);
          // Otherwise choosing the same file again, after mending it, would fire no event.
          target.value = '';
        }}
      />
    </>
  );
}
