declare module 'plotly.js/src/registry' {
  import type { relayout } from 'plotly.js';

  export function call(
    method: '_guiRelayout',
    ...parameters: Parameters<typeof relayout>
  ): ReturnType<typeof relayout>;
}
