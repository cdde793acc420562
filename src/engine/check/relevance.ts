/** Which tokens any rule could report something at. Code with none is never parsed. */
import type { Name } from '../../preprocessor/name';
import { closerOf, Flag, isCloser, isOpener, Kind, openerOf, type Token } from '../../preprocessor/token';
import { entryHoldsLiteral, holdsLiteral } from '../../semantics/flow/literal-holders';
import { libraryFunction } from '../../semantics/library';
import type { Program } from '../../semantics/program';
import { isCharacter, isStdString } from '../../semantics/types';
import type { Node, Range } from '../../syntax/ast';
import type { TypeSyntax } from '../../syntax/declaration';
import { Keyword, keywordOf } from '../../syntax/keywords';
import { withParens } from '../../syntax/nodes';
import type { Entry } from '../../syntax/outline';

/** It has a literal of the user's, or a watched expansion. */
export function holdsText({ tokens, from, to }: Range): boolean {
  for (let at = from; at < to; at++) if (tokens[at].has(Flag.Watched) || isText(tokens, at)) return true;
  return false;
}

function isText(tokens: readonly Token[], at: number): boolean {
  const { kind, file } = tokens[at];
  if (kind === Kind.String) return file.ownership !== 'system';
  return kind === Kind.Character && tokens[at - 1]?.kind === Kind.OpenBrace;
}

/** Whether a node of a sketch has lost what a rule would need to judge it: the test or loop around it, or an operand. */
export function needsContext(node: Node, program: Program): boolean {
  if (node.kind === 'string') return withParens(node).parent?.kind === 'expression';
  if (node.kind !== 'unary') return assignsNumberToString(node, program);
  const type = node.operator === 'sizeof' ? program.typeOf(node.operand) : undefined;
  return type?.kind === 'pointer' && isCharacter(type.to);
}

function assignsNumberToString(node: Node, program: Program): boolean {
  if (node.kind !== 'assign' || node.right.kind !== 'opaque' || !isStdString(program.typeOf(node.left)))
    return false;
  const { kind } = program.typeOf(program.expression(node.right, program.scopeOf(node.right)));
  return kind === 'integer' || kind === 'floating';
}

let searches = 0;

export class Relevance {
  private readonly search = ++searches;

  constructor(private readonly program: Program) {}

  /** The indexes of a function's marked tokens. Undefined if it must be parsed whole, as when a watched expansion spans statements. */
  marksOf({ tokens, from, to, bodyAt }: Entry): number[] | undefined {
    const { cpp } = this.program;
    const marks: number[] = [];
    // A name that is given a literal matters wherever it is used afterwards.
    const holders: Name[] = [];
    let assigned: Name | undefined;
    for (let at = cpp ? from + 1 : bodyAt; at < to - 1; at++) {
      const { kind, name, flags, text } = tokens[at];
      if (flags & Flag.Watched) {
        if (kind === Kind.Semicolon || kind === Kind.OpenBrace) return undefined;
        marks.push(at);
      }
      let givesText = false;
      if (name === undefined) {
        if (kind === Kind.Semicolon || at === bodyAt) assigned = undefined;
        else if (kind === Kind.OpenParen) {
          const callee = tokens[at - 1].name;
          if (callee?.keyword === 0 && (assigned || this.program.cpp || this.matters(callee)))
            assigned = at < bodyAt ? callee : receiverInCall(tokens, at, assigned);
        } else if (kind === Kind.Operator) {
          if (text === '=') assigned = nameBefore(tokens, at);
          if (cpp && (text === '=' || text === '+=') && !isDeclaratorBefore(tokens, at)) marks.push(at);
        } else if (kind <= Kind.String && (givesText = isText(tokens, at))) this.markText(tokens, at, marks);
      } else if (name.keyword !== 0 && keywordOf(tokens[at]) !== Keyword.None) {
        if (text === 'sizeof' && maySizePointer(tokens, at)) marks.push(at);
        else if (keywordOf(tokens[at]) === Keyword.Typeof && tokens[at + 1].kind === Kind.OpenParen)
          at = closerOf(tokens, at + 1, to);
      } else if ((givesText = holders.length > 0 && holders.includes(name)) || this.matters(name)) {
        if (givesText || this.mattersHere(tokens, at)) marks.push(at);
        givesText ||= assigned !== undefined && holdsLiteral(name, this.program);
      }
      if (givesText && assigned && !holders.includes(assigned) && holders.push(assigned) > MOST_HOLDERS)
        return undefined;
    }
    return marks;
  }

  /** Plain text that a C function only reads is no rule's business, nor is a format that is just such text. */
  private markText(tokens: readonly Token[], at: number, marks: number[]): void {
    const place = this.program.cpp || !isPlainText(tokens[at]) ? undefined : argumentAt(tokens, at);
    const callee = place && tokens[place.callee].name;
    const reader =
      callee && this.program.memo(readerOf, callee, () => readerOf(callee, this.program), undefined);
    const isLast = tokens[at + 1].kind === Kind.CloseParen;
    if (
      !place ||
      !reader?.reads[place.index] ||
      (reader.variadic && !(isLast && place.index === reader.reads.length - 1))
    )
      marks.push(at);
    else if (reader.variadic && marks.at(-1) === place.callee) marks.pop();
  }

  private matters(name: Name): boolean {
    if (name.mattersIn !== this.search) {
      name.matters = this.judge(name);
      name.mattersIn = this.search;
    }
    return name.matters;
  }

