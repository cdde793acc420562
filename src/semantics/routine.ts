import type { Block, Node, VariableNode } from '../syntax/ast';
import type { Declaration, Declarator } from '../syntax/declaration';
import type { Entry } from '../syntax/outline';
import { bind, declareParameters } from './bind';
import { templateScope } from './declarations/declare';
import { RecordScope } from './record-scope';
import { resolveType } from './resolve-type';
import { LocalScope, type Scope } from './scope';
import type { Variable } from './symbols';
import { type Type, UNKNOWN } from './types';

/** A piece of code that was parsed as one: a function, or an initialiser. */
export interface Routine {
  root: Node;
  /** Every node, parents first. */
  nodes: Node[];
  scope: Scope;
  parameters: (Variable | undefined)[];
  returnType(): Type;
  /** It had a syntax error. */
  failed: boolean;
}

export function fragmentRoutine(root: Node, scope: Scope, failed: boolean): Routine {
  return bind({ root, nodes: [], scope, parameters: [], returnType: () => UNKNOWN, failed });
}

/** The scope in which the rest of a declarator is looked up: `void Item::show()` sees the members of `Item`. */
export function scopeOfDeclarator(
  { name }: Declarator,
  { templateParameters }: Declaration,
  outer: Scope,
): Scope {
  if (!name) return outer;
  const templated = templateScope(templateParameters, [], outer, name.token);
  if (name.parts.length === 1) return templated;
  const owner = templated.qualifierOf(name);
  return owner ? templateScope(templateParameters, [], owner, name.token) : new LocalScope(templated, true);
}

export function enclosingRecord(scope: Scope | undefined): RecordScope | undefined {
  return !scope || scope instanceof RecordScope ? scope : enclosingRecord(scope.parent);
}

/** `entry` must have a body. */
export function functionRoutine(entry: Entry, outer: Scope): Routine {
  const { declaration, body = entry } = entry;
  const declarator = declaration.declarators.find(({ type }) => type.kind === 'function');
  const syntax = declarator?.type.kind === 'function' ? declarator.type : undefined;
  // With no return type it is a macro such as `TEST(a, b)`, which may make the body a member of anything.
  const unseenHead =
    !syntax ||
    (outer.program.cpp &&
      syntax.returns.kind === 'unknown' &&
      !entry.member &&
      declarator?.name?.parts.length === 1);
  const owner = declarator ? scopeOfDeclarator(declarator, declaration, outer) : outer;
  const scope = new LocalScope(owner, unseenHead);
  const parameters = declareParameters(syntax?.parameters ?? [], scope);
  const parser = outer.program.parser(scope);
  const initializers = declaration.memberInitializers.map((member) => parser.variable(member));
  const root = withInitializers(parser.body(body), initializers, declaration);
  const returnType = (): Type => (syntax ? resolveType(syntax.returns, owner) : UNKNOWN);
  return bind({ root, nodes: [], scope, parameters, returnType, failed: parser.failed });
}

/** A constructor's member initialisers run first, as a statement that declares nothing. */
function withInitializers(body: Block, variables: VariableNode[], head: Declaration): Block {
  if (variables.length === 0) return body;
  const declaration = { ...head, declarators: [], base: { kind: 'unknown' } as const };
  const { tokens, from } = variables[0];
  return {
    ...body,
    from,
    statements: [
      { kind: 'declaration', tokens, from, to: body.from, parent: undefined, declaration, variables },
      body,
    ],
  };
}
