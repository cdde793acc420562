/** What names stand for. Types are worked out when they are first asked for. */
import type { Name } from '../preprocessor/name';
import type { Token } from '../preprocessor/token';
import type { Expr } from '../syntax/ast';
import type { Attribute, Declaration, Declarator, FunctionSyntax, TypeSyntax } from '../syntax/declaration';
import type { Entry } from '../syntax/outline';
import type { Scope } from './scope';
import { type Type, UNKNOWN } from './types';

/** A value that is computed once. Asked for again while it is being computed, it is `fallback`. */
export function lazy<T>(compute: () => T, fallback: T): () => T {
  let started = false;
  let value = fallback;
  return () => {
    if (!started) {
      started = true;
      value = compute();
    }
    return value;
  };
}

interface Declared {
  name: Name;
  token: Token;
}

export type Storage = 'local' | 'parameter' | 'static local' | 'global' | 'member';

export interface Variable extends Declared {
  kind: 'variable';
  storage: Storage;
  type(): Type;
  /** Parsed on demand. */
  init(): Expr | undefined;
  /** Its type as it is written. */
  syntax: TypeSyntax | undefined;
  declaration: Declaration | undefined;
  declarator: Declarator | undefined;
  scope: Scope;
  /** For a local or parameter: it is assigned to after its declaration, or may be. */
  modified: boolean;
}

export interface FunctionSymbol extends Declared {
  kind: 'function';
  syntax: FunctionSyntax;
  declaration: Declaration;
  attributes: Attribute[];
  /** Where it is declared. */
  scope: Scope;
  /** Undefined for a declaration inside a function. */
  entry: Entry | undefined;
}

export interface TypeSymbol extends Declared {
  kind: 'type';
  /** Declared by `struct`, `union`, `class` or `enum`. */
  tag: boolean;
  /** False for a forward declaration. */
  complete: boolean;
  /** A specialisation of the template of this name. */
  specializes?: boolean;
  resolve(args: readonly Type[] | undefined): Type;
}

export interface Enumerator extends Declared {
  kind: 'enumerator';
  type(): Type;
  value(): bigint | undefined;
}

export interface NamespaceSymbol {
  kind: 'namespace';
  name: Name;
  scope: Scope;
}

export type Symbol = Variable | FunctionSymbol | TypeSymbol | Enumerator | NamespaceSymbol;

export function simpleVariable(
  token: Token,
  name: Name,
  scope: Scope,
  storage: Storage,
  type: () => Type,
): Variable {
  return {
    kind: 'variable',
    name,
    token,
    storage,
    scope,
    type: lazy(type, UNKNOWN),
    init: noInitializer,
    syntax: undefined,
    declaration: undefined,
    declarator: undefined,
    modified: false,
  };
}

function noInitializer(): undefined {
  return undefined;
}

export function isLocal({ storage }: Variable): boolean {
  return storage === 'local' || storage === 'parameter';
}
