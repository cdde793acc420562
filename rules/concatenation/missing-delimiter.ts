import {
  calleeName,
  closest,
  Flag,
  isCharacterConstant,
  LITERAL,
  type Node,
  type Program,
  quote,
  type Rule,
  type StringExpr,
} from '../../src/engine/rule-api';

const CONVERSION = String.raw`%[-.*\d]*(?:hh?|ll?|z)?[sdcu]`;
const OPENS_QUOTE = new RegExp(
  String.raw`(?<=^|[a-z:,] |[a-z][=(])(['"\x60])(?:${CONVERSION}|--[a-z-]+)(?!\1)(?=[ .,:;!?)\n'"]|$)`,
);
const CLOSES_QUOTE = new RegExp(String.raw`(?<=[a-z:] |[a-z]=)${CONVERSION}(['"])(?=[ .,:;!?)\n]|$)`);
const APOSTROPHE = /(?<=\p{L})'(?=(?:s|t|re|ve|ll|d|m)\b)/gu;
/** A parenthesis that is quoted, or is part of a smiley, a list's label or a range. */
const UNPAIRED_BY_DESIGN =
  /(['"`])[()]\1|[:;]-?[()]|(?:^|[\s:])\w{1,2}\) |\s[()](?:\s|$)|[[(][^()[\]]*(?:,|\.\.)[^()[\]]*[\])](?<!\([^[]*\)|\[[^(]*\])|paren/i;
/** A function of such a name takes a whole message. */
const REPORTER = /log|err|warn|die|fatal|fail|panic|exception/i;
const USAGE_OPTION = /\[--?[a-zA-Z]/g;

export default {
  id: 'missing-delimiter',
  family: 'concatenation',
  level: 'warning',
  summary: 'A message opens a quotation mark or a bracket and never closes it, or the other way round.',
  explanation:
    'In `"cannot open \'%s"` the name that is shown has a quotation mark on one side only. A usage text whose `[` and `]` do not pair up misleads its reader about what is optional.',
  examples: {
    language: 'c',
    wrong: '#include <stdio.h>\nvoid f(const char *path) { printf("cannot open \'%s\\n", path); }',
    right: '#include <stdio.h>\nvoid f(const char *path) { printf("cannot open \'%s\'\\n", path); }',
  },
  exceptions: [
    'A message that is put together from several literals of one function, whose marks pair up between them.',
    'A parenthesis that is quoted, or belongs to a smiley, a numbered list or a range.',
    'A mark that is followed by a piece that `#` has made.',
    'Apostrophes, and text that is not prose.',
  ],
  wakes: [LITERAL],
  checks: {
    string(node, { program, report }) {
      const { value, complete } = node.literal;
      if (value.length < 12 || !/['"`[()]/.test(value) || !complete) return;
      const lone = loneQuote(value) ?? loneBracket(value) ?? wrongCloser(value) ?? loneParenthesis(node);
      if (
        !lone ||
        node.literal.pieces.some(({ token, offset }) => offset > lone.at && token.has(Flag.Synthetic)) ||
        isPairedElsewhere(node, lone, program)
      )
        return;
      report({
        at: node.literal.characters(lone.at, lone.at + 1),
        cause: [node],
        message: `this ${quote(value[lone.at])} is never ${lone.opens ? 'closed' : 'opened'}`,
        help: 'add the other one, or remove this one',
      });
    },
  },
} satisfies Rule;

interface Lone {
  at: number;
  opens: boolean;
  /** Whether another text has such a mark to spare. */
  hasSpare(text: string): boolean;
}

function count(text: string, mark: string): number {
  return text.split(mark).length - 1;
}

function isProse(text: string): boolean {
  return /[A-Za-z]{2} [a-z]{2}/.test(text) && !/[{}<>=|$\\]/.test(text);
}

function loneQuote(text: string): Lone | undefined {
  const opening = OPENS_QUOTE.exec(text);
  const match = opening ?? CLOSES_QUOTE.exec(text);
  if (!match || !(isProse(text.replaceAll('=', ' ')) || /^[A-Za-z ]{4,}: ['"]%s\n?$/.test(text)))
    return undefined;
  const mark = match[1] === '`' ? "'" : match[1];
  const marksIn = (other: string): number =>
    count(
      other.replace(APOSTROPHE, (all, at: number) => (other[at - 2] === '%' ? all : '')),
      mark,
    ) + (mark === "'" ? count(other, '`') : 0);
  const hasSpare = (other: string): boolean =>
    marksIn(other) % 2 === 1 && !OPENS_QUOTE.test(other) === Boolean(opening);
  const at = opening ? match.index : match.index + match[0].length - 1;
  return marksIn(text) % 2 === 1 ? { at, opens: opening !== null, hasSpare } : undefined;
}

function unpaired(text: string, open: string, close: string): Lone | undefined {
  const opened: number[] = [];
  const hasSpare = (other: string): boolean =>
    Math.sign(count(other, open) - count(other, close)) ===
    -Math.sign(count(text, open) - count(text, close));
  if (Math.abs(count(text, open) - count(text, close)) !== 1) return undefined;
  for (let at = 0; at < text.length; at++) {
    if (text[at] === open) opened.push(at);
    else if (text[at] === close && opened.pop() === undefined) return { at, opens: false, hasSpare };
  }
  return { at: opened[0], opens: true, hasSpare };
}

/** In a usage text. */
function loneBracket(text: string): Lone | undefined {
  const options = (text.match(USAGE_OPTION)?.length ?? 0) + (text.match(/(?<= )\[<[a-z]/g)?.length ?? 0) * 2;
  const isUsage = options >= (/usage:/i.test(text) ? 1 : 2) && !text.includes('\x1b');
  // The rest of a help text is prose, with lists and smileys.
  const isSynopsis = isUsage && text.split('\n').every((line) => !line.trim() || /[[<]/.test(line));
  if (!isUsage) return undefined;
  const inner = isSynopsis
    ? (unpaired(text, '(', ')') ?? (/ [<>] |[-=]>|[<>]=/.test(text) ? undefined : unpaired(text, '<', '>')))
    : undefined;
  return unpaired(text, '[', ']') ?? inner;
}

/** `[HTTP} failed` and `open (%s] failed`, and a `[%s` in a whole message. */
function wrongCloser(text: string): Lone | undefined {
  const match =
    /(?<=^| )(?:\[(?:[A-Za-z]{2,}|%\w{1,3})[})]|\((?:[A-Za-z]{2,}|%\w{1,3})[}\]])(?= [A-Za-z]|[.:]?\n?$)/.exec(
      text,
    );
  const open = match?.[0][0] ?? '[';
  const lone = unpaired(text, open, open === '[' ? ']' : ')');
  const isInMessage =
    lone?.opens && /^ \[%\w{1,3}(?: [a-z]{2}.*)?\n$/.test(text.slice(lone.at - 1)) && isProse(text);
  return match || isInMessage ? lone : undefined;
}

/** `"failed (error %d\n"` and `"open() failed)"`: a whole message of one line. */
function loneParenthesis(node: StringExpr): Lone | undefined {
  const text = node.literal.value;
  const lone = unpaired(text, '(', ')');
  if (!lone || /\n[^]*\S|[{}$\\]|[,(;]\s*$/.test(text.trimStart()) || UNPAIRED_BY_DESIGN.test(text))
    return undefined;
  // A text that closes a parenthesis may go on from another, unless it starts as a message does.
  const startsMessage = lone.opens || /^(?:[A-Z[]|\w+[(:]|%s: )/.test(text);
  if (!startsMessage || !/[A-Za-z]{3}/.test(text) || !text.trim().includes(' ')) return undefined;
  const isReport = (user: Node): boolean =>
    user.kind === 'call' && REPORTER.test(calleeName(user.callee) ?? '');
  const isReported = node.parent?.kind !== 'binary' && closest(node, isReport) !== undefined;
  const isWhole = isReported
    ? !/[ :=]$/.test(text)
    : text.endsWith('\n') && isProse(text.replace(/[()]/, '').replace(/=.*/, ''));
  return isWhole ? lone : undefined;
}

function isPairedElsewhere(node: StringExpr, { hasSpare }: Lone, program: Program): boolean {
  return program
    .routineAround(node)
    .nodes.some(
      (other) =>
        other !== node &&
        (other.kind === 'string'
          ? hasSpare(other.literal.value)
          : isCharacterConstant(other) && hasSpare(String.fromCharCode(Number(program.constantOf(other))))),
    );
}
