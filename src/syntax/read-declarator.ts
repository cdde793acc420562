/** Declarators: the pointers, name, arrays and parameter lists around a base type. */
import { Kind, type Token } from '../preprocessor/token';
import type { Range } from './ast';
import {
  type Declarator,
  type FunctionSyntax,
  type Parameter,
  type TypeSyntax,
  UNKNOWN_SYNTAX,
} from './declaration';
import { isName, Keyword, keywordOf, looksLikeMacro, startsType } from './keywords';
import { isTrailingMacro, readSpecifiers } from './read-specifiers';
import { nextComma, skipAttributes, splitList } from './scan';
import { TokenReader } from './token-reader';

/** Where a declarator stands decides how to read `name(x)`: in C++ it may be a variable with arguments. */
export type Context = 'file' | 'member' | 'block' | 'parameter';

const ATTRIBUTE_MACRO =
  /unused|attr|align|guard|deprec|section|weak|clean|free|packed|init|mostly|api|used|progmem|^_at_$/i;

export function readDeclarator(reader: TokenReader, base: TypeSyntax, context: Context): Declarator {
  const declarator: Declarator = {
    tokens: reader.tokens,
    from: reader.at,
    to: reader.at,
    name: undefined,
    bindings: undefined,
    type: base,
    init: undefined,
    direct: false,
    bitWidth: undefined,
    attributes: reader.attributes,
  };
  readShape(reader, declarator, context);
  declarator.to = Math.min(reader.at, reader.end);
  return declarator;
}

function readShape(reader: TokenReader, declarator: Declarator, context: Context): void {
  declarator.type = readPointers(reader, declarator.type);
  reader.accept('...');
  const inner = reader.is(Kind.OpenParen) && isNested(reader, context) ? reader.group() : undefined;
  if (!inner && reader.is(Kind.OpenBracket) && isAuto(declarator.type) && context !== 'parameter') {
    declarator.bindings = splitList(reader.group(), true).map((item) => item.tokens[item.from]);
  } else if (!inner) declarator.name = reader.name();
  declarator.type = readSuffixes(reader, declarator.type, inner ? 'parameter' : context);
  if (inner) readShape(reader.nested(inner), declarator, 'parameter');
}

function isAuto(type: TypeSyntax): boolean {
  return (
    type.kind === 'auto' ||
    (type.kind === 'const' ? isAuto(type.of) : type.kind === 'reference' && isAuto(type.to))
  );
}

function readPointers(reader: TokenReader, base: TypeSyntax): TypeSyntax {
  let type = base;
  for (reader.passAttributes(); reader.token; reader.passAttributes()) {
    const { token } = reader;
    if (token.text === '*' || token.text === '^') type = { kind: 'pointer', to: type };
    else if (token.text === '&' || token.text === '&&') type = { kind: 'reference', to: type };
    else if (keywordOf(token) === Keyword.Qualifier)
      type = token.text.includes('const') ? { kind: 'const', of: type } : type;
    else if (token.text === '::' && reader.textAt(reader.at + 1) === '*') type = UNKNOWN_SYNTAX;
    else if (!isName(token) || !precedesName(reader, token)) break;
    reader.at++;
  }
  return type;
}

/** An unseen macro such as `WINAPI`, or the class of a pointer to member. */
function precedesName(reader: TokenReader, token: Token): boolean {
  const at = skipAttributes(reader.tokens, reader.at + 1, reader.end);
  if (reader.textAt(at) === '*' || (reader.textAt(at) === '::' && reader.textAt(at + 1) === '*')) return true;
  return isName(reader.tokenAt(at)) && looksLikeMacro(token) && !isTrailingMacro(reader, token, at);
}

/** `(*name)` or `(name)`, rather than a parameter list. */
function isNested(reader: TokenReader, context: Context): boolean {
  const at = skipAttributes(reader.tokens, reader.at + 1, reader.end);
  if (/^[*&^]/.test(reader.textAt(at))) return true;
  if (!isName(reader.tokenAt(at))) return false;
  return context !== 'parameter' || reader.is(Kind.OpenParen, reader.closer() + 1);
}

function readSuffixes(reader: TokenReader, base: TypeSyntax, context: Context): TypeSyntax {
  const sizes: (Range | undefined)[] = [];
  for (reader.passAttributes(); reader.is(Kind.OpenBracket); reader.passAttributes()) {
    const size = reader.group();
    sizes.push(size.from < size.to ? size : undefined);
  }
  if (sizes.length > 0)
    return sizes.reduceRight<TypeSyntax>((of, size) => ({ kind: 'array', of, size }), base);
  if (!reader.is(Kind.OpenParen) || (reader.cpp && holdsArguments(reader, context))) return base;
  const type = readFunction(reader.nested(reader.group()), base);
  readTrailer(reader, type);
  return type;
}

/** In C++, whether the parentheses after a name hold a constructor's arguments. */
function holdsArguments(reader: TokenReader, context: Context): boolean {
  if (context === 'member' || context === 'parameter') return false;
  const close = reader.closer();
  const after = reader.textAt(close + 1);
  if (close === reader.at + 1 || (after !== ',' && after !== ';' && (after !== '' || context === 'file')))
    return false;
  const verdicts = splitList(reader.range(reader.at + 1, close), false).map((item) =>
    isParameter(reader.nested(item)),
  );
  return context === 'block' ? !verdicts.includes(true) : verdicts.includes(false);
}

