/** What users read about rules: the list, `explain`, docs/rules/ and SARIF's help. */
import type { RuleDescription } from '../engine/suppressions/rule';
import { printable } from '../source/printable';
import { createPalette } from './palette';

const PAGE_WIDTH = 80;
const STRICT_HEADING = 'Reports only under `strict` or `all`';

/** The output of `strlint rules`. */
export function formatRuleList(rules: readonly RuleDescription[], colour = false): string {
  const palette = createPalette(colour);
  const width = Math.max(...rules.map((rule) => rule.id.length));
  const row = ({ id, level, summary }: RuleDescription): string =>
    `  ${id.padEnd(width)}  ${palette[level === 'strict' ? 'note' : level](level.padEnd(7))}  ${summary}`;
  return blocks([
    ...byFamily(rules).map(([family, members]) => [palette.bold(family), ...members.map(row)].join('\n')),
    'Strict rules are off unless asked for. `strlint explain RULE` shows one rule.',
  ]);
}

/** The output of `strlint explain`. */
export function formatRulePage(rule: RuleDescription, colour = false): string {
  const { bold, error, help } = createPalette(colour);
  const code = (text: string): string => exampleText(text).replace(/^(?=.)/gm, '    ');
  return blocks([
    `${bold(rule.id)} (${rule.family}, ${levelText(rule)})`,
    wrap(rule.summary),
    ...rule.explanation
      .trim()
      .split(/\n\s*\n/)
      .map((paragraph) => wrap(paragraph)),
    `${error('Wrong:')}\n${code(rule.examples.wrong)}`,
    `${help('Right:')}\n${code(rule.examples.right)}`,
    rule.exceptions.length > 0 &&
      [bold('Stays quiet on:'), ...rule.exceptions.map((text) => `  - ${wrap(text, '    ')}`)].join('\n'),
    rule.strictForms && `${bold(`${STRICT_HEADING}:`)}\n  ${wrap(rule.strictForms, '  ')}`,
    [bold('Fixes:'), ...fixLines(rule).map((text) => `  - ${wrap(text, '    ')}`)].join('\n'),
    references(rule) && `${bold('References:')} ${references(rule)}`,
  ]);
}

/** docs/rules/<id>.md, and SARIF's `help.markdown`. */
export function formatRuleMarkdown(rule: RuleDescription): string {
  const code = (text: string): string =>
    fenced(exampleText(text), rule.examples.language === 'c++' ? 'cpp' : rule.examples.language);
  return blocks([
    `# ${rule.id}`,
    rule.summary,
    `Family: ${rule.family}. Level: ${levelText(rule)}.`,
    rule.explanation.trim(),
    `## Wrong\n\n${code(rule.examples.wrong)}`,
    `## Right\n\n${code(rule.examples.right)}`,
    rule.exceptions.length > 0 &&
      `## Stays quiet on\n\n${rule.exceptions.map((text) => `- ${text}`).join('\n')}`,
    rule.strictForms && `## Strict forms\n\n${STRICT_HEADING}: ${rule.strictForms}`,
    `## Fixes\n\n${fixLines(rule)
      .map((text) => `- ${text}`)
      .join('\n')}`,
    references(rule) && `## References\n\n${references(rule)}`,
  ]);
}

/** Every file of docs/rules/, by name. */
export function ruleDocuments(rules: readonly RuleDescription[]): Map<string, string> {
  return new Map([
    ['README.md', formatRuleIndex(rules)],
    ...rules.map((rule): [string, string] => [`${rule.id}.md`, formatRuleMarkdown(rule)]),
  ]);
}

function formatRuleIndex(rules: readonly RuleDescription[]): string {
  const row = ({ id, level, summary }: RuleDescription): string =>
    `| [${id}](${id}.md) | ${level} | ${summary.replaceAll('|', '\\|')} |`;
  return blocks([
    '# Rules',
    'An `error` is certainly wrong, and a `warning` very likely wrong. A `strict` rule is off unless asked for, and then a warning.',
    ...byFamily(rules).map(([family, members]) =>
      [`## ${family}`, '', '| Rule | Level | Reports |', '|---|---|---|', ...members.map(row)].join('\n'),
    ),
    'These pages are generated from the files in `rules/` by `node scripts/generate-docs.js`.',
  ]);
}

function byFamily(rules: readonly RuleDescription[]): [string, RuleDescription[]][] {
  const families = [...new Set(rules.map((rule) => rule.family))];
  return families.map((family) => [family, rules.filter((rule) => rule.family === family)]);
}

function fixLines({ fixes: { safe, unsafe } = {} }: RuleDescription): string[] {
  const lines = [
    safe && `Safe, with \`--fix\`: ${safe}`,
    unsafe && `Unsafe, with \`--fix-unsafe\`: ${unsafe}`,
  ];
  return safe || unsafe ? lines.flatMap((line) => line || []) : ['None.'];
}

function levelText({ level }: RuleDescription): string {
  return level === 'strict' ? 'strict: off unless asked for' : level;
}

function references({ references: { cert = [], misra = [], cwe = [] } = {} }: RuleDescription): string {
  return [
    ...cert.map((id) => `CERT ${id}`),
    ...misra.map((id) => (id.startsWith('MISRA') ? id : `MISRA ${id.startsWith('C') ? '' : 'C '}${id}`)),
    ...cwe.map((id) => `CWE-${id}`),
  ].join(', ');
}

function exampleText(code: string): string {
  return code.replace(/^\n+/, '').trimEnd().split('\n').map(printable).join('\n');
}

function fenced(code: string, language: string): string {
  let fence = '```';
  while (code.includes(fence)) fence += '`';
  return `${fence}${language}\n${code}\n${fence}`;
}

/** Inline code is never broken. `indent` is for the lines after the first. */
function wrap(text: string, indent = ''): string {
  const lines: string[] = [];
  for (const word of text.match(/(?:`[^`\n]*`|\S)+/g) ?? []) {
    const last = lines.length - 1;
    if (last >= 0 && indent.length + lines[last].length + word.length < PAGE_WIDTH) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines.join(`\n${indent}`);
}

function blocks(parts: (string | false | undefined)[]): string {
  return `${parts.filter(Boolean).join('\n\n')}\n`;
}
