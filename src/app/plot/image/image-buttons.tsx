import { Download } from 'lucide-react';
import { createContext, use, useState, useTransition } from 'react';
import { downloadBlob } from '../../download.ts';
import { messageOf } from '../../words.ts';
import { type Figure, plainText } from '../figure.ts';
import { figureToPng, figureToSvg, type Size } from './image.ts';

/** Heads every image that is saved within it, and ends the file's name. */
export const ImageHeading = createContext<string | undefined>(undefined);

const HEADING_HEIGHT = 24;

function headed(figure: Figure, heading: string): Figure {
  const { layout, exported } = figure;
  const { margin } = layout;
  const annotation = {
    text: plainText(heading),
    xref: 'paper',
    yref: 'paper',
    x: 0,
    y: 1,
    xanchor: 'left',
    yanchor: 'bottom',
    yshift: margin.t - 4,
    showarrow: false,
    font: { size: 13, weight: 600 },
  } as const;
  return {
    ...figure,
    layout: { ...layout, margin: { ...margin, t: margin.t + HEADING_HEIGHT } },
    exported: { ...exported, annotations: [...(exported?.annotations ?? []), annotation] },
  };
}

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
  const heading = use(ImageHeading);

  async function save(format: 'PNG' | 'SVG') {
    const stem = `${name} ${heading ?? ''}`
      .replace(/[^\p{L}\p{N}]+/gu, '-')
      .slice(0, 100)
      .replace(/^-|-$/g, '');
    setFailure(undefined);
    try {
      const whole = heading ? headed(figure(), heading) : figure();
      const image =
        format === 'PNG'
          ? await figureToPng(whole, size)
          : new Blob([await figureToSvg(whole, size)], { type: 'image/svg+xml' });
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
