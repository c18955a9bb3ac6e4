declare module 'plotly.js/src/registry' {
  import type { relayout } from 'plotly.js';

  export function call(
    method: '_guiRelayout',
    ...parameters: Parameters<typeof relayout>
  ): ReturnType<typeof relayout>;
}

declare module 'plotly.js/src/components/drawing' {
  type Box = Record<'left' | 'right' | 'top' | 'bottom' | 'width' | 'height', number>;

  const Drawing: { bBox(node: Element, ...more: unknown[]): Box };
  export default Drawing;
}
