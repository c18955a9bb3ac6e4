/** Small Gating-ML files and FlowJo workspaces, written as text. */

const STANDARD = 'http://www.isac-net.org/std/Gating-ML/v2.0';
const PREFIXES = `xmlns:g="${STANDARD}/gating" xmlns:t="${STANDARD}/transformations" xmlns:d="${STANDARD}/datatypes"`;

export const gatingMl = (...elements: string[]) =>
  `<g:Gating-ML ${PREFIXES}>${elements.join('\n')}</g:Gating-ML>`;

export const channel = (name: string) => `<d:fcs-dimension d:name="${name}"/>`;

export const dimension = (name: string, attributes = '') =>
  `<g:dimension ${attributes}>${channel(name)}</g:dimension>`;

export const vertices = (...points: number[][]) =>
  points
    .map(
      (point) =>
        `<g:vertex>${point.map((value) => `<g:coordinate d:value="${value}"/>`).join('')}</g:vertex>`,
    )
    .join('');

/** One of FlowJo's populations. `figure` is an element's name, with any attributes. */
export function population(name: string, figure: string, content: string, inner = ''): string {
  const gate = `<Gate><g:${figure}>${content}</g:${figure.split(' ')[0]}></Gate>`;
  return `<Population name="${name}" count="-1">${gate}<Subpopulations>${inner}</Subpopulations></Population>`;
}

export const rangeNode = (name: string, parameter: string, sides: string, inner = '') =>
  population(name, 'RectangleGate', dimension(parameter, sides), inner);

interface WorkspaceSample {
  name: string;
  nodes: string;
  address?: string;
  keywords?: Record<string, string | number>;
  /** By parameter: an element's name, with its attributes. */
  scales?: Record<string, string>;
  /** Each dye's share in each detector. */
  spillover?: Record<string, Record<string, number>>;
}

function sampleText({
  name,
  nodes,
  address = name,
  keywords = {},
  scales = {},
  spillover,
}: WorkspaceSample) {
  const each = <Value>(
    record: Record<string, Value>,
    write: (key: string, value: Value) => string,
  ) =>
    Object.entries(record)
      .map(([key, value]) => write(key, value))
      .join('');
  const coefficient = (to: string, share: number) =>
    `<t:coefficient d:parameter="${to}" t:value="${share}"/>`;
  const rows = each(
    spillover ?? {},
    (dye, row) => `<t:spillover d:parameter="${dye}">${each(row, coefficient)}</t:spillover>`,
  );
  return `<Sample><DataSet uri="file:/C:/${address}"/>
    ${rows && `<t:spilloverMatrix prefix="Comp-" suffix="">${rows}</t:spilloverMatrix>`}
    <Transformations>${each(scales, (key, scale) => `<t:${scale}><d:parameter d:name="${key}"/></t:${scale.split(' ')[0]}>`)}</Transformations>
    <Keywords>${each(keywords, (key, value) => `<Keyword name="${key}" value="${value}"/>`)}</Keywords>
    <SampleNode name="${name}"><Subpopulations>${nodes}</Subpopulations></SampleNode></Sample>`;
}

export const workspace = (...samples: WorkspaceSample[]) =>
  `<Workspace version="20.0" ${PREFIXES}><SampleList>${samples.map(sampleText).join('')}</SampleList></Workspace>`;
