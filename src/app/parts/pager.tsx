import { ChevronLeft, ChevronRight } from 'lucide-react';
import { useState } from 'react';
import { formatCount } from '../../data/format.ts';

/** A stretch of a long list, and the control that moves it, which a short list does without. */
export function usePage<Item>(items: Item[], size: number, plural: string, start = 0) {
  const [wanted, setPage] = useState(Math.floor(start / size));
  const pages = Math.ceil(items.length / size);
  const page = Math.max(0, Math.min(wanted, pages - 1));
  const first = page * size;
  const end = Math.min(items.length, first + size);
  const pager = pages > 1 && (
    <div className="pager push-right">
      <span className="faint">
        {formatCount(first + 1)}–{formatCount(end)} of {formatCount(items.length)} {plural}
      </span>
      <button
        type="button"
        className="icon-button"
        aria-label={`Earlier ${plural}`}
        onClick={() => setPage((page + pages - 1) % pages)}
      >
        <ChevronLeft size={16} />
      </button>
      <button
        type="button"
        className="icon-button"
        aria-label={`Later ${plural}`}
        onClick={() => setPage((page + 1) % pages)}
      >
        <ChevronRight size={16} />
      </button>
    </div>
  );
  return { first, end, pager };
}
