import { Download } from 'lucide-react';
import { useState, useTransition } from 'react';
import { downloadBlob } from '../download.ts';
import { messageOf } from '../words.ts';
import type { Figure } from './figure.ts';
import { figureToPng, figureToSvg, type Size } from './image.ts';

interface ImageButtonsProps {
  /** What the file is named after. */
  name: string;
  size: Size;
  /** As it is shown at that moment. */
  figure: () => Figure;
}

export function ImageButtons({ name, size, figure }: ImageButtonsProps) {
  const [saving, startSaving] = useTransition();
  const [failure, setFailure] = useState<string>();

  async function save(format: 'PNG' | 'SVG') {
    const stem = name
      .replace(/[^\p{L}\p{N}]+/gu, '-')
      .slice(0, 100)
      .replace(/^-|-$/g, '');
    setFailure(undefined);
    try {
      const image =
        format === 'PNG'
          ? await figureToPng(figure(), size)
          : new Blob([await figureToSvg(figure(), size)], { type: 'image/svg+xml' });
      downloadBlob(`${stem}.${format.toLowerCase()}`, image);
    } catch (error) {
      setFailure(`The ${format} could not be made: ${messageOf(error)}`);
    }
  }

  return (
    <div className="plot-saving">
      {failure && (
        <span role="alert" className="hint hint-invalid">
          {failure}
        </span>
      )}
      <Download size={12} />
      {(['PNG', 'SVG'] as const).map((format) => (
        <button
          key={format}
          type="button"
          className="link-button"
          title={`Save this figure as ${format}`}
          disabled={saving}
          onClick={() => startSaving(() => save(format))}
        >
          {format}
        </button>
      ))}
    </div>
  );
}
