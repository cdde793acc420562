/** The syntax of declarations and types. It does not depend on what names mean, so translation units share it. */
import type { Name } from '../preprocessor/name';
import type { Token } from '../preprocessor/token';
import type { Range } from './ast';

export interface NamePart {
  name: Name;
  /** The text between `<` and `>`. */
  templateArguments: Range | undefined;
}

export interface QualifiedName {
  /** It starts with `::`. */
  global: boolean;
  /** The qualifiers, then the name itself. */
  parts: NamePart[];
  last: Name;
  token: Token;
  /** The index of its first token, which tells what has been declared before it. */
  at: number;
}

export interface RecordSyntax {
  kind: 'record';
  union: boolean;
  name: QualifiedName | undefined;
  bases: QualifiedName[];
  /** Between the braces. */
  body: Range | undefined;
}

export interface EnumSyntax {
  kind: 'enum';
  scoped: boolean;
  name: QualifiedName | undefined;
  underlying: TypeSyntax | undefined;
  /** A value that follows on from an unseen macro's enumerators is an empty range. */
  enumerators: { token: Token; value: Range | undefined }[] | undefined;
}

export interface FunctionSyntax {
  kind: 'function';
  returns: TypeSyntax;
  parameters: Parameter[];
  /** It ends in C's `...`. */
  variadic: boolean;
  /** A `const` member function. */
  const: boolean;
}

export type TypeSyntax =
  | { kind: 'unknown' }
  | { kind: 'auto' }
  | { kind: 'builtin'; words: string[] }
  /** Unseen macros may stand beside the type's name: it is the candidate that names a type. */
  | { kind: 'named'; candidates: QualifiedName[] }
  | { kind: 'typeof'; operand: Range }
  | { kind: 'const'; of: TypeSyntax }
  | { kind: 'pointer'; to: TypeSyntax }
  | { kind: 'reference'; to: TypeSyntax }
  | { kind: 'array'; of: TypeSyntax; size: Range | undefined }
  | RecordSyntax
  | EnumSyntax
  | FunctionSyntax;

/** A GNU or standard attribute, or a SAL annotation, with the underscores and `gnu::` taken off its name. */
export interface Attribute {
  name: string;
  args: string[];
}

export interface Parameter {
  name: Token | undefined;
  type: TypeSyntax;
  optional: boolean;
  /** A template's parameter pack. */
  pack: boolean;
  attributes: Attribute[];
}

export interface Declarator extends Range {
  name: QualifiedName | undefined;
  /** The names of a structured binding. */
  bindings: Token[] | undefined;
  type: TypeSyntax;
  /** After `=`, or with its own braces or parentheses (`direct`). */
  init: Range | undefined;
  direct: boolean;
  bitWidth: Range | undefined;
  attributes: Attribute[];
}

export interface Declaration {
  /** `typedef`, `static`, `extern`, `constexpr` and so on; an alias declaration counts as `typedef`. */
  specifiers: string[];
  /** Names among the specifiers that are not the type: unseen macros, which could stand for `const` or `static`. */
  doubtful: boolean;
  base: TypeSyntax;
  declarators: Declarator[];
  /** Set for a template; empty for an explicit specialisation. */
  templateParameters: (Name | undefined)[] | undefined;
  /** `using a::b`, `using namespace a`, `namespace alias = a`. */
  using: { name: QualifiedName; namespace: boolean; alias: Name | undefined } | undefined;
  /** A constructor's `: a(x), b{y}`. */
  memberInitializers: Declarator[];
}

export const UNKNOWN_SYNTAX: TypeSyntax = { kind: 'unknown' };
