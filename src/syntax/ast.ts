/** The syntax tree that semantics and rules see. It refers to tokens, and to nothing of tree-sitter's. */
import type { StringLiteral } from '../literals/string-literal';
import type { Name } from '../preprocessor/name';
import type { Token } from '../preprocessor/token';
import type { Declaration, Declarator, Parameter, QualifiedName, TypeSyntax } from './declaration';

/** `tokens[from, to)`. */
export interface Range {
  tokens: readonly Token[];
  from: number;
  to: number;
}

interface NodeOf<K extends string> extends Range {
  kind: K;
  parent: Node | undefined;
}

export type NameExpr = NodeOf<'name'> & { name: QualifiedName };
export type StringExpr = NodeOf<'string'> & { literal: StringLiteral };
/** A number, a character constant, `true`, `false`, `nullptr` or `this`. */
export type ConstantExpr = NodeOf<'constant'> & { token: Token };
export type ParenExpr = NodeOf<'paren'> & { inner: Expr };
/** Also `sizeof x`, `delete x` and `throw x`. */
export type UnaryExpr = NodeOf<'unary'> & { operator: string; operand: Expr; postfix: boolean };
/** Also the comma operator. */
export type BinaryExpr = NodeOf<'binary'> & { operator: string; left: Expr; right: Expr };
export type AssignExpr = NodeOf<'assign'> & { operator: string; left: Expr; right: Expr };
/** GNU's `a ?: b` has no `whenTrue`. */
export type ConditionalExpr = NodeOf<'conditional'> & {
  test: Expr;
  whenTrue: Expr | undefined;
  whenFalse: Expr;
};
export type CallExpr = NodeOf<'call'> & { callee: Expr; args: Expr[] };
export type MemberExpr = NodeOf<'member'> & { object: Expr; arrow: boolean; name: QualifiedName };
export type IndexExpr = NodeOf<'index'> & { object: Expr; index: Expr };
/** In any spelling; also `va_arg`, which is `reads`. */
export type CastExpr = NodeOf<'cast'> & { type: TypeSyntax; operand: Expr; reads: boolean };
export type SizeofTypeExpr = NodeOf<'sizeof-type'> & { type: TypeSyntax };
/** `{ a, .b = c }`, or the `(a, b)` that initialises a variable or member. */
export type ListExpr = NodeOf<'list'> & { elements: Expr[]; braced: boolean };
/** `field` is set for a single `.field`. */
export type DesignatedExpr = NodeOf<'designated'> & { field: Name | undefined; value: Expr };
/** `(T){...}`, `T{...}`, and with `allocates`, `new T(...)`. */
export type ConstructExpr = NodeOf<'construct'> & {
  type: TypeSyntax;
  init: ListExpr | undefined;
  allocates: boolean;
};
export type LambdaExpr = NodeOf<'lambda'> & {
  captures: Range;
  parameters: Parameter[];
  returns: TypeSyntax | undefined;
  body: Block;
};
export type StatementExpr = NodeOf<'statements'> & { body: Block };
export type GenericExpr = NodeOf<'generic'> & {
  control: Expr;
  choices: { type: TypeSyntax | undefined; value: Expr }[];
};
/** Code that was not parsed. It may do anything to the variables that it names. */
export type OpaqueExpr = NodeOf<'opaque'>;

export type Expr =
  | NameExpr
  | StringExpr
  | ConstantExpr
  | ParenExpr
  | UnaryExpr
  | BinaryExpr
  | AssignExpr
  | ConditionalExpr
  | CallExpr
  | MemberExpr
  | IndexExpr
  | CastExpr
  | SizeofTypeExpr
  | ListExpr
  | DesignatedExpr
  | ConstructExpr
  | LambdaExpr
  | StatementExpr
  | GenericExpr
  | OpaqueExpr;

export type Block = NodeOf<'block'> & { statements: Statement[] };
export type ExpressionStatement = NodeOf<'expression'> & { expression: Expr | undefined };
export type DeclarationStatement = NodeOf<'declaration'> & {
  declaration: Declaration;
  variables: VariableNode[];
};
/** One declarator with its initialiser, or one of a constructor's member initialisers. */
export type VariableNode = NodeOf<'variable'> & { declarator: Declarator; init: Expr | undefined };
/** A condition, which in C++ may declare a variable. */
export type Test = Expr | DeclarationStatement;
export type IfStatement = NodeOf<'if'> & {
  init: Statement | undefined;
  test: Test;
  then: Statement;
  otherwise: Statement | undefined;
};
/** A range-`for` has its variable as `init`, and a `range`. */
export type Loop = NodeOf<'loop'> & {
  testsFirst: boolean;
  init: Statement | Expr | undefined;
  range: Expr | undefined;
  test: Test | undefined;
  step: Expr | undefined;
  body: Statement;
};
export type Switch = NodeOf<'switch'> & { init: Statement | undefined; test: Test; body: Statement };
/** A `case`, `default` or named label. What follows it are its siblings. */
export type Label = NodeOf<'label'> & { name: string };
export type Jump = NodeOf<'jump'> & { keyword: 'break' | 'continue' | 'goto'; label: string };
export type Return = NodeOf<'return'> & { value: Expr | undefined };
export type Try = NodeOf<'try'> & { body: Block; handlers: Handler[] };
export type Handler = NodeOf<'handler'> & { parameters: Parameter[]; body: Block };
/** A statement with a syntax error. It may declare any of its names. */
export type Broken = NodeOf<'broken'>;

export type Statement =
  | Block
  | ExpressionStatement
  | DeclarationStatement
  | IfStatement
  | Loop
  | Switch
  | Label
  | Jump
  | Return
  | Try
  | Broken;

export type Node = Expr | Statement | VariableNode | Handler;
export type NodeOfKind<K extends Node['kind']> = Extract<Node, { kind: K }>;
