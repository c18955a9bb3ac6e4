import { type ReactNode, useRef } from 'react';
import { openFiles } from './batch.ts';

interface FileButtonProps {
  className: string;
  children: ReactNode;
  pick?: 'one' | 'several' | 'folder';
  onChoose?: (files: File[]) => void;
}

export function FileButton(props: FileButtonProps) {
  const { className, children, pick = 'several', onChoose = openFiles } = props;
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
        multiple={pick === 'several'}
        {...(pick === 'folder' && { webkitdirectory: '' })}
        onChange={({ target }) => {
          if (target.files?.length) onChoose([...target.files]);
          // Otherwise choosing the same file again, after mending it, would fire no event.
          target.value = '';
        }}
      />
    </>
  );
}
