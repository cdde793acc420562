/** The list of SDKs that ends docs/sdks.md. */
import type { Grammar } from '../formats/dialects/grammar';
import type { FormatFunctions, Names, Sdk } from '../library/sdk';

const MARK = '<!-- `npm run docs` writes the rest from src/library/sdks/. -->';

/** The page with its list written afresh. */
export function withSdkList(page: string, sdks: readonly Sdk[]): string {
  const at = page.indexOf(MARK);
  if (at < 0) throw new Error(`the page lacks the line ${MARK}`);
  const sorted = [...sdks].sort((a, b) => a.name.localeCompare(b.name, 'en'));
  return `${[page.slice(0, at) + MARK, ...sorted.map(sectionOf)].join('\n\n')}\n`;
}

function sectionOf({ name, header, signs, includes = [], formats, markers, strings = {} }: Sdk): string {
  const grammars = new Set(formats.flatMap(({ grammar }) => grammar ?? []));
  const facts = [
    `Woken by ${code(header)} and its kin, or by ${listed(signs)}.`,
    includes.length > 0 && `Brings ${includes.map((sdk) => sdk.name).join(' and ')}.`,
    ...formats.map(functionsOf),
    markers &&
      `\`.arg()\` on ${[...markers.makers, ...Object.keys(markers.translators)].map(code).join(', ')}.`,
    ...[...grammars].map(grammarOf),
    Object.keys(strings).length > 0 && `String classes: ${Object.keys(strings).map(code).join(', ')}.`,
  ];
  return `### ${name}\n\n${facts.flatMap((fact) => (fact ? `- ${fact}` : [])).join('\n')}`;
}

function functionsOf({ names, format, values, style, grammar, notation }: FormatFunctions): string {
  const details = [
    `format ${[format].flat().join(' or ')}`,
    values === 'list'
      ? 'a `va_list`'
      : values === 'operator %'
        ? 'values by `%`'
        : values && `values from ${values}`,
    style && `as \`${style}\``,
    grammar && `conversions of ${grammar.name}`,
    notation?.name,
  ];
  return `${listed(names)}: ${details.filter(Boolean).join(', ')}.`;
}

function grammarOf({ name, extendsC, lacks = [], flags = '', lengths = {}, conversions }: Grammar): string {
  const own = Object.keys(conversions).map((spelling) => `%${spelling}`);
  const parts = [
    own.length > 0 && `${extendsC ? 'its own' : 'only'} ${code(own.join(' '))}`,
    flags !== '' && `the flags ${code([...flags].join(' '))}`,
    Object.keys(lengths).length > 0 && `the lengths ${code(Object.keys(lengths).join(' '))}`,
    lacks.length > 0 && `no ${code(lacks.join(' '))}`,
  ];
  return `Conversions of ${name}: ${[extendsC && "C's", ...parts].filter(Boolean).join('; ')}.`;
}

function listed(names: Names): string {
  return names.trim().split(/\s+/).map(code).join(', ');
}

function code(text: string): string {
  return `\`${text}\``;
}
