/** Which tokens any rule could report something at. Code with none is never parsed. */
import type { Name } from '../../preprocessor/name';
import { closerOf, Flag, isMemberAccess, Kind, type Token } from '../../preprocessor/token';
import { entryHoldsLiteral } from '../../semantics/flow/literal-holders';
import { assignedName } from '../../semantics/flow/sketch-sources';
import { libraryFunction } from '../../semantics/library';
import type { Program } from '../../semantics/program';
import { isCharacter, isStdString } from '../../semantics/types';
import type { Node, Range } from '../../syntax/ast';
import { Keyword, keywordOf } from '../../syntax/keywords';
import { tokensOf, withParens } from '../../syntax/nodes';
import type { Entry } from '../../syntax/outline';
import {
  clearsOneObject,
  isHarmlessHolder,
  isHarmlessText,
  isPlainText,
  mayGiveNumberToString,
  measuresNoPointer,
} from './harmless';
import { plainFormatCall } from './readers';
import { mayTakeMore, mightTakeMore } from './variadic';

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

/** Where a name matters, as bits. */
enum Matters {
  Nowhere = 0,
  Called = 1,
  /** It may stand for a literal. */
  AsHolder = 2,
  Anywhere = 4,
  /** As a member function, which a string class has. */
  AsMember = 8,
  /** Before `::`: it is a class whose members may stand for literals. */
  AsQualifier = 16,
}

/** What a pass over a function has found. */
interface Found {
  /** A name that is given a literal matters wherever it is used afterwards. */
  holders: Name[];
  /** One of them is given it in a loop. */
  isCarried: boolean;
  /** The names of its `va_list`s. */
  lists: Set<Name | undefined>;
}

let searches = 0;

export class Relevance {
  private readonly search = ++searches;

  constructor(private readonly program: Program) {}

  /** The indexes of a function's marked tokens. Undefined if it must be parsed whole, as when a watched expansion spans statements. */
  marksOf(entry: Entry, wanted: ((range: Range) => boolean) | undefined): number[] | undefined {
    const found: Found = { holders: [], lists: new Set(), isCarried: false };
    let marks = this.scan(entry, found);
    // In a loop, a use comes after the assignments below it too.
    if (marks && found.isCarried) marks = this.scan(entry, found);
    if (!marks) return undefined;
    if (found.lists.size > 0) return withUsesOf(found.lists, marks, entry);
    const isLinked = (name: Name): boolean =>
      found.holders.includes(name) ||
      (name.mattersIn === this.search && (name.matters & (Matters.AsHolder | Matters.Anywhere)) !== 0) ||
      libraryFunction(name.text) !== undefined;
    return wanted && !this.program.cpp ? withoutUnwanted(marks, entry, wanted, isLinked) : marks;
  }

