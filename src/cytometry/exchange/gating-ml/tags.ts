/** The pieces from which XML is written. */

export type Attributes = Record<string, string | number | undefined>;

/** The characters that XML forbids become blanks. */
export function escaped(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, ' ')
    .replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

/** `content` is its elements, or text that is escaped already. */
export function tag(name: string, attributes: Attributes, content: string[] | string = []): string {
  const pairs = Object.entries(attributes).flatMap(([key, value]) =>
    value === undefined ? [] : ` ${key}="${escaped(String(value))}"`,
  );
  const start = `<${name}${pairs.join('')}`;
  if (content.length === 0) return `${start}/>`;
  if (typeof content === 'string') return `${start}>${content}</${name}>`;
  return `${start}>\n${content.join('\n').replace(/^/gm, '  ')}\n</${name}>`;
}

export function valueTags(name: string, values: number[], attribute = 'data-type:value'): string[] {
  return values.map((value) => tag(name, { [attribute]: value }));
}

/** Ids that are all different and fit for XML. They resemble the names, since some programs show them. */
export function createIds(): (name: string) => string {
  const taken = new Set(['FCS', 'uncompensated', 'root']);
  return (name) => {
    const plain = name
      .replaceAll('+', 'pos')
      .replace(/[^\w.-]+/g, '_')
      .replace(/^(?![A-Za-z_])/, '_');
    let id = plain;
    for (let copy = 2; taken.has(id); copy++) id = `${plain}_${copy}`;
    taken.add(id);
    return id;
  };
}
