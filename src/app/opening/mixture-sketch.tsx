/** Two skew-normal groups, in the picture's own coordinates. */
const GROUPS = [
  { colour: 'var(--cluster-1)', points: 230, at: [44, 150], skew: [40, -52], spread: [13, 11] },
  { colour: 'var(--cluster-2)', points: 170, at: [272, 136], skew: [-48, 6], spread: [9, 15] },
];

// The engine's generator would bring its WebAssembly into the first download.
let state = 3;
function uniform(): number {
  state = (state * 48_271) % 2_147_483_647;
  return state / 2_147_483_647;
}
const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());

const DOTS = GROUPS.map(({ colour, points, at, skew, spread }) => ({
  colour,
  centres: Array.from({ length: points }, () => {
    const shift = Math.abs(normal());
    return at.map((start, axis) => start + skew[axis] * shift + spread[axis] * normal());
  }),
}));

export function MixtureSketch() {
  return (
    <svg className="mixture-sketch" viewBox="0 -10 310 200" aria-hidden="true">
      {DOTS.map(({ colour, centres }) => (
        <g key={colour} fill={colour} fillOpacity={0.55}>
          {centres.map(([x, y]) => (
            <circle key={x} cx={x} cy={y} r={2.1} />
          ))}
        </g>
      ))}
    </svg>
  );
}
