/** Which text each suppression comment of a file covers. */
import { isCatalogue } from '../../project/extensions';
import { partitionPoint } from '../../source/search';
import type { SourceFile } from '../../source/source-file';
import type { RuleMeta } from '../rules/meta';
import { catalogueOutline } from './catalogue-outline';
import { type Directive, mayHoldDirective, parseDirectives, type Scope, type Selector } from './directives';
import { type Outline, outline, type Range } from './scanner';

/** One selector of one directive. */
export interface Suppression {
  scope: Scope;
  selector: Selector;
  /** By rule id, since an `enable` may end a range for some of its rules only. */
  ranges: Map<string, Range>;
  coversDefine: boolean;
  /** It has silenced a finding or, for the scope `end`, ended a range. */
  used: boolean;
}

export function findSuppressions(source: SourceFile, rules: readonly RuleMeta[]): Suppression[] {
  const { text } = source;
  if (!mayHoldDirective(text)) return [];
  const shape = isCatalogue(source.path) ? catalogueOutline(text) : outline(text);
  const suppressions: Suppression[] = [];
  const open = new Map<string, Range[]>();
  for (const directive of shape.comments.flatMap((comment) => parseDirectives(text, comment, rules))) {
    const { scope, comment } = directive;
    const range = coveredRange(directive, source, shape);
    for (const selector of directive.selectors) {
      const ranges = new Map(scope === 'end' ? [] : selector.rules.map(({ id }) => [id, { ...range }]));
      const used = scope === 'end' && endRanges(open, selector, comment.start);
      if (scope === 'begin') ranges.forEach((begun, id) => open.set(id, [...(open.get(id) ?? []), begun]));
      suppressions.push({ scope, selector, ranges, coversDefine: false, used });
    }
  }
  return suppressions.map((each) => ({ ...each, coversDefine: coversDefine(each, shape.defines) }));
}

export function overlaps(a: Range, b: Range): boolean {
  return a.start < Math.max(b.end, b.start + 1) && b.start < Math.max(a.end, a.start + 1);
}

function endRanges(open: Map<string, Range[]>, selector: Selector, at: number): boolean {
  const ended = selector.rules.flatMap(({ id }) => open.get(id)?.splice(0) ?? []);
  for (const range of ended) range.end = at;
  return ended.length > 0;
}

function coversDefine({ scope, ranges }: Suppression, defines: readonly Range[]): boolean {
  return scope !== 'file' && [...ranges.values()].some((range) => firstOverlap(defines, range));
}

function coveredRange({ scope, comment }: Directive, source: SourceFile, shape: Outline): Range {
  if (scope === 'file') return { start: 0, end: Infinity };
  if (scope === 'begin' || scope === 'end') return { start: comment.start, end: Infinity };
  const lastLine = source.lineAt(comment.end);
  const first = scope === 'line' ? source.lineAt(comment.start) : lastLine + 1;
  const last = scope === 'line' ? lastLine : skipCommentLines(first, source, shape.comments);
  const lines = { start: source.lineStart(first), end: source.lineStart(last + 1) };
  const define = firstOverlap(shape.defines, lines) ?? lines;
  return { start: Math.min(lines.start, define.start), end: Math.max(lines.end, define.end) };
}

/** A reason may run on, and directives may be stacked. */
function skipCommentLines(line: number, source: SourceFile, comments: readonly Range[]): number {
  const { text } = source;
  for (; line < source.lineCount; line++) {
    const start = source.lineStart(line);
    const comment = firstOverlap(comments, { start, end: source.lineStart(line + 1) });
    if (!comment || text.slice(start, comment.start).trim() !== '') break;
    line = source.lineAt(comment.end);
    if (text.slice(comment.end, source.lineStart(line + 1)).trim() !== '') break;
  }
  return line;
}

export function firstOverlap<T extends Range>(sorted: readonly T[], range: Range): T | undefined {
  const first = partitionPoint(sorted.length, (index) => sorted[index].end <= range.start);
  return first < sorted.length && overlaps(sorted[first], range) ? sorted[first] : undefined;
}
