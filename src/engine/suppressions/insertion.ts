import { isCatalogue } from '../../project/extensions';
import { SourceFile } from '../../source/source-file';
import type { Edit, Finding } from '../finding';
import type { RuleMeta } from '../rules/meta';
import { findSuppressions, firstOverlap, overlaps } from './coverage';
import { outline } from './scanner';

/** Adds a comment that silences the finding. Undefined where none can stand above it, as within a raw string. */
export function suppressingEdit(
  { ruleId, location }: Finding,
  source: SourceFile,
  rules: readonly RuleMeta[],
): Edit | undefined {
  const { path, text } = source;
  const line = firstLineOfWhole(source, location.line);
  const at = source.lineStart(line);
  const [indent] = /^[ \t]*/.exec(source.lineText(line)) ?? [''];
  const [lineEnd] = /\r\n?|\n/.exec(text) ?? ['\n'];
  const inserted = indent + comment(`strlint-disable-next-line ${ruleId}`, source, at) + lineEnd;
  const moved = { start: location.start + inserted.length, end: location.end + inserted.length };
  const edited = new SourceFile(path, text.slice(0, at) + inserted + text.slice(at));
  const isSilenced = findSuppressions(edited, rules).some(({ ranges }) => {
    const range = ranges.get(ruleId);
    return range && overlaps(range, moved);
  });
  return isSilenced ? { location: source.locate(at, at), text: inserted } : undefined;
}

/** A comment must not split spliced lines, or a catalogue's entry. */
function firstLineOfWhole(source: SourceFile, line: number): number {
  const continues = isCatalogue(source.path) ? /^\s*[^\s#]/ : /\\[ \t]*$/;
  while (line > 1 && continues.test(source.lineText(line - 1))) line--;
  return line;
}

/** A C file with no `//` comment may be for a compiler that has none. */
function comment(words: string, { path, text }: SourceFile, at: number): string {
  if (isCatalogue(path)) return `# ${words}`;
  const { comments } = outline(text);
  const isOldC = /\.[ch]$/.test(path) && !comments.some(({ start }) => text[start + 1] === '/');
  const isInComment = (firstOverlap(comments, { start: at, end: at })?.start ?? at) < at;
  return isOldC && !isInComment ? `/* ${words} */` : `// ${words}`;
}
