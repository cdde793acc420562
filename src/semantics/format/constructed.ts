/** A constructor can take a format too, and is called by `Error e("%d", n);`, `new Error(...)` or `: Base(...)`. */
import type { CallExpr, ListExpr, NameExpr, Node } from '../../syntax/ast';
import type { QualifiedName, TypeSyntax } from '../../syntax/declaration';
import { Kind } from '../../preprocessor/token';
import type { Program } from '../program';
import type { Symbol } from '../symbols';
import { type FormatCall, formatCallOf } from './format-call';

/** The format call that a node makes, in any of the ways to write one. */
export function formatCallAt(node: Node, program: Program): FormatCall | undefined {
  const call =
    node.kind === 'call' ? node : node.kind === 'list' ? constructorCall(node, program) : undefined;
  return call && formatCallOf(call, program);
}

function constructorCall(list: ListExpr, program: Program): CallExpr | undefined {
  const { parent, tokens, from, to, elements } = list;
  if (!program.cpp || (parent?.kind !== 'variable' && parent?.kind !== 'construct')) return undefined;
  if (list.braced && !elements.some((element) => tokens[element.from].kind === Kind.String)) return undefined;
  const name =
    parent.kind === 'construct'
      ? classNameOf(parent.type)
      : program.declared.has(parent)
        ? classNameOf(parent.declarator.type)
        : parent.declarator.name;
  if (!name) return undefined;
  const callee: NameExpr = { kind: 'name', tokens, from: name.at, to: name.at + 1, parent, name };
  const call: CallExpr = {
    kind: 'call',
    tokens,
    from: Math.min(from, name.at),
    to,
    parent,
    callee,
    args: elements,
  };
  const [symbol] = program.symbolsOf(callee);
  const type = symbol?.kind === 'type' ? symbol.resolve(undefined) : undefined;
  return type?.kind === 'record' && type.record.constructors().some(isVariadic) ? call : undefined;
}

function isVariadic(symbol: Symbol): boolean {
  return symbol.kind === 'function' && symbol.syntax.variadic;
}

function classNameOf(type: TypeSyntax): QualifiedName | undefined {
  if (type.kind === 'const') return classNameOf(type.of);
  return type.kind === 'named' ? type.candidates.at(-1) : undefined;
}
