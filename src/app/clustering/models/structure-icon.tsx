import type { StructureId } from '../../../mixture/model/structures.ts';
import { exampleEllipses } from './structure-guide.ts';

const CENTRES = [12, 35];

export function StructureIcon({ structure }: { structure: StructureId }) {
  const ellipses = exampleEllipses(structure);
  return (
    <svg className="structure-icon" viewBox="0 0 48 22" aria-hidden="true">
      {CENTRES.map((x, i) => (
        <ellipse
          key={x}
          rx={ellipses[i].rx}
          ry={ellipses[i].ry}
          transform={`translate(${x} 11) rotate(${ellipses[i].degrees})`}
        />
      ))}
    </svg>
  );
}