  private judge(name: Name): boolean {
    if (libraryFunction(name.text)?.roles.some((role) => 'FSTwu'.includes(role))) return true;
    if (SUSPECT_NAME.test(name.text) || this.program.setting.formats.mayBeConfigured(name.text)) return true;
    return this.program.find(name).some((entry) => isVariadic(entry) || entryHoldsLiteral(entry));
  }

  /** A member is not the global of the same name, and `data` is mostly not a string's. */
  private mattersHere(tokens: readonly Token[], at: number): boolean {
    const isMember = tokens[at - 1].text === '->' || tokens[at - 1].text === '.';
    const isCalled = tokens[at + 1].kind === Kind.OpenParen;
    return tokens[at].text === 'data' ? this.program.cpp && isMember && isCalled : !isMember || isCalled;
  }
}

const LONGEST_ARGUMENTS = 60;
const MOST_HOLDERS = 64;
const SUSPECT_NAME = /va_(?:list|start|copy|arg)$|^(?:c_str|data)$/;

/** The name that a literal among the arguments at `open` may end up in. `assigned` gets the call's result. */
function receiverInCall(
  tokens: readonly Token[],
  open: number,
  assigned: Name | undefined,
): Name | undefined {
  const { name, text, file } = tokens[open - 1];
  const action = libraryFunction(text)?.action;
  if (action === 'search') return assigned;
  if (action === 'copy') return tokens[open + 1].name;
  return file.mode.cpp && tokens[open - 2]?.text === '*' ? name : undefined;
}

function isPlainText({ kind, text, flags }: Token): boolean {
  return (
    kind === Kind.String &&
    !(flags & (Flag.Synthetic | Flag.Watched)) &&
    text.length < 500 &&
    /^"(?:[^%{\\]|\\[nrt"'\\])*"$/.test(text)
  );
}

/** If the token is a whole argument of a call by name: the index of that name, and the argument's number. */
function argumentAt(tokens: readonly Token[], at: number): { callee: number; index: number } | undefined {
  const [before, after] = [tokens[at - 1].kind, tokens[at + 1].kind];
  if (
    (before !== Kind.Comma && before !== Kind.OpenParen) ||
    (after !== Kind.Comma && after !== Kind.CloseParen)
  )
    return undefined;
  for (let open = at - 1, index = 0; open > 1 && at - open < LONGEST_ARGUMENTS; open--) {
    const { kind } = tokens[open];
    if (kind === Kind.OpenParen)
      return /^(?:\.|->)$/.test(tokens[open - 2].text) ? undefined : { callee: open - 1, index };
    if (isOpener(tokens[open])) break;
    if (kind === Kind.Comma) index++;
    else if (isCloser(tokens[open])) open = openerOf(tokens, open);
  }
  return undefined;
}

/** Which of a function's parameters take a string that it only reads, and does nothing more of interest with. */
function readerOf(name: Name, program: Program): { reads: boolean[]; variadic: boolean } | undefined {
  const library = libraryFunction(name.text);
  if (library)
    return library.action === 'compare' && library.roles.length === 2
      ? { reads: [true, true], variadic: false }
      : undefined;
  const [symbol] = program.namespace('').own(name);
  if (symbol?.kind !== 'function' || program.setting.formats.mayBeConfigured(name.text)) return undefined;
  const { parameters, variadic } = symbol.syntax;
  const reads = parameters.map(({ type }) => type.kind === 'pointer' && type.to.kind === 'const');
  // With an earlier string, that one may be the format.
  return {
    reads: variadic && parameters.slice(0, -1).some(({ type }) => mayBeString(type)) ? [] : reads,
    variadic,
  };
}

function mayBeString(type: TypeSyntax): boolean {
  const target = type.kind === 'pointer' ? type.to : undefined;
  return (target?.kind === 'const' ? target.of : target)?.kind === 'builtin';
}

function isDeclaratorBefore(tokens: readonly Token[], sign: number): boolean {
  if (sign < 2) return false;
  const before = tokens[sign - 2];
  const isTypeEnd = before.name
    ? keywordOf(before) <= Keyword.Qualifier
    : before.text === '&' ||
      before.text === '>' ||
      (before.text === '*' && tokens[sign - 3]?.name !== undefined);
  return tokens[sign - 1].name !== undefined && isTypeEnd;
}

/** Not `sizeof(int)`, `sizeof(struct s)` or `sizeof(*p)`. */
function maySizePointer(tokens: readonly Token[], at: number): boolean {
  let first = at + 1;
  while (tokens[first]?.kind === Kind.OpenParen) first++;
  return tokens[first]?.name?.keyword === 0;
}

function nameBefore(tokens: readonly Token[], at: number): Name | undefined {
  let before = at - 1;
  for (let depth = 0; before > 0 && (depth > 0 || !tokens[before].name); before--) {
    depth +=
      tokens[before].kind === Kind.CloseBracket ? 1 : tokens[before].kind === Kind.OpenBracket ? -1 : 0;
  }
  return tokens[before]?.name;
}

/** Its head, or for a class any member's, has `...` or a `va_list`. */
function isVariadic(entry: Entry): boolean {
  if (entry.variadic === undefined) {
    const { tokens, from, to, bodyAt } = entry;
    const end = bodyAt < 0 ? to : bodyAt;
    let at = from;
    while (at < end && tokens[at].text !== '...' && !tokens[at].text.endsWith('va_list')) at++;
    const isType = end - from > 2 && tokens[end - 2].kind === Kind.CloseBrace && !tokens[from].file.mode.cpp;
    entry.variadic = at < end && !isType;
  }
  return entry.variadic;
}
