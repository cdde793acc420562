/** What a function that is defined in the translation unit does for its callers. */
import { Kind } from '../../preprocessor/token';
import type { CallExpr, Expr, Node } from '../../syntax/ast';
import { closest, contains, walk, withoutCasts, withoutParens } from '../../syntax/nodes';
import { type Callee, definitionOf, parameterType } from '../calls';
import { writes } from '../library';
import type { Program } from '../program';
import type { Routine } from '../routine';
import { isCharacter, isText, pointee, UNKNOWN } from '../types';
import { entryHoldsLiteral } from './literal-holders';
import { Doubt, type LiteralOrigin, type ParameterOrigin, type Value } from './values';

/** A change to the memory that `pointer` points to. */
export interface Write {
  node: Expr;
  pointer: Expr;
  frees: boolean;
  /** The function that does it; undefined for a store. */
  by: string | undefined;
  /** The write inside that function, if it is the project's own. */
  inner: { write: Write; origin: ParameterOrigin } | undefined;
}

function routineOf(callee: Callee, program: Program): Routine | undefined {
  const definition = definitionOf(callee);
  return definition && program.routineOf(definition);
}

export function consumesList(callee: Callee, index: number, program: Program): boolean {
  return program.guard(() => {
    const routine = routineOf(callee, program);
    return routine !== undefined && program.flowAt(routine.root)?.consumes.has(index) === true;
  }, false);
}

/** The literals that a call gives, if it gives nothing else. */
export function returnedLiterals(call: CallExpr, callee: Callee, program: Program): Value | undefined {
  const entry = definitionOf(callee)?.entry;
  if (!entry || !entryHoldsLiteral(entry) || !isText(program.typeOf(call))) return undefined;
  const routine = program.guard(() => routineOf(callee, program), undefined);
  const results = routine?.nodes.flatMap((node) =>
    node.kind === 'return' && !closest(node, ({ kind }) => kind === 'lambda') ? choices(node.value) : [],
  );
  if (!results?.length || !results.every((result) => result?.kind === 'string')) return undefined;
  const origins = results.map((expr): LiteralOrigin => ({
    kind: 'literal',
    expr,
    offset: 0,
    steps: [{ node: expr, target: `${callee.name}()` }],
  }));
  return { origins: origins.slice(0, 6), doubt: origins.length === 1 ? Doubt.None : Doubt.Branch };
}

function choices(value: Expr | undefined): (Expr | undefined)[] {
  const plain = value && withoutCasts(value);
  return plain?.kind === 'conditional' ? [...choices(plain.whenTrue), ...choices(plain.whenFalse)] : [plain];
}

/** The writes that one node makes through pointers that `wanted` accepts. */
export function writesAt(node: Node, program: Program, wanted: (pointer: Expr) => boolean): Write[] {
  if (node.kind === 'call') return callWrites(node, program, wanted);
  if (node.kind !== 'assign' && node.kind !== 'unary') return [];
  if (node.kind === 'unary' && node.operator === 'delete') {
    return wanted(node.operand)
      ? [{ node, pointer: node.operand, frees: true, by: 'delete', inner: undefined }]
      : [];
  }
  const target =
    node.kind === 'assign'
      ? withoutParens(node.left)
      : /^(?:\+\+|--)$/.test(node.operator)
        ? withoutParens(node.operand)
        : undefined;
  const pointer =
    target?.kind === 'index'
      ? target.object
      : target?.kind === 'unary' && target.operator === '*'
        ? target.operand
        : undefined;
  if (!pointer || !isCharacter(pointee(program.typeOf(pointer)) ?? UNKNOWN) || !wanted(pointer)) return [];
  return [{ node, pointer, frees: false, by: undefined, inner: undefined }];
}

