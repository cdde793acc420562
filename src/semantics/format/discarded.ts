/** The arguments that a switched-off macro throws away, read as a call in the scope where they stand. */
import type { Name } from '../../preprocessor/name';
import { spanOf } from '../../preprocessor/provenance';
import { closerOf, Kind, type Token } from '../../preprocessor/token';
import { partitionPoint } from '../../source/search';
import type { CallExpr, Node } from '../../syntax/ast';
import { lastToken } from '../../syntax/nodes';
import type { Entry } from '../../syntax/outline';
import type { Program } from '../program';
import type { Routine } from '../routine';
import { Scope, type Wanted } from '../scope';
import type { Symbol } from '../symbols';

/** `name ( arguments )`, with the macros in the arguments expanded. */
export type DiscardedUse = readonly Token[];

declare module '../program' {
  interface ProgramSetting {
    /** The uses, in the code being checked, of macros that threw a format away. */
    discarded?: readonly DiscardedUse[];
  }
}

export function isDiscarded(call: CallExpr, program: Program): boolean {
  return program.scopeOf(call.callee) instanceof ScopeAt;
}

/** Sees what a function has declared up to one of its tokens, for names that stand in other tokens. */
class ScopeAt extends Scope {
  constructor(
    private readonly scope: Scope,
    private readonly at: number,
  ) {
    super(scope.program, scope);
  }

  own(): readonly Symbol[] {
    return [];
  }

  override lookup(name: Name, _at: number, wanted: Wanted): readonly Symbol[] {
    return this.scope.lookup(name, this.at, wanted);
  }
}

/** The uses that are written in a function's body. */
export function discardedIn(entry: Entry, program: Program): DiscardedUse[] {
  const { discarded: uses = [] } = program.setting;
  if (uses.length === 0) return [];
  const [first, last] = [spanOf(entry.tokens[entry.bodyAt]), spanOf(lastToken(entry))];
  return uses.filter(([name]) => {
    const { file, start } = spanOf(name);
    return file === first.file && file === last.file && start >= first.end && start < last.start;
  });
}

/** The use itself as a call, and the calls among its arguments, as in `DEBUG_ONLY(printf("%d", n))`. */
export function discardedCalls(use: DiscardedUse, routine: Routine, program: Program): CallExpr[] {
  const tokens = withoutDoubleParens(use);
  const { root } = routine;
  const { start } = spanOf(use[0]);
  const at =
    root.from +
    partitionPoint(root.to - root.from, (index) => spanOf(root.tokens[root.from + index]).start < start);
  const expr = program.expression(
    { tokens, from: 0, to: tokens.length },
    new ScopeAt(scopeAround(at, routine, program), at),
  );
  return program.routineAround(expr).nodes.filter((node) => node.kind === 'call');
}

/** `TRACE(("%d", n))` is how C89 passes a macro any number of arguments. */
export function withoutDoubleParens(use: DiscardedUse): DiscardedUse {
  const isDouble = use[2].kind === Kind.OpenParen && closerOf(use, 2) === use.length - 2;
  return isDouble ? [use[0], ...use.slice(2, -1)] : use;
}

/** The innermost scope around a token that declares anything. */
function scopeAround(at: number, routine: Routine, program: Program): Scope {
  const holds = (node: Node | undefined): boolean => node !== undefined && node.from < at && at < node.to;
  const declaring = routine.nodes.findLast((node) =>
    node.kind === 'declaration'
      ? node.to <= at && holds(node.parent)
      : (node.kind === 'lambda' || node.kind === 'handler') && holds(node),
  );
  return declaring ? program.scopeOf(declaring) : routine.scope;
}
