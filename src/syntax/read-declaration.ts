/**
 * Reads one declaration from its tokens. Expressions in it stay ranges, for tree-sitter to parse if they are needed.
 * It never fails: what it cannot read comes out unknown.
 */
import type { Name } from '../preprocessor/name';
import { Kind } from '../preprocessor/token';
import type { Range } from './ast';
import { type Declaration, type Declarator, type FunctionSyntax, UNKNOWN_SYNTAX } from './declaration';
import { isName } from './keywords';
import { type Context, readDeclarator, readInitializer, readTypeName } from './read-declarator';
import { readSpecifiers } from './read-specifiers';
import { splitList, templateCloser } from './scan';
import { TokenReader } from './token-reader';

/** `range` may end in its `;`, and leaves out a function's body. */
export function readDeclaration(range: Range, context: Context): Declaration {
  const reader = new TokenReader(range);
  const declaration: Declaration = {
    specifiers: [],
    doubtful: false,
    base: UNKNOWN_SYNTAX,
    declarators: [],
    templateParameters: readTemplateHead(reader),
    using: undefined,
    memberInitializers: [],
  };
  const inner = reader.nested(
    reader.range(reader.at, range.to - Number(reader.is(Kind.Semicolon, range.to - 1))),
  );
  inner.attributes = reader.attributes;
  if (reader.cpp && (reader.text === 'using' || reader.text === 'namespace')) readUsing(inner, declaration);
  else {
    ({
      words: declaration.specifiers,
      type: declaration.base,
      doubtful: declaration.doubtful,
    } = readSpecifiers(inner));
    readDeclarators(inner, declaration, context, reader);
  }
  return declaration;
}

function readDeclarators(
  bare: TokenReader,
  declaration: Declaration,
  context: Context,
  whole: TokenReader,
): void {
  const shared = bare.attributes;
  while (bare.token) {
    // The declarator is read with the `;` in sight, which tells `T x(y);` from the head of a definition.
    whole.at = bare.at;
    whole.attributes = bare.attributes = [...shared];
    const declarator = readDeclarator(whole, declaration.base, context);
    bare.at = whole.at;
    if (declarator.name || declarator.bindings) declaration.declarators.push(declarator);
    if (declarator.type.kind === 'function' && bare.token && !bare.is(Kind.Comma)) {
      if (bare.cpp) return readMemberInitializers(bare, declaration);
      return readOldStyleParameters(bare, declarator.type);
    }
    readInitializer(bare, declarator);
    bare.at++;
  }
}

function readTemplateHead(reader: TokenReader): (Name | undefined)[] | undefined {
  let parameters: (Name | undefined)[] | undefined;
  for (
    reader.passAttributes();
    reader.cpp && reader.text === 'template' && reader.textAt(reader.at + 1) === '<';
  ) {
    const close = templateCloser(reader.tokens, reader.at + 1, reader.end, false);
    if (close < 0) break;
    const items = splitList(
      reader.range(reader.at + 2, close + Number(reader.textAt(close) === '>>')),
      false,
    );
    parameters = [...(parameters ?? []), ...items.map(templateParameterName)];
    reader.at = close + 1;
    if (reader.accept('requires')) passConstraint(reader);
  }
  return parameters;
}

/** `A<T> && (B || C) && requires(T t) { ... }` */
function passConstraint(reader: TokenReader): void {
  do {
    const isExpression = reader.accept('requires');
    if (reader.is(Kind.OpenParen)) reader.group();
    else if (!isExpression && !reader.name()) reader.at++;
    if (isExpression && reader.is(Kind.OpenBrace)) reader.group();
  } while (['&&', '||', 'and', 'or'].some((operator) => reader.accept(operator)));
}

function templateParameterName({ tokens, from, to }: Range): Name | undefined {
  let end = from;
  while (end < to && tokens[end].text !== '=') end++;
  return end - from > 1 && isName(tokens[end - 1]) ? tokens[end - 1].name : undefined;
}

function readUsing(reader: TokenReader, declaration: Declaration): void {
  const isAlias = reader.text === 'namespace';
  reader.at++;
  const namespace = isAlias || reader.accept('namespace') || reader.accept('enum');
  reader.passAttributes();
  const start = reader.at;
  const name = reader.name();
  if (!name) return;
  reader.passAttributes();
  if (!reader.accept('=')) declaration.using = { name, namespace, alias: undefined };
  else if (isAlias) {
    const target = reader.name();
    declaration.using = target && { name: target, namespace, alias: name.last };
  } else {
    declaration.specifiers = ['typedef'];
    declaration.base = readTypeName(reader.range(reader.at, reader.end));
    declaration.declarators.push({ ...bareDeclarator(reader, start), name, type: declaration.base });
  }
}

function bareDeclarator(reader: TokenReader, at: number): Declarator {
  return readDeclarator(reader.nested(reader.range(at, at)), UNKNOWN_SYNTAX, 'member');
}

function readMemberInitializers(reader: TokenReader, declaration: Declaration): void {
  if (!reader.accept(':')) return;
  for (const item of splitList(reader.range(reader.at, reader.end), false)) {
    const member = reader.nested(item);
    const declarator = { ...bareDeclarator(reader, item.from), name: member.name() };
    readInitializer(member, declarator);
    if (declarator.name && declarator.init) declaration.memberInitializers.push(declarator);
  }
}

/** K&R: `f(a, b) int a; char *b;` */
function readOldStyleParameters(reader: TokenReader, type: FunctionSyntax): void {
  const declared: Declarator[] = [];
  for (let from = reader.at, at = from; at <= reader.end; at++) {
    if (at < reader.end && !reader.is(Kind.Semicolon, at)) continue;
    const part = reader.nested(reader.range(from, at));
    const base = readSpecifiers(part).type;
    do declared.push(readDeclarator(part, base, 'parameter'));
    while (part.accept(','));
    from = at + 1;
  }
  for (const parameter of type.parameters) {
    if (parameter.name || parameter.type.kind !== 'named') continue;
    const { token, last } = parameter.type.candidates[0];
    const match = declared.find((declarator) => declarator.name?.last === last);
    if (match) Object.assign(parameter, { name: token, type: match.type });
  }
}