/** True or false where the tokens tell a parameter from an argument; undefined for `x` or `a * b`. */
function isParameter(reader: TokenReader): boolean | undefined {
  reader.passAttributes();
  const first = reader.token;
  if (first && (startsType(first) || first.text === '...')) {
    return (
      !reader.is(Kind.OpenParen, reader.at + 1) ||
      /^[*&]$/.test(reader.textAt(reader.at + 2)) ||
      keywordOf(first) === Keyword.Typeof
    );
  }
  if (!reader.name()) return false;
  const next = reader.token;
  if (!next) return undefined;
  if (next.kind === Kind.Identifier) return true;
  if (next.kind === Kind.OpenParen)
    return looksLikeMacro(reader.tokens[reader.at - 1]) || reader.textAt(reader.at + 1) === '*'
      ? undefined
      : false;
  if (!/^(?:[*&=[]|&&|\.\.\.)$/.test(next.text)) return false;
  return reader.at + 1 === reader.end ? true : undefined;
}

function readFunction(reader: TokenReader, returns: TypeSyntax): FunctionSyntax {
  const items = splitList(reader.range(reader.at, reader.end), false);
  const last = items.at(-1);
  const variadic = last !== undefined && last.to - last.from === 1 && reader.textAt(last.from) === '...';
  if (variadic || (items.length === 1 && reader.end - reader.at === 1 && reader.text === 'void')) items.pop();
  return {
    kind: 'function',
    returns,
    parameters: items.map((item) => readParameter(reader.nested(item))),
    variadic,
    const: false,
  };
}

function readParameter(reader: TokenReader): Parameter {
  const start = reader.at;
  const { type: base, doubtful } = readSpecifiers(reader);
  const { name, type } = readDeclarator(reader, base, 'parameter');
  let pack = false;
  for (let at = start; at < Math.min(reader.at, reader.end) && reader.cpp; at++) {
    if (reader.is(Kind.OpenParen, at)) break;
    pack ||= reader.textAt(at) === '...' && !/^>/.test(reader.textAt(at + 1));
  }
  if (doubtful) reader.attributes.push({ name: 'doubtful', args: [] });
  return { name: name?.token, type, optional: reader.text === '=', pack, attributes: reader.attributes };
}

/** What follows a parameter list: qualifiers, `noexcept`, a trailing return type, unseen macros. */
function readTrailer(reader: TokenReader, type: FunctionSyntax): void {
  for (reader.passAttributes(); reader.token; reader.passAttributes()) {
    const { token } = reader;
    if (reader.accept('->')) {
      type.returns = readPointers(reader, readSpecifiers(reader).type);
      continue;
    }
    const known =
      /^(?:const|volatile|&&?|noexcept|throw|override|final|try|mutable|constexpr|requires)$/.test(
        token.text,
      );
    if (
      !(known && reader.cpp) &&
      !(isName(token) && looksLikeMacro(token) && !isName(reader.tokenAt(reader.at + 1)))
    )
      return;
    type.const ||= token.text === 'const';
    reader.at++;
    if (reader.is(Kind.OpenParen)) reader.group();
  }
}

/** Reads what follows a declarator up to the next comma: a bit-field's width, an initialiser. */
export function readInitializer(reader: TokenReader, declarator: Declarator): void {
  while (isName(reader.token)) {
    // An unseen macro after the name is mostly an attribute, but may be a `[]`.
    if (declarator.type.kind !== 'function' && !ATTRIBUTE_MACRO.test(reader.text))
      declarator.type = UNKNOWN_SYNTAX;
    reader.at++;
    if (reader.is(Kind.OpenParen)) reader.group();
    reader.passAttributes();
  }
  const start = reader.at;
  const end = nextComma(reader.tokens, start, reader.end, true);
  if (reader.text === ':') declarator.bitWidth = reader.range(start + 1, end);
  else if (reader.text === '=' && declarator.type.kind !== 'function')
    declarator.init = reader.range(start + 1, end);
  else if (reader.is(Kind.OpenParen) || reader.is(Kind.OpenBrace)) {
    declarator.init = reader.range(start, reader.closer() + 1);
    declarator.direct = true;
  }
  reader.at = declarator.to = Math.max(declarator.from, Math.min(end, reader.end));
}

/** A type with no name, as in a cast or a template argument. Unknown if the range holds anything else. */
export function readTypeName(range: Range): TypeSyntax {
  const reader = new TokenReader(range);
  const base = readReturnType(reader) ?? readSpecifiers(reader).type;
  const { type } = readDeclarator(reader, base, 'parameter');
  return reader.at >= reader.end ? type : UNKNOWN_SYNTAX;
}

/** The `T` of `function<T(int)>`. Anywhere else `T(x)` is a call or a constructor. */
function readReturnType(reader: TokenReader): TypeSyntax | undefined {
  const start = reader.at;
  const name = reader.tokens[start - 1]?.text === '<' ? reader.name() : undefined;
  if (name && reader.is(Kind.OpenParen)) return { kind: 'named', candidates: [name] };
  reader.at = start;
  return undefined;
}

/** A lambda's or handler's `(parameters) mutable -> type`. */
export function readSignature(range: Range): FunctionSyntax {
  const reader = new TokenReader(range);
  const type = readFunction(reader.nested(reader.is(Kind.OpenParen) ? reader.group() : reader.range(0, 0)), {
    kind: 'auto',
  });
  readTrailer(reader, type);
  return type;
}
