import { Check, Link } from 'lucide-react';
import { useEffect, useState } from 'react';

const CONFIRMATION_MS = 2000;

export function CopyLink({ link }: { link: () => string }) {
  const [copied, setCopied] = useState(false);
  useEffect(() => {
    const timer = copied ? setTimeout(() => setCopied(false), CONFIRMATION_MS) : undefined;
    return () => clearTimeout(timer);
  }, [copied]);

  async function copy() {
    try {
      await navigator.clipboard.writeText(link());
      setCopied(true);
    } catch {
      // The clipboard is closed to pages that are not served securely.
      prompt('Copy this link:', link());
    }
  }

  return (
    <button
      type="button"
      className="button copy-link"
      title="A link to these settings and this view. It never holds your own data."
      onClick={copy}
    >
      {copied ? <Check size={15} /> : <Link size={15} />}
      <span aria-live="polite">{copied ? 'Copied' : 'Copy link'}</span>
    </button>
  );
}
