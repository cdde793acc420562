/** Makes the symbols of one declaration. */
import type { Name } from '../../preprocessor/name';
import { Kind, type Token } from '../../preprocessor/token';
import { attachment } from '../../source/attachment';
import type { Expr } from '../../syntax/ast';
import {
  type Declaration,
  type Declarator,
  type EnumSyntax,
  type RecordSyntax,
  type TypeSyntax,
  UNKNOWN_SYNTAX,
} from '../../syntax/declaration';
import { tokensOf } from '../../syntax/nodes';
import { type Entry, membersOf } from '../../syntax/outline';
import { enumeratorNamed } from './enums';
import { RecordScope } from '../record-scope';
import { completeType, resolveType } from '../resolve-type';
import { LocalScope, membersOf as scopeOf, type Scope, typeOfSymbols } from '../scope';
import { lazy, simpleVariable, type Storage, type Symbol, type TypeSymbol, type Variable } from '../symbols';
import { withMachineMode } from './target-typedefs';
import { asConst, type Type, UNKNOWN } from '../types';

export function declare(
  declaration: Declaration,
  scope: Scope,
  place: 'global' | 'member' | 'local',
  entry?: Entry,
): Symbol[] {
  const { using, specifiers, declarators } = declaration;
  if (using) return scope.program.guard(() => usingSymbols(declaration, scope), []);
  if (specifiers.includes('friend')) return [];
  const symbols = withNested(declaration, scope).flatMap((each) => tagSymbols(each, scope));
  if (place === 'local') symbols.push(...allEnumerators(declaration, scope));
  for (const declarator of declarators) {
    const { name, type } = declarator;
    if (!name?.token || (name.parts.length > 1 && place !== 'local')) continue;
    const named = { name: name.last, token: name.token };
    if (specifiers.includes('typedef'))
      symbols.push(typedefSymbol(named, isResized(declarator) ? UNKNOWN_SYNTAX : type, declaration, scope));
    else if (type.kind !== 'function')
      symbols.push(variable(named, declarator, declaration, scope, storageOf(specifiers, place)));
    else
      symbols.push({
        kind: 'function',
        ...named,
        syntax: type,
        declaration,
        attributes: declarator.attributes,
        scope,
        entry,
      });
  }
  return symbols;
}

/** GNU attributes can make `int` stand for a vector. */
function isResized({ attributes }: Declarator): boolean {
  return attributes.some(({ name }) => name.endsWith('vector_size') || name === 'ext_vector_type');
}

function storageOf(specifiers: string[], place: 'global' | 'member' | 'local'): Storage {
  if (specifiers.includes('extern')) return 'global';
  if (!specifiers.includes('static') && !specifiers.includes('thread_local')) return place;
  return place === 'local' ? 'static local' : 'global';
}

/** A scope in which a template's parameters stand for `args`, and for unknown types beyond them. */
export function templateScope(
  parameters: Declaration['templateParameters'],
  args: readonly Type[],
  scope: Scope,
  token: Token,
): Scope {
  if (!parameters?.length) return scope;
  const bound = new LocalScope(scope);
  parameters.forEach((name, index) => {
    if (name)
      bound.add({
        kind: 'type',
        name,
        token,
        tag: false,
        complete: true,
        resolve: () => args[index] ?? UNKNOWN,
      });
  });
  return bound;
}

/** The scope that a `using namespace` or `using enum` opens. */
export function importedScope({ using }: Declaration, scope: Scope): Scope | undefined {
  const found = using?.namespace ? scope.resolve(using.name, 'qualifier') : [];
  return found[0]?.kind === 'namespace' ? found[0].scope : scopeOf(typeOfSymbols(found, undefined));
}

function usingSymbols(declaration: Declaration, scope: Scope): Symbol[] {
  const { using } = declaration;
  if (!using || (using.namespace && !using.alias)) return [];
  if (!using.alias) {
    const found = scope.resolve(using.name, 'ordinary');
    // A member of an unseen base hides outer names all the same, and adds overloads.
    const isUnseenMember = found.length === 0 && scope instanceof RecordScope;
    return isUnseenMember
      ? [simpleVariable(using.name.token, using.name.last, scope, 'global', () => UNKNOWN)]
      : [...found];
  }
  const target = importedScope(declaration, scope);
  return target ? [{ kind: 'namespace', name: using.alias, scope: target }] : [];
}

interface Named {
  name: Name;
  token: Token;
}

function typedefSymbol(named: Named, syntax: TypeSyntax, declaration: Declaration, scope: Scope): TypeSymbol {
  const { templateParameters, doubtful } = declaration;
  const resolve = (args: readonly Type[]): Type => {
    const written =
      doubtful && syntax.kind === 'builtin'
        ? UNKNOWN
        : resolveType(syntax, templateScope(templateParameters, args, scope, named.token));
    const type = withMachineMode(written, named.token, declaration, scope.program.target);
    // A class's own typedefs, such as `value_type`, would mean little in a message.
    return scope instanceof RecordScope || templateParameters
      ? type
      : { ...type, aliases: [named.name.text, ...(type.aliases ?? [])] };
  };
  const plain = lazy(() => resolve([]), UNKNOWN);
  return {
    kind: 'type',
    ...named,
    tag: false,
    complete: true,
    resolve: (args) => (args && templateParameters ? resolve(args) : plain()),
  };
}

