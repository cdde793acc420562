/** Finds what reads like a format call in a file's own text, whether or not any configuration compiles it. */
import { parsePrintf } from '../../../formats/printf';
import { isDead } from '../../../literals/source-literal';
import { StringLiteral } from '../../../literals/string-literal';
import type { Directive, LexedFile } from '../../../preprocessor/lexed-file';
import { closerOf, isCloser, isOpener, Kind, type Token } from '../../../preprocessor/token';
import { partitionPoint } from '../../../source/search';
import { isName } from '../../../syntax/keywords';
import { tokensOf } from '../../../syntax/nodes';
import { splitList } from '../../../syntax/scan';

/** How many tokens may stand between a call's `(` and its format. */
const FARTHEST_FORMAT = 100;

/**
 * The names of the calls in which a literal is followed by as many arguments as it has directives. Those in macro
 * definitions, under `#if 0`, and with a literal that `isKnown` are left out.
 */
export function writtenCalls(file: LexedFile, isKnown: (literal: Token) => boolean): Token[] {
  const names = new Set<Token>();
  file.tokens.forEach((token, at) => {
    if (token.kind !== Kind.String || !token.text.includes('%') || isKnown(token)) return;
    const name = isInCode(file, at) ? calleeOf(file.tokens, at) : undefined;
    if (name) names.add(name);
  });
  return [...names];
}

function isInCode(file: LexedFile, at: number): boolean {
  const { directives, tokens } = file;
  const before = partitionPoint(directives.length, (index) => directives[index].from <= at);
  if (before > 0 && at < directives[before - 1].to) return false;
  let branch: Directive | undefined = file.branchAt(tokens[at].start);
  while (branch && !isDead(branch)) branch = branch.parent;
  return !branch;
}

function calleeOf(tokens: readonly Token[], literal: number): Token | undefined {
  const open = enclosingParen(tokens, literal);
  if (open < 1 || !isName(tokens[open - 1])) return undefined;
  const args = splitList({ tokens, from: open + 1, to: closerOf(tokens, open) }, true);
  // A wrapper such as `_("...")`.
  if (args.length === 1) return open === literal - 1 ? calleeOf(tokens, open - 1) : undefined;
  const index = args.findIndex(({ to }) => to > literal);
  if (index < 0) return undefined;
  const { value } = new StringLiteral(tokensOf(args[index]).filter(({ kind }) => kind === Kind.String));
  const { argumentCount } = parsePrintf(value, { os: 'any', wide: false });
  return argumentCount > 0 && argumentCount === args.length - index - 1 ? tokens[open - 1] : undefined;
}

function enclosingParen(tokens: readonly Token[], inside: number): number {
  let depth = 0;
  for (let at = inside - 1; at >= 0 && inside - at < FARTHEST_FORMAT; at--) {
    if (isCloser(tokens[at])) depth++;
    else if (isOpener(tokens[at]) && depth-- === 0) return tokens[at].kind === Kind.OpenParen ? at : -1;
  }
  return -1;
}
