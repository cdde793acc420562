/** Text whose length someone outside the program chooses. */
import { receivesBytes } from '../../../library/terminators';
import type { CallExpr, Expr } from '../../../syntax/ast';
import { calleeName, contains } from '../../../syntax/nodes';
import type { Program } from '../../program';
import { holderOf } from './contents';
import { lengthOfText } from './lengths';
import { isMeasuredBefore } from './limits';
import { outcomesAt } from './order';
import { callsAround, keyOf, lastChange, sourceOf } from './storage';

/** What the databases of users and hosts give. */
const DATABASE_FIELD = /^(?:pw_(?:dir|gecos|shell)|h_name|ai_canonname)$/;
const ARGUMENTS = /^(?:_*w?argv|av)$/;

/** An argument of the program, an environment variable, or an entry of a system's database. */
export function isFromOutside(text: Expr, program: Program): boolean {
  const source = sourceOf(text, program);
  if (source.kind === 'call')
    return /^(?:secure_|_w|_t|[A-Za-z]+_)?getenv$/.test(calleeName(source.callee) ?? '');
  if (source.kind === 'binary') return source.operator === '+' && isFromOutside(source.left, program);
  if (source.kind === 'name') return source.name.last.text === 'optarg' && !isMatched(text, program);
  if (source.kind === 'member') return DATABASE_FIELD.test(source.name.last.text);
  const vector =
    source.kind === 'index'
      ? source.object
      : source.kind === 'unary' && source.operator === '*'
        ? source.operand
        : undefined;
  const name = vector?.kind === 'unary' ? vector.operand : vector;
  const variable = name && program.variableOf(name);
  if (
    !variable ||
    !ARGUMENTS.test(variable.name.text) ||
    variable.type().kind !== 'pointer' ||
    variable.storage === 'local'
  )
    return false;
  const isFirst = !variable.modified && (source.kind !== 'index' || program.constantOf(source.index) === 0n);
  return !isFirst && !isMatched(text, program);
}

/** The call that has just read a line or some bytes into a buffer. */
export function inputInto(text: Expr, program: Program): CallExpr | undefined {
  const holder = holderOf(text);
  const change = holder && lastChange(holder, program, true);
  const name = change?.kind === 'call' ? (calleeName(change.callee) ?? '') : '';
  return /^(?:fgetw?s|getline)$/.test(name) || receivesBytes(name) ? (change as CallExpr) : undefined;
}

/** A condition on the way has looked at the text, and may have found it to be a known word. */
export function isMatched(text: Expr, program: Program): boolean {
  const read = inputInto(text, program);
  const isIt = (arg: Expr): boolean => keyOf(arg, program) === keyOf(text, program);
  return [...outcomesAt(text, program).keys()].some((test) =>
    contains(test, (node) => node.kind === 'call' && node !== read && node.args.some(isIt)),
  );
}

/** Whoever measures a text before copying it has thought of its length. */
export function isMeasured(text: Expr, program: Program): boolean {
  const objects = lengthOfText(text, program).terms.map(({ expr }) => expr);
  const keys = [text, sourceOf(text, program), ...objects].map((each) => keyOf(each, program));
  const measures = ({ to, callee, args }: CallExpr): boolean =>
    to <= text.from &&
    /len|size/i.test(calleeName(callee) ?? '') &&
    (callee.kind === 'member' ? [callee.object] : args).some((arg) => keys.includes(keyOf(arg, program)));
  return isMeasuredBefore(text, program) || callsAround(text, program).some(measures);
}
