import {
  formatRuleList,
  formatRuleMarkdown,
  formatRulePage,
  ruleDocuments,
} from '../../src/report/rule-pages';
import { RULES } from './samples';

const rule = RULES[3];

test('the list, the terminal page and the Markdown page', () => {
  expect(
    [formatRuleList(RULES), formatRulePage(rule), formatRuleMarkdown(rule)].join('\n'),
  ).toMatchSnapshot();
});

test('the terminal page wraps prose, but not inside inline code', () => {
  const page = formatRulePage({ ...rule, explanation: 'word `a b c` '.repeat(30) });
  expect(page.match(/`a b c`/g)).toHaveLength(30);
  expect(page.split('\n').filter((line) => line.length > 80)).toEqual([]);
});

test('examples and summaries cannot break the Markdown', () => {
  const odd = {
    ...rule,
    summary: '`??!` is `|`.',
    examples: { language: 'c++', wrong: '// ```\u202e', right: '' },
  };
  expect(formatRuleMarkdown(odd)).toContain('````cpp\n// ```<U+202E>\n````');
  expect(ruleDocuments([odd]).get('README.md')).toContain(
    '| [format-invalid](format-invalid.md) | error | `??!` is `\\|`. |',
  );
});
