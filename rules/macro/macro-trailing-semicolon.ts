import {
  EXPANSION,
  Flag,
  isCloser,
  isName,
  isOpener,
  Kind,
  looksLikeMacro,
  makerOf,
  originsOf,
  type Rule,
  type Token,
} from '../../src/engine/rule-api';

export default {
  id: 'macro-trailing-semicolon',
  family: 'macro',
  level: 'warning',
  summary: "The `;` that ends a macro's body breaks the code that uses it.",
  explanation:
    'The semicolon is part of every expansion. `return LIMIT + 1;` becomes `return 10; + 1;`, which compiles and returns 10. Inside parentheses, or before an `else`, it is a syntax error that points elsewhere.',
  examples: {
    language: 'c',
    wrong: '#define LIMIT 10;\nint f(void) { return LIMIT + 1; }',
    right: '#define LIMIT 10\nint f(void) { return LIMIT + 1; }',
  },
  exceptions: ['Uses that the semicolon does not harm.'],
  references: { cert: ['PRE11-C'] },
  supersedes: ['macro-precedence', 'multi-statement-macro'],
  wakes: [EXPANSION],
  checks: {
    watchedToken(at, declaration, { report }) {
      const { tokens } = declaration;
      const token = tokens[at];
      const expansion = token.kind === Kind.Semicolon ? makerOf(token) : undefined;
      if (expansion?.type !== 'body' || expansion.macro.body.at(-1)?.start !== token.start) return;
      const isInside = (other: Token | undefined): boolean =>
        other !== undefined && originsOf(other).includes(expansion);
      let start = at;
      while (start > 0 && isInside(tokens[start - 1])) start--;
      const effect = isInside(tokens[at + 1]) ? undefined : effectOf(tokens, start, at);
      if (!effect) return;
      const { name } = expansion;
      report({
        at: name,
        cause: [tokens[at + 1]],
        message: `\`${name.text}\` ends in \`;\`, which ${effect}`,
        help: `remove the \`;\` from the definition of \`${name.text}\``,
        related: [{ at: token, message: 'the semicolon is here' }],
      });
    },
  },
} satisfies Rule;

/** The expansion runs from `start` to its semicolon at `end`. */
function effectOf(tokens: readonly Token[], start: number, end: number): string | undefined {
  const [before, next, afterNext] = [tokens[start - 1], tokens[end + 1], tokens[end + 2]] as (
    Token | undefined
  )[];
  if (!next) return undefined;
  if (next.kind === Kind.Semicolon && afterNext?.text === 'else') return 'parts the `else` from its `if`';
  if (next.kind === Kind.Semicolon && before?.text === 'do') return 'parts the `while` from its `do`';
  if (next.kind === Kind.OpenBrace && isControlHead(tokens, start, end))
    return `leaves the \`${tokens[start].text}\` empty, so the block after it always runs, once`;
  const opener = enclosingOpener(tokens, end);
  if (opener > 0 && tokens[opener].kind !== Kind.OpenBrace)
    return fitsInBrackets(tokens, opener, next) ? undefined : 'ends the statement inside brackets';
  if (opener > 0 && tokens[opener - 1].text === '=') return 'ends the declaration inside its initialiser';
  const startsStatement = !before || /^(?:[;{}):]|else|do)$/.test(before.text);
  const isBinary =
    next.kind === Kind.Comma || (next.kind === Kind.Operator && !/^(?:\+\+|--|::|[*&~!])$/.test(next.text));
  const onSameLine = next.origin !== undefined ? false : !next.has(Flag.LineStart);
  const goesOn =
    isBinary ||
    (!startsStatement && (next.kind === Kind.String || (onSameLine && /^[*&[]$/.test(next.text))));
  return goesOn ? `ends the statement before \`${next.text}\`` : undefined;
}

/** The expansion is just `for (...)`, `while (...)` or `if (...)`, and its semicolon. */
function isControlHead(tokens: readonly Token[], start: number, end: number): boolean {
  return /^(?:for|while|if)$/.test(tokens[start].text) && enclosingOpener(tokens, end - 1) === start + 1;
}

/** The head of a `for` has room for two semicolons, that of an `if` for one, and an unseen macro for any. */
function fitsInBrackets(tokens: readonly Token[], opener: number, next: Token): boolean {
  const owner = tokens[opener - 1];
  if (owner.text === 'for') return semicolonsIn(tokens, opener) <= 2;
  if (owner.text === 'if' || owner.text === 'switch') return next.kind === Kind.Identifier;
  return isName(owner) && looksLikeMacro(owner);
}

function semicolonsIn(tokens: readonly Token[], opener: number): number {
  let count = 0;
  for (let at = opener + 1, depth = 0; at < tokens.length && depth >= 0; at++) {
    depth += isOpener(tokens[at]) ? 1 : isCloser(tokens[at]) ? -1 : 0;
    if (depth === 0 && tokens[at].kind === Kind.Semicolon) count++;
  }
  return count;
}

function enclosingOpener(tokens: readonly Token[], from: number): number {
  for (let at = from - 1, depth = 0, semicolons = 0; at >= 0; at--) {
    if (isCloser(tokens[at])) depth++;
    else if (isOpener(tokens[at]) && depth-- === 0) return at;
    // More semicolons than the head of a `for` has are those of a block.
    else if (depth === 0 && tokens[at].kind === Kind.Semicolon && ++semicolons > 2) break;
  }
  return -1;
}
