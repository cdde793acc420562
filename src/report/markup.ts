/** XML and HTML in which text stays text: whatever is put into a template is escaped, unless it is markup itself. */
import { printable } from '../source/printable';

export class Markup {
  constructor(readonly source: string) {}
}

export type Content = Markup | string | number | false | undefined | readonly Content[];

export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';

export function markup(literals: TemplateStringsArray, ...values: Content[]): Markup {
  return new Markup(
    literals.reduce((source, literal, index) => source + sourceOf(values[index - 1]) + literal),
  );
}

/** Each on a line of its own. */
export function lines(contents: readonly Content[]): Markup {
  return new Markup(contents.map(sourceOf).join('\n'));
}

function sourceOf(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (typeof content === 'object') return content.map(sourceOf).join('');
  if (content === false || content === undefined) return '';
  // XML has no way to write the last two characters of the basic plane.
  return printable(String(content))
    .replace(/[\ufffe\uffff]/g, '\ufffd')
    .replace(/[&<>"\t]/g, (character) => ENTITIES[character]);
}

const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\t': '&#9;',
};
