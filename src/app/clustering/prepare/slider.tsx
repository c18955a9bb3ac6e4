interface SliderProps {
  label: string;
  min: number;
  max: number;
  step?: number;
  value: number;
  valueText: string;
  onMove: (value: number) => void;
  onRelease: (value: number) => void;
}

/** One drag is one edit. React's `onChange` comes with every move, and the browser's at the end. */
export function Slider({ label, valueText, onMove, onRelease, ...range }: SliderProps) {
  function listen(input: HTMLInputElement) {
    const release = () => onRelease(input.valueAsNumber);
    input.addEventListener('change', release);
    return () => input.removeEventListener('change', release);
  }
  return (
    <input
      ref={listen}
      type="range"
      step={0.01}
      aria-label={label}
      aria-valuetext={valueText}
      onChange={({ target }) => onMove(target.valueAsNumber)}
      {...range}
    />
  );
}
