import { Flag, Kind, quote, type Rule, within } from '../../src/engine/rule-api';

const DRIVE_OR_DOTS = /(?:^|(?<=[ =]|\\"))(?:[A-Za-z]:|%\w{3,}%)(?=\\)|^\.\.?(?=\\)/;
const DEVICE_OR_REGISTRY = /^(?:\\\\[.?]|HKEY_[A-Z_]+|HK(?:LM|CU|CR)|SOFTWARE|Software|SYSTEM)(?=\\)/;
const FIRST_NAME = /^(?:(?:\\{2,4})?[\w.-]{2,}|%s)(?=\\)/;
const SEGMENTS = /^(?:\\{1,2}[\w$*.~%(){}-][\w$*.~%(){} -]*)+(?:\\\\)?(?=$|\\"|\\n$|;| [/-]\w| [A-Za-z]:\\)/;
const EXTENSION = /\.(?:[a-z][a-z\d]{1,3}|[ch*])$/i;
const FOLDER = /^(?:te?mp|tests?|tools?|tables|new|notes|res|resources|release|reports?|root|run|textures)\b/;

export default {
  id: 'unescaped-path',
  family: 'literal',
  level: 'warning',
  summary: 'The backslashes of a Windows path are read as escapes.',
  explanation:
    'In `"C:\\temp\\new.txt"`, `\\t` is a tab and `\\n` a line feed. They are valid escapes, so no compiler warns, and the file is simply not found. Double the backslashes, or use forward slashes.',
  examples: {
    language: 'c',
    wrong: 'const char *log = "C:\\temp\\new.txt";',
    right: 'const char *log = "C:\\\\temp\\\\new.txt";',
  },
  fixes: {
    safe: 'Doubles the backslashes of a path that starts at a drive or a server.',
    unsafe: 'The same for a relative path.',
  },
  exceptions: ['Labels followed by a tab or a line end, such as `"x:\\t"` and `"A:\\n"`.', 'Raw strings.'],
  supersedes: [
    'unknown-escape',
    'unterminated-escape',
    'octal-escape-confusion',
    'hex-escape-overrun',
    'embedded-nul',
  ],
  checks: {
    sourceLiteral({ token, escapes, bodyStart, bodyEnd }, context) {
      if (escapes.length === 0 || token.kind !== Kind.String || token.has(Flag.Unterminated) || bodyEnd > 400)
        return;
      const path = findPath(token.text.slice(bodyStart, bodyEnd));
      if (!path) return;
      const at = within(token, bodyStart + path.start, bodyStart + path.start + path.text.length);
      // The two backslashes that start a network or device path are both meant.
      const escaped = path.text.replace(/\\{1,2}/g, '\\\\').replace(/^\\\\(?!\\)/, '$&$&');
      const first = escapes.find(({ start, text }) => start >= at.from && text !== '\\\\');
      context.report({
        at,
        message: `in the path ${quote(path.text)}, ${quote(first?.text ?? '\\')} is read as an escape, not as a separator and a name`,
        help: `write ${quote(escaped)}, or use forward slashes`,
        fix: { description: 'double the backslashes', safe: path.rooted, changes: [{ at, text: escaped }] },
      });
    },
  },
} satisfies Rule;

function findPath(body: string): { start: number; text: string; rooted: boolean } | undefined {
  const root = DRIVE_OR_DOTS.exec(body) ?? DEVICE_OR_REGISTRY.exec(body) ?? FIRST_NAME.exec(body);
  const tail = root && SEGMENTS.exec(body.slice(root.index + root[0].length).replace(/\\n$/, ''))?.[0];
  if (!root || !tail) return undefined;
  const single = [...tail.matchAll(/(\\{1,2})([^\\]*)/g)]
    .filter((match) => match[1] === '\\')
    .map((match) => match[2]);
  const rooted = /[:%]$/.test(root[0]);
  const found =
    single.length > 0 &&
    (rooted ? isRootedPath(root[0], tail, single) : isRelativePath(root[0], tail, single));
  return found ? { start: root.index, text: root[0] + tail, rooted } : undefined;
}

/** `\tfirst` and `\nNext` may be layout. `\temp`, `\file` and `\Users` are hardly that. */
function isLayout(name: string): boolean {
  return /^(?:[nrt]|[0-7]|x[\da-fA-F]{2}|u[\da-fA-F]{4}|e$)/.test(name) && !FOLDER.test(name);
}

function isRootedPath(root: string, tail: string, single: string[]): boolean {
  const isControl = (name: string): boolean => /^[nrt](?![a-z]|\.[a-z])/.test(name) || name === '0';
  if (single.some(isControl) || (/^\\[ab]$/.test(tail) && !/^[CD]/i.test(root))) return false;
  if (!single.every(isLayout))
    return /^[A-Z%]|^[c-e]:/.test(root) || EXTENSION.test(tail) || single.length > 1;
  const wordy = single.every((name) => /^[a-z][a-z.]\S*$/.test(name));
  return (
    wordy && (EXTENSION.test(tail) || tail.startsWith('\\\\') || (single.length > 1 && /^[C-F]:/i.test(root)))
  );
}

/** With no drive to go by, it takes a file's extension and names that make sense only with their first letter. */
function isRelativePath(root: string, tail: string, single: string[]): boolean {
  if (DEVICE_OR_REGISTRY.test(root + tail)) return !single.every(isLayout);
  if (/[ *(){}%$]/.test(tail) || !single.every((name) => /^[a-zA-Z][\w.-]/.test(name))) return false;
  const dotted = /^\.\.?$/.test(root);
  const named = single.some((name) => !isLayout(name));
  return dotted ? named || EXTENSION.test(tail) : named && EXTENSION.test(tail) && !EXTENSION.test(root);
}