  private scan(entry: Entry, found: Found): number[] | undefined {
    const { tokens, from, to, bodyAt } = entry;
    const { program } = this;
    const { cpp } = program;
    const { holders, lists } = found;
    const marks: number[] = [];
    let assigned: Name | undefined;
    let loopEnd = 0;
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
          if (callee?.keyword === 0 && (assigned || cpp || this.matters(callee))) {
            assigned = at < bodyAt ? callee : receiverInCall(tokens, at, assigned);
            if (TAKES_LIST.test(callee.text)) lists.add(tokens[at + 1].name);
          }
        } else if (kind === Kind.OpenBrace) {
          if (cpp && tokens[at - 2]?.text === '*') assigned = tokens[at - 1].name;
        } else if (kind === Kind.Operator) {
          if (text === ':' && isLabel(tokens, at - 1)) loopEnd = to;
          if (text === '=') assigned = assignedName(tokens, at);
          if (cpp && (text === '=' || text === '+=') && mayGiveNumberToString(entry, at)) marks.push(at);
        } else if (kind <= Kind.String && isText(tokens, at)) {
          givesText = tokens[at - 2]?.text !== 'sizeof';
          this.markText(entry, at, marks);
        }
      } else if (name.keyword !== 0 && keywordOf(tokens[at]) !== Keyword.None) {
        if (
          text === 'sizeof' &&
          maySizePointer(tokens, at) &&
          (cpp || !measuresNoPointer(entry, at, program))
        )
          marks.push(at);
        else if (keywordOf(tokens[at]) === Keyword.Typeof && tokens[at + 1].kind === Kind.OpenParen)
          at = closerOf(tokens, at + 1, to);
        else if (at >= loopEnd && keywordOf(tokens[at]) === Keyword.Statement) loopEnd = endOfLoop(entry, at);
      } else if (holders.length > 0 && holders.includes(name)) {
        givesText = true;
        if (!isHarmlessHolder(tokens, at, program)) marks.push(at);
      } else if (!isDataMember(tokens, at)) {
        const matters = this.matters(name);
        if (matters !== Matters.Nowhere && this.mattersHere(entry, at, matters)) marks.push(at);
        givesText = standsForText(tokens, at, matters);
      }
      if (!givesText || !assigned || holders.includes(assigned)) continue;
      if (holders.push(assigned) > MOST_HOLDERS) return undefined;
      if (at < loopEnd) found.isCarried = true;
    }
    return marks;
  }

  /** A format that is just plain text is no rule's business, nor then is its call. */
  private markText(entry: Entry, at: number, marks: number[]): void {
    const { program } = this;
    if (program.cpp || !isPlainText(entry.tokens[at])) return void marks.push(at);
    if (isHarmlessText(entry, at, program)) return;
    const callee = plainFormatCall(entry.tokens, at, program);
    if (callee === undefined) marks.push(at);
    else if (marks.at(-1) === callee) marks.pop();
  }

  private matters(name: Name): Matters {
    if (name.mattersIn !== this.search) {
      name.matters = this.judge(name);
      name.mattersIn = this.search;
    }
    return name.matters;
  }

  private judge(name: Name): Matters {
    const { program } = this;
    const entries = program.find(name, isNotable);
    let matters = (name.mattersAlone ??= judgeSpelling(name.text));
    if (program.setting.formats.mayBeConfigured(name.text)) matters |= Matters.Called;
    for (const entry of entries) {
      if (mayTakeMore(entry, name, program)) matters |= Matters.Called;
      if (entryHoldsLiteral(entry))
        matters |= definesTypeOnly(entry) ? Matters.AsQualifier : Matters.AsHolder;
    }
    return matters;
  }

  private mattersHere(entry: Entry, at: number, matters: Matters): boolean {
    const { tokens } = entry;
    const { program } = this;
    if (matters & Matters.Anywhere) return true;
    if (matters & Matters.AsMember && program.cpp && tokens[at + 1].kind === Kind.OpenParen) return true;
    if (matters & Matters.Called && isCalled(tokens, at) && !clearsOneObject(entry, at)) return true;
    return standsForText(tokens, at, matters) && !isHarmlessHolder(tokens, at, program);
  }
}

function isNotable(entry: Entry, name: Name): boolean {
  return entryHoldsLiteral(entry) || mightTakeMore(entry, name);
}

function standsForText(tokens: readonly Token[], at: number, matters: Matters): boolean {
  return (
    (matters & Matters.AsHolder) !== 0 ||
    ((matters & Matters.AsQualifier) !== 0 && tokens[at + 1].text === '::')
  );
}

/** A class's definition, and not a variable's with a list for its initialiser. */
function definesTypeOnly({ tokens, from, to, bodyAt }: Entry): boolean {
  if (bodyAt >= 0 || !/^(?:struct|class|union|template)$/.test(tokens[from].text)) return false;
  let open = from;
  while (open < to && tokens[open].kind !== Kind.OpenBrace) open++;
  return (
    tokens[open - 1].text !== '=' &&
    closerOf(tokens, open, to) === to - 2 &&
    /^[;}:]$/.test(tokens[to - 3].text)
  );
}

