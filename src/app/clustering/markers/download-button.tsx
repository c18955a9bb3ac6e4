import { Download } from 'lucide-react';
import { useState } from 'react';
import { messageOf } from '../../words.ts';

export function DownloadButton({ format, save }: { format: string; save: () => Promise<void> }) {
  const [failure, setFailure] = useState<string>();
  function start() {
    setFailure(undefined);
    save().catch((error: unknown) => setFailure(messageOf(error)));
  }
  return (
    <>
      {failure && (
        <span className="hint hint-invalid" role="alert">
          {failure}
        </span>
      )}
      <button type="button" className="button" aria-label={`Download ${format}`} onClick={start}>
        <Download size={14} />
        {format}
      </button>
    </>
  );
}
