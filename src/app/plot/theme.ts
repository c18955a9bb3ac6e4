export const PALETTE_SIZE = 40;

/** The page's colours as plain values, because neither Plotly nor a canvas resolves CSS variables. */
export interface Theme {
  font: string;
  surface: string;
  ink: string;
  inkSoft: string;
  axis: string;
  grid: string;
  /** A quiet area: histogram bars and envelopes. */
  fill: string;
  accent: string;
  /** From 0, for next to nothing, to 3, for the most. */
  shade: (level: number) => string;
  /** From sparse to crowded. */
  density: string[];
  /** By place in the palette, from 1. Colour 0 is for the rows that are not assigned. */
  cluster: (cluster: number) => string;
}

export function clusterToken(cluster: number): string {
  return cluster === 0 ? '--unassigned' : `--cluster-${((cluster - 1) % PALETTE_SIZE) + 1}`;
}

export function themeFrom(token: (name: string) => string): Theme {
  const palette = new Map<number, string>();
  return {
    font: token('--font'),
    surface: token('--surface'),
    ink: token('--ink'),
    inkSoft: token('--ink-soft'),
    axis: token('--line-strong'),
    grid: token('--grid'),
    fill: token('--line'),
    accent: token('--accent'),
    shade: (level) => token(`--shade-${level}`),
    density: [0, 1, 2, 3, 4, 5].map((level) => token(`--density-${level}`)),
    cluster(cluster) {
      const colour = palette.get(cluster) ?? token(clusterToken(cluster));
      palette.set(cluster, colour);
      return colour;
    },
  };
}

/** All that a figure can hold, in the same order for every theme. */
export function coloursOf(theme: Theme): string[] {
  const { surface, ink, inkSoft, axis, grid, fill, accent, density } = theme;
  const shades = [0, 1, 2, 3].map(theme.shade);
  const clusters = Array.from({ length: PALETTE_SIZE + 1 }, (_, i) => theme.cluster(i));
  return [surface, ink, inkSoft, axis, grid, fill, accent, ...density, ...shades, ...clusters];
}
