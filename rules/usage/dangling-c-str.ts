import {
  type BorrowedOrigin,
  calleeName,
  type CallExpr,
  certainOrigin,
  closest,
  elementTypeOf,
  encloses,
  type Expr,
  flowAt,
  isLocal,
  LENDERS,
  type Node,
  possibleOrigins,
  type Program,
  returnTypeAt,
  type Rule,
  spelled,
  standardName,
  type Type,
  UNKNOWN,
  type Variable,
  variableOfNode,
  withoutParens,
  withParens,
} from '../../src/engine/rule-api';

export default {
  id: 'dangling-c-str',
  family: 'usage',
  level: 'error',
  summary: 'The result of `c_str()` or `data()` outlives its string.',
  explanation:
    'A temporary string is destroyed at the end of its statement, and a local one at the end of its block. The pointer then refers to freed memory, which often still looks right in tests.',
  examples: {
    language: 'c++',
    wrong:
      '#include <cstdio>\n#include <string>\nvoid f(std::string s) {\n  const char *p = (s + "!").c_str();\n  std::puts(p);\n}',
    right:
      '#include <cstdio>\n#include <string>\nvoid f(std::string s) {\n  const std::string text = s + "!";\n  std::puts(text.c_str());\n}',
  },
  exceptions: [
    'Uses within the same expression.',
    'Strings that are references, members or static.',
    'A result that is copied into another string.',
  ],
  references: { cwe: [416] },
  securitySeverity: 7.5,
  wakes: [spelled(...LENDERS)],
  checks: {
    call(call, { program, report }) {
      const name = calleeName(call.callee);
      if (!LENDERS.includes(name ?? '') || isUsedUp(call, program)) return;
      const origin = certainOrigin(call, program);
      const escape =
        origin?.kind === 'borrowed' && origin.call === call ? escapeOf(origin, program) : undefined;
      if (origin?.kind !== 'borrowed' || !escape) return;
      const owner = origin.owner
        ? `\`${origin.owner.name.text}\`, which is destroyed at the end of its block`
        : 'a temporary, which is destroyed at the end of this statement';
      report({
        at: call,
        cause: [call, escape.at],
        message: `\`${name}()\` points into ${owner}, but the pointer is ${escape.how}`,
        help: 'keep or return the string itself',
        related: encloses(escape.at, call) ? [] : [{ at: escape.at, message: `it is ${escape.how} here` }],
      });
    },
  },
} satisfies Rule;

/** It is only an argument, of a function that neither keeps the pointer nor returns it. */
function isUsedUp(call: CallExpr, program: Program): boolean {
  const { parent } = withParens(call);
  return (
    parent?.kind === 'call' &&
    program.calleeOf(parent).library?.action !== 'search' &&
    !keepsPointer(parent, program)
  );
}

function escapeOf({ call, owner }: BorrowedOrigin, program: Program): { at: Node; how: string } | undefined {
  const flow = flowAt(call, program);
  const holdsIt = (expr: Expr): boolean =>
    possibleOrigins(expr, program).some((origin) => origin.kind === 'borrowed' && origin.call === call);
  const kept = [...(flow?.leftBehind ?? [])].find(
    (origin) => origin.kind === 'borrowed' && origin.call === call,
  );
  const store = kept?.kind === 'borrowed' ? kept.steps.at(-1)?.node : undefined;
  if (store?.kind === 'assign' && outlivesFunction(store.left, program))
    return { at: store, how: 'stored where it outlives that' };
  const statement =
    closest(call, ({ kind }) => /^(?:expression|declaration|return|if|loop|switch)$/.test(kind)) ??
    program.routineAround(call).root;
  const direct = owner ? undefined : directStore(call, program);
  if (direct) return { at: direct, how: 'stored where it outlives that' };
  const lifetime = owner ? blockOf(owner, call) : statement;
  for (const node of program.routineAround(call).nodes) {
    if (node.to < call.from) continue;
    if (
      node.kind === 'return' &&
      node.value &&
      holdsIt(node.value) &&
      borrows(returnTypeAt(node, program)) &&
      ownsFunction(owner, node)
    )
      return { at: node, how: 'returned' };
    if (
      (node.kind === 'name' || node.kind === 'member') &&
      lifetime &&
      node.from >= lifetime.to &&
      holdsIt(node) &&
      !isOnlyTested(node)
    )
      return { at: node, how: 'used after that' };
  }
  return undefined;
}

function borrows(type: Type): boolean {
  return type.kind === 'pointer' || standardName(type) === 'basic_string_view';
}

/** A lambda may return a pointer into a string of the function around it. */
function ownsFunction(owner: Variable | undefined, exit: Node): boolean {
  const lambda = closest(exit, ({ kind }) => kind === 'lambda');
  return !owner || !lambda || (owner.declarator?.from ?? -1) > lambda.from;
}

function blockOf({ declarator }: Variable, use: Node): Node | undefined {
  return (
    declarator &&
    closest(use, ({ kind, from }) => /^(?:block|loop|if)$/.test(kind) && from <= declarator.from)
  );
}

/** A member of `this`, a global, or `*out`. */
function outlivesFunction(target: Expr, program: Program): boolean {
  const plain = withoutParens(target);
  if (plain.kind === 'unary') return program.variableOf(plain.operand)?.storage === 'parameter';
  const variable = program.variableOf(plain);
  if (plain.kind === 'member' && plain.object.kind !== 'constant') return false;
  return variable !== undefined && (!isLocal(variable) || variable.type().reference === true);
}

/** A temporary's pointer that is put straight into something other than a local pointer. */
function directStore(call: CallExpr, program: Program): Node | undefined {
  let value: Expr = call;
  while (
    value.parent?.kind === 'paren' ||
    value.parent?.kind === 'cast' ||
    value.parent?.kind === 'conditional'
  )
    value = value.parent;
  if (value.parent?.kind === 'call') return keepsPointer(value.parent, program) ? value.parent : undefined;
  const holder =
    value.parent?.kind === 'list' && value.parent.elements.length === 1 ? value.parent.parent : value.parent;
  if (holder?.kind === 'variable') {
    const variable = variableOfNode(holder, program);
    return variable && borrows(variable.type()) && (!isLocal(variable) || variable.type().kind === 'record')
      ? holder
      : undefined;
  }
  if (
    holder?.kind !== 'assign' ||
    holder.parent?.kind !== 'expression' ||
    !borrows(program.typeOf(holder.left))
  )
    return undefined;
  const variable = program.variableOf(holder.left);
  return !variable || !isLocal(variable) ? holder : undefined;
}

/** `push_back` on a container of pointers. */
function keepsPointer({ callee }: CallExpr, program: Program): boolean {
  if (callee.kind !== 'member' || !/^(?:push|emplace)_(?:back|front)$/.test(callee.name.last.text))
    return false;
  return borrows(elementTypeOf(program.typeOf(callee.object)) ?? UNKNOWN);
}

function isOnlyTested(use: Expr): boolean {
  const { parent } = withParens(use);
  return (
    (parent?.kind === 'binary' && /^[=!]=$/.test(parent.operator)) ||
    (parent?.kind === 'cast' && parent.parent?.kind === 'expression')
  );
}
