/** The part of a declaration before its declarators. Any name in it that is not the type is an unseen macro. */
import { closerOf, Kind, type Token } from '../preprocessor/token';
import type { Range } from './ast';
import {
  type EnumSyntax,
  type QualifiedName,
  type RecordSyntax,
  type TypeSyntax,
  UNKNOWN_SYNTAX,
} from './declaration';
import { isName, Keyword, keywordOf, looksLikeMacro, startsType } from './keywords';
import { skipAttributes, splitList } from './scan';
import type { TokenReader } from './token-reader';

export interface Specifiers {
  words: string[];
  type: TypeSyntax;
  doubtful: boolean;
}

/** An unseen macro of such a name is part of the type beside it. */
const TYPE_MACRO = /(?:^|_)(?:LONG|LONGLONG|SHORT|(?:UN)?SIGNED|PTR|POINTER|STAR|COMPLEX)$/;
const BEFORE_DECLARATOR = new Set(['*', '&', '&&', '^', '...', '::']);

export function readSpecifiers(reader: TokenReader): Specifiers {
  const specifiers: string[] = [];
  const words: string[] = [];
  const candidates: QualifiedName[] = [];
  let type: TypeSyntax | undefined;
  let macros = 0;
  for (reader.passAttributes(); reader.token; reader.passAttributes()) {
    const { token } = reader;
    const keyword = keywordOf(token);
    if (keyword === Keyword.Tag) type = token.text === 'enum' ? readEnum(reader) : readRecord(reader);
    else if (
      keyword === Keyword.Typeof ||
      (token.text === '_Atomic' && reader.is(Kind.OpenParen, reader.at + 1))
    ) {
      type = readTypeof(reader);
    } else if (keyword !== Keyword.None && startsType(token)) {
      (keyword === Keyword.Type ? words : specifiers).push(token.text.replace(/^__(const|signed)_*$/, '$1'));
      reader.at++;
      if (token.text === 'extern' && reader.is(Kind.String)) reader.at++;
      else if (token.text === 'explicit' && reader.is(Kind.OpenParen)) reader.group();
    } else {
      const start = reader.at;
      const name = reader.name();
      const typed =
        type !== undefined || words.length > 0 || candidates.some((other) => !looksLikeMacro(other.token));
      const role = name ? roleOf(reader, name, typed, candidates.length + macros > 0) : 'declarator';
      if (!name || role === 'declarator') {
        reader.at = start;
        break;
      }
      if (role === 'type') candidates.push(name);
      else {
        macros++;
        reader.group();
      }
      if (/^_+(?:Printf|Scanf|Scanf_s|format)_/.test(name.last.text))
        reader.attributes.push({ name: name.last.text, args: [] });
    }
  }
  const doubtful = macros + candidates.length > (type || words.length > 0 ? 0 : 1);
  type ??= plainType(words, candidates);
  return {
    words: specifiers,
    type: specifiers.includes('const') ? { kind: 'const', of: type } : type,
    doubtful,
  };
}

function plainType(words: string[], candidates: QualifiedName[]): TypeSyntax {
  const types = words.filter((word) => word !== 'auto' && word !== '__auto_type');
  if (types.length === 0 && words.length > 0 && candidates.length === 0) return { kind: 'auto' };
  if (types.length === 0) return candidates.length > 0 ? { kind: 'named', candidates } : UNKNOWN_SYNTAX;
  // In `unsigned LONG_LONG x` and `long INT x`, the unseen macro is part of the type.
  const open = candidates.length > 0 && types.every((word) => /^(?:(?:un)?signed|long)$/.test(word));
  const isChanged = candidates.some(({ last }) => TYPE_MACRO.test(last.text));
  return open || isChanged ? UNKNOWN_SYNTAX : { kind: 'builtin', words: types };
}

/** The reader stands after `name`. `typed`: the type has been seen; `preceded`: at least something like it has. */
function roleOf(
  reader: TokenReader,
  name: QualifiedName,
  typed: boolean,
  preceded: boolean,
): 'type' | 'macro' | 'declarator' {
  if (/^(?:operator\b|~)/.test(name.last.text)) return 'declarator';
  const at = skipAttributes(reader.tokens, reader.at, reader.end);
  const next = reader.tokenAt(at);
  if (next?.kind === Kind.OpenParen) {
    const after = reader.tokenAt(reader.closer(at) + 1);
    if (
      after?.kind === Kind.OpenParen ||
      (after?.kind === Kind.OpenBracket && !reader.is(Kind.OpenBracket, reader.closer(at) + 2))
    )
      return 'type';
    if (!typed && /^[*&]$/.test(reader.textAt(at + 1)) && !looksLikeMacro(name.token)) return 'type';
    return at === reader.at && looksLikeMacro(name.token) && after && continuesHead(after, typed)
      ? 'macro'
      : 'declarator';
  }
  if (
    next &&
    (BEFORE_DECLARATOR.has(next.text) || startsType(next) || next.text === 'operator' || next.text === '~')
  )
    return 'type';
  if (next && isName(next)) return typed && isTrailingMacro(reader, name.token, at) ? 'declarator' : 'type';
  return typed || preceded ? 'declarator' : 'type';
}

