import {
  accessesOf,
  type AssignExpr,
  calleeName,
  type CallExpr,
  changesOf,
  type CodeContext,
  dominates,
  type Expr,
  extentOf,
  isStdString,
  isText,
  keeperOf,
  lastChange,
  mayReach,
  mayRun,
  occurrencesAfter,
  occurrencesOf,
  operationOf,
  type Program,
  quoteCode,
  type Rule,
  sameCode,
  sourceOf,
  spelled,
  stringReaderOf,
  withoutCasts,
} from '../../src/engine/rule-api';

/** It frees its argument, or what the object that it is given owns. */
const FREES = /^(?:x|kv?|v|p|z)?free$|_c?free(?:_REAL)?$|_(?:release|destroy)$/;
/** They may move or overwrite a string's characters. */
const CHANGES = /^(?:append|assign|clear|insert|replace|resize|push_back|reserve)$/;

/** Each call overwrites the text that the last one returned. */
const STATIC_RESULTS = ['inet_ntoa', 'ether_ntoa', 'ctime', 'asctime'];

export default {
  id: 'freed-text',
  family: 'usage',
  level: 'error',
  summary: 'A string is read after its memory has been freed or used again.',
  explanation:
    'An error message that names what has just been freed is the usual case, and seldom shows in tests. The same holds for a member of a freed struct, for the text of a buffer that has been released, and for a `c_str()` whose string has been changed since. `inet_ntoa` and `ctime` have one buffer, which each call overwrites.',
  examples: {
    language: 'c',
    wrong:
      '#include <stdio.h>\n#include <stdlib.h>\nvoid f(char *path) {\n  free(path);\n  printf("cannot open %s\\n", path);\n}',
    right:
      '#include <stdio.h>\n#include <stdlib.h>\nvoid f(char *path) {\n  printf("cannot open %s\\n", path);\n  free(path);\n}',
  },
  exceptions: [
    'A path that may not have passed the `free`.',
    'A pointer or an object that may have been set again.',
    'Members of a released object other than its text.',
  ],
  references: { cert: ['MEM30-C', 'STR52-CPP'], cwe: [416] },
  securitySeverity: 7.5,
  wakes: [{ spelling: (text) => FREES.test(text) }, spelled('c_str', ...STATIC_RESULTS)],
  checks: {
    call(call, context) {
      const name = calleeName(call.callee) ?? '';
      if (name === 'c_str') return checkChanged(call, context);
      if (STATIC_RESULTS.includes(name)) return checkOverwritten(call, name, context);
      if (call.args.length !== 1 || call.callee.kind !== 'name' || !FREES.test(name)) return;
      const use = readAfter(call, context.program) ?? partReadAfter(call, context.program);
      if (use) reportRead(use, call, `\`${name}\` has freed it`, context);
    },
  },
} satisfies Rule;

function reportRead(use: Expr, end: Expr, why: string, { program, report }: CodeContext): void {
  const reader = stringReaderOf(use, program);
  if (!reader || !mayRun(end, program)) return;
  report({
    at: use,
    cause: [use, end],
    message: `${reader} reads ${quoteCode(use)} after ${why}`,
    help: 'use the text first, or keep a copy',
    related: [{ at: end, message: 'the text is gone after this' }],
  });
}

/** The next mention of what a call frees, or of its text, if every path to that has run the call. */
function readAfter(call: CallExpr, program: Program): Expr | undefined {
  const argument = withoutCasts(call.args[0]);
  const isObject = argument.kind === 'unary' && argument.operator === '&';
  const freed = isObject ? argument.operand : argument;
  const next = occurrencesOf(freed, program).find(
    (use) => use.from >= call.to && mayReach(call, use, program),
  );
  if (!next || !dominates(call, next, program)) return undefined;
  const member = next.parent?.kind === 'member' ? next.parent : undefined;
  if (isObject) return member && /^(?:buf|str|data|ptr)$/.test(member.name.last.text) ? member : undefined;
  const freesMemory =
    operationOf(call, program)?.roles[0] === 'freed' || /^(?:x|k)free$/.test(calleeName(call.callee) ?? '');
  const change = lastChange(next, program);
  return freesMemory && (!change || change.from <= call.from) ? (member ?? next) : undefined;
}

/** `value = strchr(line, '='); free(line); use(value);` */
function partReadAfter(call: CallExpr, program: Program): Expr | undefined {
  const freed = withoutCasts(call.args[0]);
  if (
    freed.kind !== 'name' ||
    !isText(program.typeOf(freed)) ||
    operationOf(call, program)?.roles[0] !== 'freed'
  )
    return undefined;
  for (const access of accessesOf(freed, program)) {
    if (access.mention.to > call.from) break;
    const isSearch =
      access.kind === 'argument' &&
      access.index === 0 &&
      operationOf(access.call, program)?.action === 'search';
    const part = isSearch
      ? keeperOf(access.call, program)
      : access.kind === 'escape'
        ? keeperOf(access.pointer, program)
        : undefined;
    const uses =
      part?.kind === 'name' && program.typeOf(part).kind === 'pointer' ? occurrencesOf(part, program) : [];
    const use = uses.find((each) => each.from >= call.to && stringReaderOf(each, program));
    if (use && dominates(call, use, program) && extentOf(use, program).key === extentOf(freed, program).key)
      return use;
  }
  return undefined;
}

/** `p = s.c_str(); s += tail; use(p);` */
function checkChanged(call: CallExpr, context: CodeContext): void {
  const { program } = context;
  const { callee } = call;
  const keeper = callee.kind === 'member' ? keeperOf(call, program) : undefined;
  if (callee.kind !== 'member' || keeper?.kind !== 'name' || program.typeOf(keeper).kind !== 'pointer')
    return;
  if (!isStdString(program.typeOf(callee.object))) return;
  const change = changesOf(callee.object, program, true).find(
    (each): each is AssignExpr | CallExpr =>
      each.from >= call.to &&
      (each.kind === 'assign'
        ? sameCode(each.left, callee.object)
        : each.kind === 'call' && CHANGES.test(calleeName(each.callee) ?? '')),
  );
  const use = change && occurrencesAfter(change, keeper, program).at(0);
  if (change && use && sourceOf(use, program) === call && dominates(change, use, program))
    reportRead(use, change, `${quoteCode(callee.object)} has been changed`, context);
}

/** `printf("%s to %s", inet_ntoa(a), inet_ntoa(b))`. */
function checkOverwritten(call: CallExpr, name: string, { report }: CodeContext): void {
  const { parent } = call;
  const isTwin = (arg: Expr): boolean =>
    arg.kind === 'call' && arg.to <= call.from && sameCode(arg.callee, call.callee) && !sameCode(arg, call);
  const earlier =
    parent?.kind === 'call' && call.callee.kind === 'name' ? parent.args.find(isTwin) : undefined;
  if (!earlier) return;
  report({
    at: call,
    cause: [call, earlier],
    message: `both calls of \`${name}\` return the same buffer, so the two arguments are one text`,
    help: 'copy the first text before the second call',
  });
}
