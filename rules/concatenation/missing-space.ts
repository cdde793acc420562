import {
  type BinaryExpr,
  endsInNumericEscape,
  type Expr,
  isArithmetic,
  isCharacter,
  isStdString,
  isStorage,
  isTight,
  LITERAL,
  makerOf,
  type Piece,
  type Program,
  quote,
  type Report,
  type Rule,
  type Seam,
  seamsOf,
  spanOf,
  standardName,
  type StringExpr,
  type StringLiteral,
  type Type,
  within,
} from '../../src/engine/rule-api';

const COMMON_WORDS =
  /^(?:a|an|the|and|or|but|not|no|if|is|are|was|were|be|been|has|have|had|can|cannot|could|may|must|should|will|would|do|does|did|to|of|in|on|at|by|for|from|with|without|into|as|that|this|these|which|when|while|because|before|after|than|then|it|its|you|your|all|any|only|please|use|using|file|failed)$/i;
/** Words that neither start nor end a name, so that a value beside one needs a blank. */
const JOINING_WORDS =
  /^(?:the|to|of|for|from|with|than|and|but|is|are|was|were|has|does|not|failed|got|expected|when|while|which|because|before|after|requires?|must|should|will|cannot|into|using)$/;
const SQL_WORDS =
  /^(?:SELECT|FROM|WHERE|AND|OR|ORDER|GROUP|BY|HAVING|LIMIT|JOIN|LEFT|INNER|ON|SET|VALUES|INTO|UNION|AS|TABLE|EXISTS|NOT|NULL|UPDATE|DISTINCT|LIKE|OFFSET|RETURNING)$/;
