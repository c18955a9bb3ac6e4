import { Download, LoaderCircle } from 'lucide-react';
import { useTransition } from 'react';
import { showFailure } from '../../message.ts';

interface DownloadButtonProps {
  /** Follows the word "Download". */
  what: string;
  title?: string;
  save: () => Promise<void>;
}

/** Ends a row of tools. It is never disabled, since that would take the keyboard's focus from it. */
export function DownloadButton({ what, title, save }: DownloadButtonProps) {
  const [saving, startSaving] = useTransition();
  function start() {
    if (!saving) startSaving(() => save().catch(showFailure));
  }
  return (
    <button type="button" className="button push-right" title={title} onClick={start}>
      {saving ? <LoaderCircle size={15} className="spinner" /> : <Download size={15} />}
      Download {what}
    </button>
  );
}