/** Whether what follows `MACRO(...)` is more of the declaration's head, rather than what trails a function. */
function continuesHead(after: Token, typed: boolean): boolean {
  if (isName(after)) return !typed || !(looksLikeMacro(after) || /^(?:override|final)$/.test(after.text));
  return after.text === '*' || (startsType(after) && (!typed || keywordOf(after) !== Keyword.Qualifier));
}

/** In `int count UNUSED;` the declared name is not the last one. */
export function isTrailingMacro(reader: TokenReader, name: Token, next: number): boolean {
  return !looksLikeMacro(name) && looksLikeMacro(reader.tokens[next]) && !isName(reader.tokenAt(next + 1));
}

function readTypeof(reader: TokenReader): TypeSyntax {
  const keyword = reader.text;
  reader.at++;
  const operand = reader.is(Kind.OpenParen) ? reader.group() : undefined;
  const qualifies = reader.text === '::' && reader.name() !== undefined;
  return !operand || qualifies || keyword === '_BitInt' ? UNKNOWN_SYNTAX : { kind: 'typeof', operand };
}

/** In `class API Widget final : Base {` the name is `Widget`; in `struct stat info;` it is `stat`. */
function readTagName(reader: TokenReader): QualifiedName | undefined {
  reader.passAttributes();
  const first = reader.name();
  const afterFirst = reader.at;
  if (!first) return undefined;
  let name: QualifiedName | undefined = first;
  while (name && looksLikeMacro(name.token) && reader.text !== 'final') {
    const called = reader.is(Kind.OpenParen);
    if (called) reader.group();
    reader.passAttributes();
    const next = reader.name();
    if (!next && !called) break;
    name = next;
  }
  reader.passAttributes();
  if (reader.text === 'final' || (isName(reader.token) && looksLikeMacro(reader.tokens[reader.at])))
    reader.at++;
  if (name ? reader.is(Kind.OpenBrace) || (reader.cpp && reader.text === ':') : false) return name;
  reader.at = afterFirst;
  return first;
}

function readRecord(reader: TokenReader): RecordSyntax {
  const union = reader.text === 'union';
  reader.at++;
  const name = readTagName(reader);
  const bases: QualifiedName[] = [];
  if (reader.cpp && reader.accept(':')) {
    while (reader.token && !reader.is(Kind.OpenBrace)) {
      const base = reader.name();
      if (base) bases.push(base);
      else if (reader.is(Kind.OpenParen)) reader.group();
      else reader.at++;
    }
  }
  return { kind: 'record', union, name, bases, body: reader.is(Kind.OpenBrace) ? reader.group() : undefined };
}

function readEnum(reader: TokenReader): EnumSyntax {
  reader.at++;
  const scoped = reader.cpp && (reader.accept('class') || reader.accept('struct'));
  const name = readTagName(reader);
  const fixed = reader.text === ':' && !reader.is(Kind.Number, reader.at + 1) && reader.accept(':');
  const underlying = fixed ? readSpecifiers(reader).type : undefined;
  if (!reader.is(Kind.OpenBrace)) return { kind: 'enum', scoped, name, underlying, enumerators: undefined };
  const enumerators: EnumSyntax['enumerators'] = [];
  let gap: Range | undefined;
  for (const item of splitList(reader.group(), true)) {
    const { tokens, to } = item;
    const from = afterUnseenItems(item);
    if (from > item.from) gap = reader.range(item.from, item.from);
    if (from >= to || !tokens[from].name) continue;
    let equals = from;
    while (equals < to && tokens[equals].text !== '=') equals++;
    enumerators.push({ token: tokens[from], value: equals < to ? reader.range(equals + 1, to) : gap });
    gap = undefined;
  }
  return { kind: 'enum', scoped, name, underlying, enumerators };
}

/** Passes the unseen macros that stand for any number of enumerators: `WHEN_WIDE(a,) b`, `ALL_COLOURS(X)`. */
function afterUnseenItems({ tokens, from, to }: Range): number {
  let at = from;
  while (at + 1 < to && isName(tokens[at]) && tokens[at + 1].kind === Kind.OpenParen)
    at = closerOf(tokens, at + 1, to) + 1;
  return at;
}