const PREFIXES = /^(?:un|re|de|pre|sub|dis|mis|con|com|sup|non|inter|multi)$/;
const ENDINGS = /^(?:ing|ed|tion|ions?|ment|ly|ers?|es|s|able|ness|ally|ity|ated?|ive|ous)$/;
/** Units that may stand against their number. */
const UNITS = /(?:bytes?|bits?|secs?|seconds)$/;
const CONVERSION = /^['"`]?%[hlz]*[sdu]['"`]?$/;
const QUOTED = /^(?:'[^']+'|"[^"]+"|`[^`']+[`'])$/;
const IDENTIFIER = /^(?:[a-z]+(?:_[a-z\d]+)+|[A-Z][A-Z\d]+(?:[-_][A-Z\d]+)+)$/;
/** Common words that are also the start or end of longer ones. */
const ALSO_SYLLABLES = /^(?:a|an|or|no|be|do|to|in|on|at|as|it|is|for|the)$/i;

export default {
  id: 'missing-space',
  family: 'concatenation',
  level: 'warning',
  summary: 'Two words are fused where a literal is continued on the next line.',
  explanation:
    'Adjacent literals are joined with nothing between them. When a sentence or a query is wrapped, one of the pieces must hold the blank. So must one of two options in a usage text, and the piece after a `PRIu64`, and a text that `<<` or `+` joins to a value. A line in a table of options needs its newline likewise.',
  examples: {
    language: 'c',
    wrong: 'const char *query = "SELECT id, name"\n                    "FROM users";',
    right: 'const char *query = "SELECT id, name "\n                    "FROM users";',
  },
  exceptions: [
    'Alphabets, encoded data, bytes that are written as escapes, and URLs.',
    'Text that is cut at a fixed width.',
  ],
  strictForms:
    'A comma or a semicolon in prose that the next word follows directly, or a full stop that no capital follows.',
  fixes: { unsafe: 'Adds a blank.' },
  wakes: [LITERAL],
  checks: {
    binary(node, { program, report }) {
      const fused =
        program.cpp && (node.operator === '<<' || node.operator === '+')
          ? fusedOperands(node, program)
          : undefined;
      if (!fused) return;
      report({
        at: fused.at,
        cause: [node],
        message: `no blank stands between this text and what is joined to it, so they read ${quote(fused.text)}`,
        help: 'add a blank between them',
      });
    },
    string(node, context) {
      if (node.literal.pieces.length < 2) return;
      const written = seamsOf(node.literal);
      const seams = written.filter(({ breaksLine }) => breaksLine);
      if (isCutToWidth(seams)) return;
      for (const fault of fusedAtMacros(node.literal, written)) context.report(fault);
      for (const [index, seam] of seams.entries()) {
        if (lacksNewline(seam, seams[index - 1]))
          context.report({
            at: seam.left.token,
            cause: [seam.right.token],
            message: 'no newline ends this line, so the next option follows it on the same one',
            help: 'add `\\n` before the closing quote',
          });
        const fused =
          fusedOptions(seam.left, seam.right, node.literal) ??
          fusedLabel(seam.left, seam.right) ??
          fusedWords(seam, seams);
        if (!fused) continue;
        const { token, bodyEnd } = seam.left;
        context.report({
          at: token,
          cause: [seam.right.token],
          message: `no blank ends this piece or starts the next, so they read ${quote(fused.text)}`,
          help: 'add a blank before the closing quote',
          fix: {
            description: 'add a blank',
            safe: false,
            changes: [{ at: within(token, bodyEnd - 1, bodyEnd), text: ' ', side: 'after' }],
          },
          related: [{ at: seam.right.token, message: 'the text goes on here' }],
          strict: fused.punctuated,
        });
      }
    },
  },
} satisfies Rule;

/** Most lines have one width, and it takes more than one cut inside a word to keep it. */
function isCutToWidth(seams: Seam[]): boolean {
  const even = seams.filter(({ left }) => left.token.text.length === seams[0].left.token.text.length);
  return even.length > seams.length * 0.6 && even.filter(isTight).length > 1;
}

interface Fusion {
  text: string;
  punctuated: boolean;
}

/** `[-v][-o file]`, in a usage text whose other options stand apart. */
function fusedOptions(left: Piece, right: Piece, { value }: StringLiteral): Fusion | undefined {
  const [last, first] = [
    /\[[^[]*\]$/.exec(left.value.slice(-60)),
    /^(?:\[[-<(]|--[a-z])\S*/.exec(right.value),
  ];
  const [apart, fused] = [/\] +[[-]/g, /\]\[/g].map((pattern) => value.match(pattern)?.length ?? 0);
  const isUsage = /\[--?[a-zA-Z]/.test(value) && apart >= fused;
  return last && first && isUsage ? { text: last[0] + first[0], punctuated: false } : undefined;
}

/** Where a macro brings in one of the pieces: options, or a `PRIu64` at the end of a line. */
function fusedAtMacros(literal: StringLiteral, written: Seam[]): Report[] {
  const { pieces, value, complete } = literal;
  if (!complete || written.length === pieces.length - 1) return [];
  return pieces.slice(1).flatMap((right, index) => {
    const left = pieces[index];
    if (makerOf(left.token) === makerOf(right.token)) return [];
    const number = /(?:^| #?|[=:(])(%\d*[lhjzI\d]*[diu])$/.exec(
      value.slice(Math.max(0, right.offset - 12), right.offset),
    )?.[1];
    const word = /^[a-z][a-z']+(?= \S)/.exec(right.value)?.[0] ?? '';
    const [a, b] = [spanOf(left.token), spanOf(right.token)];
    const breaksLine = a.file === b.file && a.file.source.text.slice(a.end, b.start).includes('\n');
    const isWord = COMMON_WORDS.test(word) || /^(?:since|out)$/.test(word);
    const isProse = number && ((isWord && word.length > 2) || (breaksLine && (isWord || word.length > 4)));
    const text = isProse
      ? number + word
      : (fusedOptions(left, right, literal)?.text ?? fusedPhrase(left, right));
    if (!text) return [];
    return {
      at: makerOf(right.token) ? left.token : right.token,
      cause: [left.token, right.token],
      message: `no blank stands between this piece and the macro beside it, so they read ${quote(text)}`,
      help: 'add a blank between them',
    };
  });
}

/** `CLOSE_NAME "failed"`, where the macro ends in a word or in `()`. */
function fusedPhrase(left: Piece, right: Piece): string | undefined {
  const last = /(?: [a-z]{3,}|\w\(\))$/.exec(left.value)?.[0].trim();
  const first = /^[a-z]{3,}(?= |$)/.exec(right.value)?.[0] ?? '';
  return last && makerOf(left.token) && !makerOf(right.token) && COMMON_WORDS.test(first)
    ? last + first
    : undefined;
}

/** The operand that is written just before the right one of a `<<` or a `+`. */
function operandBefore({ left, operator }: BinaryExpr): Expr {
  return left.kind === 'binary' && left.operator === operator ? left.right : left;
}

/** `<< "cannot open the" << name`, `<< count << "of them are lost"`, and two literals in a row. */
function fusedOperands(node: BinaryExpr, program: Program): { at: StringExpr; text: string } | undefined {
  const [left, right] = [operandBefore(node), node.right];
  if (left.kind !== 'string' && right.kind !== 'string') return undefined;
  const last = left.kind === 'string' ? /[A-Za-z]{2} ([a-z]{2,})$/.exec(left.literal.value)?.[1] : undefined;
  const first = right.kind === 'string' ? /^([a-z]{2,}) [a-z]{2}/.exec(right.literal.value)?.[1] : undefined;
  if (last === undefined && first === undefined) return undefined;
  const isText = (type: Type): boolean => isStdString(type) || /stream$/.test(standardName(type) ?? '');
  let head: Expr = node;
  while (head.kind === 'binary' && head.operator === node.operator) head = head.left;
  if (
    ![head, left, right].some((part) =>
      node.operator === '+'
        ? isStdString(program.typeOf(part))
        : part === head && isText(program.typeOf(part)),
    )
  )
    return undefined;
  if (left.kind === 'string' && right.kind === 'string')
    return last && first && areTwoWords(last, first, true) ? { at: left, text: last + first } : undefined;
  const value = left.kind === 'string' ? right : left;
  const type = program.typeOf(value);
  const isValue =
    value.kind !== 'paren' &&
    ((isArithmetic(type) && !isCharacter(type)) || (isStdString(type) && isStorage(value) && value !== head));
  if (!isValue || !JOINING_WORDS.test(last ?? first ?? '')) return undefined;
  return left.kind === 'string'
    ? { at: left, text: `${last}...` }
    : { at: right as StringExpr, text: `...${first}` };
}

function fusedWords({ left, right }: Seam, all: Seam[]): Fusion | undefined {
  const [before, after] = [left.value.slice(-200), right.value.slice(0, 200)];
  const last = /(?:^| )(\S+)$/.exec(before)?.[1];
  const first =
    /^((?:--)?[A-Za-z][A-Za-z']*|[a-z]+(?:_[a-z\d]+)+|[A-Z][A-Z\d]+(?:[-_][A-Z\d]+)+|%[hlz]*[sdu])(?:[ ,:;!?)\n]|\.(?!\w)|$)/.exec(
      after,
    )?.[1];
  if (!last || left.raw || endsInNumericEscape(left)) return undefined;
  if (!first) return besideJoiningWord(before, after);
  const text = last + first;
  if (/\b(?:SELECT|INSERT|UPDATE|DELETE|CREATE|WHERE|FROM)\b/.test(all[0].left.value + before + after)) {
    const fused =
      /^[\w.%]*\w$/.test(last) && /^\w/.test(first) && [first, last].some((word) => SQL_WORDS.test(word));
    return fused ? { text, punctuated: false } : undefined;
  }
  if (wordCount(before) < 2 || wordCount(before) + wordCount(after) < 4) return undefined;
  if (/^[a-z]{2,}[,.;?!]$/.test(last)) {
    const startsSentence = /[.?!]$/.test(last) && /^[A-Z][a-z]+ /.test(after);
    return wordCount(after) >= 3 || startsSentence ? { text, punctuated: !startsSentence } : undefined;
  }
  return areTwoWords(last, first, after.includes(' '))
    ? { text, punctuated: false }
    : besideJoiningWord(before, after);
}

/** A word such as `the` or `with` against a name, a number, an option or a quotation. */
function besideJoiningWord(before: string, after: string): Fusion | undefined {
  const [last, first] = [/ (\S+)$/.exec(before)?.[1], /^\S+/.exec(after)?.[0]];
  if (!last || !first || wordCount(before) < 2 || wordCount(before) + wordCount(after) < 4) return undefined;
  const isFused = JOINING_WORDS.test(last)
    ? /^(?:[A-Z\d]|--[a-z]|['"`(][-%\w]|[a-z]+[._/]\w)/.test(first)
    : JOINING_WORDS.test(first) &&
      after.includes(' ') &&
      /(?:[A-Z\d)]|\w['"`]|^--[a-z-]{2,}[a-z])$/.test(last);
  return isFused ? { text: last + first, punctuated: false } : undefined;
}