function variable(
  named: Named,
  declarator: Declarator,
  declaration: Declaration,
  outer: Scope,
  storage: Storage,
): Variable {
  const scope = templateScope(declaration.templateParameters, [], outer, named.token);
  const symbol = simpleVariable(named.token, named.name, scope, storage, () => {
    const type = completeType(declarator, scope, () => symbol.init());
    return declaration.specifiers.includes('constexpr') ? asConst(type) : type;
  });
  symbol.init = lazy<Expr | undefined>(
    () => (declarator.init ? scope.program.variable(declarator, scope).init : undefined),
    undefined,
  );
  symbol.syntax = declarator.type;
  symbol.declaration = declaration;
  symbol.declarator = declarator;
  return symbol;
}

export function tagOf({ base }: Declaration): RecordSyntax | EnumSyntax | undefined {
  const plain = base.kind === 'const' ? base.of : base;
  return plain.kind === 'record' || plain.kind === 'enum' ? plain : undefined;
}

function tagSymbols(declaration: Declaration, scope: Scope): Symbol[] {
  const tag = tagOf(declaration);
  const complete = tag !== undefined && (tag.kind === 'record' ? tag.body : tag.enumerators) !== undefined;
  if (!tag || (!complete && declaration.declarators.length > 0)) return [];
  const symbols: Symbol[] = [];
  if (tag.name?.parts.length === 1) {
    const { last: name, token, parts } = tag.name;
    const { templateParameters } = declaration;
    const resolve = (args: readonly Type[] | undefined): Type => {
      if (tag.kind === 'enum' || !templateParameters)
        return scope.program.definedType(
          (complete ? undefined : definitionOutside(name, scope)) ?? tag,
          scope,
        );
      const bound = instanceArguments(name, args ?? [], scope);
      return new RecordScope(tag, templateScope(templateParameters, bound, scope, token), bound).type;
    };
    // The standard library's specialisations keep the template's interface.
    const specializes = parts[0].templateArguments !== undefined;
    if (!specializes || !/^std\b/.test(scope.path))
      symbols.push({ kind: 'type', name, token, tag: true, complete, specializes, resolve });
  }
  return symbols;
}

/** A declaration; in C also those inside its struct that define tags, since C gives them no nested scope. */
function withNested(declaration: Declaration, scope: Scope): Declaration[] {
  const tag = tagOf(declaration);
  if (tag?.kind !== 'record' || !tag.body || scope.program.cpp) return [declaration];
  const nested = definingMembers(tag).flatMap((member) =>
    scope.program.guard(() => withNested(member.declaration, scope), []),
  );
  return [declaration, ...nested];
}

const definingMembers = attachment((record: RecordSyntax): Entry[] =>
  membersOf(record).filter((member) => tokensOf(member).some(({ kind }) => kind === Kind.OpenBrace)),
);

function unscopedEnums(declaration: Declaration, scope: Scope): EnumSyntax[] {
  return withNested(declaration, scope)
    .map(tagOf)
    .filter((tag): tag is EnumSyntax => tag?.kind === 'enum' && !tag.scoped);
}

/** Outside functions, `declare` leaves enumerators out, and they are asked for by name. */
export function enumeratorsNamed(name: Name, declaration: Declaration, scope: Scope): Symbol[] {
  return tagOf(declaration)
    ? unscopedEnums(declaration, scope).flatMap((tag) => enumeratorNamed(name, tag, scope))
    : [];
}

function allEnumerators(declaration: Declaration, scope: Scope): Symbol[] {
  return unscopedEnums(declaration, scope).flatMap((tag) =>
    (tag.enumerators ?? []).flatMap(({ token }) =>
      token.name ? enumeratorNamed(token.name, tag, scope) : [],
    ),
  );
}

/** The `struct Outer::Inner { ... }` that completes a class declared inside `Outer`. */
function definitionOutside(name: Name, owner: Scope): RecordSyntax | undefined {
  if (!(owner instanceof RecordScope)) return undefined;
  const { program } = owner;
  for (const { declaration, namespace } of program.find(name)) {
    const tag = tagOf(declaration);
    if (tag?.kind !== 'record' || !tag.body || tag.name?.last !== name || declaration.templateParameters)
      continue;
    if (program.namespace(namespace).qualifierOf(tag.name)?.path === owner.path) return tag;
  }
  return undefined;
}

/** `unique_ptr<T[]>` hands out `T *`, like `unique_ptr<T>`. */
function instanceArguments(template: Name, args: readonly Type[], scope: Scope): readonly Type[] {
  const [first] = args;
  return scope.path === 'std' && template.text.endsWith('_ptr') && first?.kind === 'array'
    ? [first.of]
    : args;
}
