/** The syntax of suppression comments. */
import type { RuleMeta } from '../rules/meta';
import type { Range } from './scanner';

export type Scope = 'line' | 'next-line' | 'file' | 'begin' | 'end';

/** A rule id, family or pattern, as written; or the keyword of a directive that names none. */
export interface Selector extends Range {
  text: string;
  /** None if the name is unknown. */
  rules: readonly RuleMeta[];
}

export interface Directive {
  scope: Scope;
  comment: Range;
  selectors: Selector[];
}

const SCOPES: Record<string, Scope> = {
  'strlint-disable-line': 'line',
  'strlint-disable-next-line': 'next-line',
  'strlint-disable-file': 'file',
  'strlint-disable': 'begin',
  'strlint-enable': 'end',
  NOLINT: 'line',
  NOLINTNEXTLINE: 'next-line',
  NOLINTBEGIN: 'begin',
  NOLINTEND: 'end',
};

const KEYWORD = new RegExp(`(?<![\\w-])(?:${Object.keys(SCOPES).join('|')})(?![\\w-])`, 'g');
const PREFIX = 'strlint-';

export function mayHoldDirective(text: string): boolean {
  return text.includes(PREFIX) || text.includes('NOLINT');
}

export function parseDirectives(text: string, comment: Range, rules: readonly RuleMeta[]): Directive[] {
  const body = text.slice(comment.start, comment.end).replace(/\*\/$/, '');
  return [...body.matchAll(KEYWORD)].flatMap(({ 0: keyword, index }) => {
    const read = keyword.startsWith(PREFIX) ? readOwn : readNolint;
    const selectors = read(body, { start: index, end: index + keyword.length }, rules).map((selector) => ({
      ...selector,
      start: comment.start + selector.start,
      end: comment.start + selector.end,
    }));
    return selectors.length > 0 ? [{ scope: SCOPES[keyword], comment, selectors }] : [];
  });
}

/** In the middle of a comment's line the keyword may be prose, and counts only if it names a rule. */
function readOwn(body: string, keyword: Range, rules: readonly RuleMeta[]): Selector[] {
  const selectors = readNames(body, keyword.end, rules);
  const before = body.slice(Math.max(0, keyword.start - 200), keyword.start);
  if (!/(?:\/[/*]|^#|[\r\n])[ \t/*!<]*$/.test(before)) return selectors.some(isKnown) ? selectors : [];
  return selectors.length > 0
    ? selectors
    : [{ ...keyword, text: body.slice(keyword.start, keyword.end), rules }];
}

/** Names are separated by commas, or by blanks if they are known. Whatever follows is the reason. */
function readNames(body: string, from: number, rules: readonly RuleMeta[]): Selector[] {
  const selectors: Selector[] = [];
  const name = /([ \t]*,\s*|[ \t]*[:(]?[ \t]*)([`'"[]?)(\w+(?:-\w+)*)[`'"\]]?/y;
  name.lastIndex = from;
  for (let match = name.exec(body); match; match = name.exec(body)) {
    const [, separator, quote, text] = match;
    const selector = select(text, match.index + separator.length + quote.length, rules);
    const continuesList = separator.includes(',') || (separator.trim() === '' && isKnown(selector));
    if (selectors.length > 0 && !continuesList) break;
    selectors.push(selector);
  }
  return selectors;
}

/** The list is shared with clang-tidy, so unknown names without strlint's prefix are not ours. */
function readNolint(body: string, keyword: Range, rules: readonly RuleMeta[]): Selector[] {
  const list = /^\(([^()]*)\)/.exec(body.slice(keyword.end))?.[1] ?? '';
  return [...list.matchAll(/[^\s,]+/g)]
    .map((name) => select(name[0], keyword.end + 1 + name.index, rules))
    .filter(
      (selector) =>
        selector.text.startsWith(PREFIX) || (isKnown(selector) && !/^all$|\*/.test(selector.text)),
    );
}

function select(text: string, start: number, rules: readonly RuleMeta[]): Selector {
  const name = text.startsWith(PREFIX) ? text.slice(PREFIX.length) : text;
  const matches = ({ id, family, level }: RuleMeta): boolean =>
    name.endsWith('*')
      ? id.startsWith(name.slice(0, -1))
      : name === id || name === family || name === 'all' || (name === 'strict' && level === 'strict');
  return { text, start, end: start + text.length, rules: rules.filter(matches) };
}

function isKnown(selector: Selector): boolean {
  return selector.rules.length > 0;
}