/** `"size: %d" "level: %d"`, where the text's other labels stand apart. */
function fusedLabel({ value: before }: Piece, { value: after }: Piece): Fusion | undefined {
  const [last, first] = [
    / [A-Za-z_]{2,}(?:=|: ?)(%\w{1,3})$/.exec(before.slice(-60)),
    /^[A-Za-z_]{2,}(?:=|: ?)(?=%)/.exec(after),
  ];
  return last && first ? { text: last[1] + first[0].trim(), punctuated: false } : undefined;
}

/** A line of a table of options that lacks the newline which the line before it has. */
function lacksNewline({ left, right }: Seam, previous: Seam | undefined): boolean {
  const option = /^[ \t]+--?[A-Za-z][^\n]*(?:\t| {2})\S/;
  return (
    previous?.right === left &&
    previous.left.value.endsWith('\n') &&
    !left.value.includes('\n') &&
    right.value.endsWith('\n') &&
    option.test(left.value) &&
    option.test(right.value)
  );
}

function wordCount(text: string): number {
  return text.match(/(?:^| )[A-Za-z][a-z]+\b/g)?.length ?? 0;
}

function areTwoWords(last: string, first: string, moreFollow: boolean): boolean {
  const isCommon = COMMON_WORDS.test(first) && first.length > 1;
  const startsPhrase = /^[a-z]{5,}$/.test(first) && !UNITS.test(first) && moreFollow;
  // A bare `%s` may stand for the start of a word.
  if (CONVERSION.test(last)) return isCommon || (startsPhrase && last !== '%s');
  if (QUOTED.test(last)) return (isCommon && moreFollow) || startsPhrase;
  if (IDENTIFIER.test(first))
    return (
      /^[A-Za-z]{2,}$/.test(last) && (COMMON_WORDS.test(last) || /^[A-Z]/.test(first) || last.length > 3)
    );
  if (IDENTIFIER.test(last)) return isCommon && moreFollow;
  if (!/^[A-Za-z][a-z']*$|^[A-Z]{2,6}$/.test(last) || PREFIXES.test(last) || ENDINGS.test(first))
    return false;
  // A `%s` may stand for a plural's ending, and a number may be part of a name such as `eth%d`.
  if (CONVERSION.test(first)) return COMMON_WORDS.test(last) && last !== 'file';
  const isWhole = (word: string, other: string): boolean =>
    COMMON_WORDS.test(word) && (!ALSO_SYLLABLES.test(word) || other.length > 3 || COMMON_WORDS.test(other));
  return isWhole(last, first) || isWhole(first, last) || (last.length > 2 && first.length > 2 && moreFollow);
}