function callWrites(call: CallExpr, program: Program, wanted: (pointer: Expr) => boolean): Write[] {
  const callee = program.calleeOf(call);
  const { library, name } = callee;
  if (!library && !definitionOf(callee)) return [];
  // A length of zero writes nothing, as in `snprintf("", 0, ...)`.
  if (
    call.args.some(
      (arg, index) =>
        (library ? library.roles[index] === 'n' : index > 0) &&
        withoutCasts(arg).kind === 'constant' &&
        program.constantOf(arg) === 0n,
    )
  ) {
    if (library || mayCountElements(callee)) return [];
  }
  return call.args.flatMap((pointer, index): Write[] => {
    const role = library?.roles[index];
    if (library) {
      const scans =
        index >= library.roles.length - 1 && library.roles.includes('S') && library.roles.at(-1) === '.';
      return (writes(role) || role === 'f' || scans) && wanted(pointer)
        ? [{ node: call, pointer, frees: role === 'f', by: name, inner: undefined }]
        : [];
    }
    const inner =
      mayChange(callee, index) && wanted(pointer)
        ? program.guard(() => parameterWrites(callee, program), [])
        : [];
    return inner
      .filter(({ origin }) => origin.index === index)
      .map((found) => ({ node: call, pointer, frees: found.write.frees, by: name, inner: found }));
  });
}

function mayCountElements(callee: Callee): boolean {
  const body = definitionOf(callee)?.entry?.body;
  return (
    body?.tokens
      .slice(body.from, body.to)
      .some(({ text }) => /^(?:for|while|mem\w+|\w*n(?:cpy|printf))$/.test(text)) === true
  );
}

function mayChange({ candidates }: Callee, index: number): boolean {
  const type = parameterType(candidates[0], index);
  return (isText(type) || pointee(type)?.kind === 'void') && !pointee(type)?.const;
}

/** The writes through its parameters that a function makes whatever its other arguments are. */
function parameterWrites(callee: Callee, program: Program): NonNullable<Write['inner']>[] {
  const routine = routineOf(callee, program);
  const summarize = (): NonNullable<Write['inner']>[] => {
    const values = routine && program.flowAt(routine.root)?.values;
    const originsOf = (pointer: Expr): ParameterOrigin[] => {
      const value = values?.get(pointer);
      return value?.doubt === Doubt.None ? value.origins.filter((origin) => origin.kind === 'parameter') : [];
    };
    const found =
      routine?.nodes.flatMap((node) => writesAt(node, program, (pointer) => originsOf(pointer).length > 0)) ??
      [];
    return found
      .slice(0, 8)
      .flatMap((write) => originsOf(write.pointer).map((origin) => ({ write, origin })));
  };
  return routine ? program.memo(parameterWrites, routine, summarize, []) : [];
}

/** False if the write happens only where the text holds a character, as in `if (*p == '\n') *p = 0`, that it lacks. */
export function mayWrite(write: Write, text: string, program: Program): boolean {
  const { inner } = write;
  if (
    inner &&
    !(
      text.includes(inner.origin.needle ?? '') &&
      (text !== '' || write.frees) &&
      mayWrite(inner.write, text, program)
    )
  )
    return false;
  for (let child: Node = write.node, { parent } = child; parent; child = parent, { parent } = parent) {
    const test =
      (parent.kind === 'if' && parent.then === child) || (parent.kind === 'loop' && parent.body === child)
        ? parent.test
        : undefined;
    const sought: string[] = [];
    if (!test) continue;
    if (
      contains(
        test,
        (node) => node.kind === 'name' && /^i?sw?(?:space|blank|cntrl)$|^isspace$/.test(node.name.last.text),
      )
    )
      sought.push(' ', '\t', '\n');
    walk(test, (node) => {
      const code =
        node.kind === 'binary' &&
        node.operator === '==' &&
        node.right.kind === 'constant' &&
        node.right.token.kind === Kind.Character
          ? program.numberOf(node.right)
          : 0;
      if (code && code < 0x110000) sought.push(String.fromCodePoint(code));
    });
    if (sought.length > 0 && !sought.some((character) => text.includes(character))) return false;
  }
  return true;
}
