const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

export interface Markup {
  markup: string;
}

export type Content = string | number | Markup | Content[];

function render(content: Content): string {
  if (Array.isArray(content)) return content.map(render).join('');
  if (typeof content === 'object') return content.markup;
  return String(content).replace(/[&<>"']/g, (character) => ENTITIES[character]);
}

/** A template in which every value is text, unless it was itself made by this template. */
export function html(parts: TemplateStringsArray, ...values: Content[]): Markup {
  return { markup: String.raw({ raw: parts }, ...values.map(render)) };
}