function judgeSpelling(text: string): Matters {
  if (/va_(?:list|start|copy|arg)$/.test(text)) return Matters.Anywhere;
  if (text === 'c_str' || text === 'data') return Matters.AsMember;
  return libraryFunction(text)?.roles.some((role) => 'FSTwu'.includes(role))
    ? Matters.Called
    : Matters.Nowhere;
}

/** If the keyword at `at` starts a loop: an index that is not before its end. Else 0. */
function endOfLoop({ tokens, to }: Entry, at: number): number {
  const { text } = tokens[at];
  if (text !== 'for' && text !== 'while' && text !== 'do') return 0;
  const body = text === 'do' ? at + 1 : closerOf(tokens, at + 1, to) + 1;
  if (body >= to || tokens[body].kind === Kind.Semicolon) return body;
  if (tokens[body].kind !== Kind.OpenBrace) return to;
  const end = closerOf(tokens, body, to);
  return text !== 'do' ? end : tokens[end + 3]?.text === '0' ? 0 : to;
}

function isLabel(tokens: readonly Token[], at: number): boolean {
  return tokens[at].name?.keyword === 0 && at > 0 && /^[;{}]$/.test(tokens[at - 1].text);
}

/** It is not the global of the same name. */
function isDataMember(tokens: readonly Token[], at: number): boolean {
  return (
    isMemberAccess(tokens[at - 1]) && tokens[at + 1].kind !== Kind.OpenParen && tokens[at + 1].text !== '<'
  );
}

/** `f(`, `(f)(`, `(*f)(`, `f[i](` or `f<T>(`. */
function isCalled(tokens: readonly Token[], at: number): boolean {
  let next = at + 1;
  while (tokens[next].kind === Kind.CloseParen && next + 1 < tokens.length) next++;
  const { kind, text, file } = tokens[next];
  return kind === Kind.OpenParen || kind === Kind.OpenBracket || (text === '<' && file.mode.cpp);
}

/**
 * Leaves out the marks of the statements that are not wanted, and whose faults cannot involve another statement: they
 * name nothing that `isLinked`.
 */
function withoutUnwanted(
  marks: number[],
  { tokens, bodyAt, to }: Entry,
  wanted: (range: Range) => boolean,
  isLinked: (name: Name) => boolean,
): number[] {
  const kept: number[] = [];
  for (let from = bodyAt, next = 0; next < marks.length;) {
    let end = from;
    for (; end < to && tokens[end].kind !== Kind.Semicolon; end++)
      if (tokens[end].kind === Kind.OpenParen) end = closerOf(tokens, end, to);
    const first = next;
    while (next < marks.length && marks[next] <= end) next++;
    const statement = { tokens, from, to: Math.min(end + 1, to) };
    if (next > first && (wanted(statement) || tokensOf(statement).some(({ name }) => name && isLinked(name))))
      for (let index = first; index < next; index++) kept.push(marks[index]);
    from = end + 1;
  }
  return kept;
}

/** A `va_list` matters wherever it is used. */
function withUsesOf(lists: Set<Name | undefined>, marks: number[], { tokens, bodyAt, to }: Entry): number[] {
  const all = new Set(marks);
  for (let at = bodyAt; at < to; at++) if (tokens[at].name && lists.has(tokens[at].name)) all.add(at);
  return [...all].sort((a, b) => a - b);
}

const TAKES_LIST = /va_(?:start|copy|arg)$/;
const MOST_HOLDERS = 64;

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

/** Not `sizeof(int)`, `sizeof(struct s)` or `sizeof(*p)`. */
function maySizePointer(tokens: readonly Token[], at: number): boolean {
  let first = at + 1;
  while (tokens[first]?.kind === Kind.OpenParen) first++;
  return tokens[first]?.name?.keyword === 0;
}
