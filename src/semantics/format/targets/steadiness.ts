/** Whether an argument has its type in every configuration in which its line is built. */
import type { Directive } from '../../../preprocessor/lexed-file';
import { intern } from '../../../preprocessor/name';
import { bodiesOf, spanOf } from '../../../preprocessor/provenance';
import type { Token } from '../../../preprocessor/token';
import { partitionPoint } from '../../../source/search';
import type { Expr } from '../../../syntax/ast';
import { firstToken, tokensOf } from '../../../syntax/nodes';
import type { Program } from '../../program';
import type { Symbol } from '../../symbols';
import { decay, pointee, type Type } from '../../types';
import { isStandardTypedef } from '../standard-widths';

/** `doubtful`: it comes from an `#if` branch. `varying`: from one that has an alternative. */
export type Steadiness = 'steady' | 'doubtful' | 'varying';

/** The expressions that decide an expression's type, itself included. */
function typeSources(expr: Expr): Expr[] {
  return [expr, ...typingOperands(expr).flatMap(typeSources)];
}

function typingOperands(expr: Expr): Expr[] {
  // prettier-ignore
  switch (expr.kind) {
    case 'paren': return [expr.inner];
    case 'unary': return expr.operator === 'sizeof' ? [] : [expr.operand];
    case 'binary': return [expr.left, expr.right];
    case 'assign': return [expr.left];
    case 'conditional': return [expr.whenTrue ?? expr.test, expr.whenFalse];
    case 'index': case 'member': return [expr.object];
    case 'call': return [expr.callee];
    default: return [];
  }
}

export function steadinessOf(argument: Expr, program: Program): Steadiness {
  const sources = typeSources(argument);
  const typedefs = sources.flatMap((expr) => typedefTokens(program.typeOf(expr), program));
  const tokens = [
    ...sources.flatMap(ownTokens),
    ...sources.flatMap((expr) => program.symbolsOf(expr).flatMap(declarationTokens)),
    ...typedefs,
  ];
  const use = firstToken(argument);
  const found = branchSteadiness(tokens, use);
  return found === 'steady' && typedefs.some((token) => !isAlwaysSeen(token, use)) ? 'doubtful' : found;
}

/** How the macros are named that a build's configuration header defines. */
const SETTING = /(?:^|_)(?:CONFIG|HAVE|USE|ENABLE|WITH|SIZEOF)_/;

/**
 * Whether an argument has its type from the `#else` of a setting, as in `#ifdef CONFIG_WIDE ... #else typedef u32 addr;`.
 * While a header is missing, that branch may be taken only because the setting was not seen.
 */
export function restsOnFallback(argument: Expr, program: Program): boolean {
  if (!program.setting.incomplete) return false;
  const sources = typeSources(argument);
  const { file, start } = spanOf(firstToken(argument));
  const home = file.branchAt(start);
  const testsSetting = (arm: Directive | undefined): boolean =>
    arm !== undefined && (arm.operands.some(({ text }) => SETTING.test(text)) || testsSetting(arm.previous));
  return [
    ...sources.flatMap(ownTokens),
    ...sources.flatMap((expr) => typedefTokens(program.typeOf(expr), program)),
  ]
    .filter((token) => token.file.ownership !== 'system')
    .flatMap((token) => token.file.branchAt(token.start) ?? [])
    .some((arm) => arm.name === 'else' && !home?.isWithin(arm) && testsSetting(arm));
}

/** Whether an array has one length on every target and in every configuration, as `[PATH_MAX]` has not. */
export function hasSteadyLength(array: Expr, program: Program): boolean {
  const declarator = program.variableOf(array)?.declarator;
  if (!declarator || steadinessOf(array, program) !== 'steady') return false;
  const tokens = declarator.tokens.slice(declarator.from, declarator.init?.from ?? declarator.to);
  const isOpen = (token: Token): boolean =>
    isChosenBySystem(token) || (token.name !== undefined && token !== declarator.name?.token);
  return !tokens.some(isOpen) && branchSteadiness(tokens, firstToken(array)) === 'steady';
}

/** Whether one of the typedefs that lead to a type may be defined otherwise on another target. */
export function hasVaryingTypedef(type: Type, use: Token, program: Program): boolean {
  const tokens = typedefTokens(type, program);
  return tokens.some(isChosenBySystem) || branchSteadiness(tokens, use) === 'varying';
}

/** As `LONG_MAX`, `PRIu64` and `off_t` are: by the system's macros, or in one of its `#if` branches. */
export function isChosenBySystem(token: Token): boolean {
  if (token.file.ownership !== 'system') return false;
  return token.origin !== undefined || branchesAround(token).length > 0;
}

/** Whether a token is the same wherever `use` is compiled. */
export function isFixedText(token: Token, use: Token): boolean {
  return !isChosenBySystem(token) && branchSteadiness([token], use) !== 'varying';
}

function branchSteadiness(tokens: readonly Token[], use: Token): Steadiness {
  const { file, start } = spanOf(use);
  const home = file.branchAt(start);
  const branches = tokens
    .flatMap((token) => [token, ...bodiesOf(token).map(({ name }) => name)])
    .filter((token) => token.file.ownership !== 'system')
    .flatMap(branchesAround)
    .filter((branch) => !home?.isWithin(branch));
  if (branches.some(({ previous, next }) => previous ?? next?.continuesGroup)) return 'varying';
  return branches.length > 0 ? 'doubtful' : 'steady';
}

function branchesAround({ file, start }: Token): Directive[] {
  const branches: Directive[] = [];
  for (let branch = file.branchAt(start); branch; branch = branch.parent)
    if (!branch.isGuard) branches.push(branch);
  return branches;
}

/** Another configuration may include another header, unless the file that uses the typedef always includes this one. */
function isAlwaysSeen({ file }: Token, use: Token): boolean {
  const user = spanOf(use).file;
  const path = file.path.replaceAll('\\', '/');
  return (
    file === user ||
    file.ownership === 'system' ||
    user.directives.some(
      ({ request, conditional }) =>
        request && !conditional && path.endsWith(`/${request.name.replace(/^(?:\.\.?\/)+/, '')}`),
    )
  );
}

/** A cast's are those of its type. */
function ownTokens(expr: Expr): Token[] {
  if (expr.kind === 'cast') return expr.tokens.slice(expr.from, expr.operand.from);
  return expr.kind === 'name' || expr.kind === 'constant' ? tokensOf(expr) : [];
}

/** The name, and the few tokens before it, which spell the type and may come from a macro. */
function declarationTokens(symbol: Symbol): Token[] {
  if (symbol.kind === 'namespace') return [];
  const { token } = symbol;
  const written = token.file.tokens;
  const at = token.origin ? -1 : indexIn(written, token);
  const macros = written
    .slice(Math.max(0, at - 3), Math.max(0, at))
    .flatMap(({ name }) => name?.macro?.body ?? []);
  return [token, ...macros];
}

function indexIn(tokens: readonly Token[], { start }: Token): number {
  return partitionPoint(tokens.length, (index) => tokens[index].start < start);
}

/** The typedefs on the way to a type, or to what it points to, as far as the first standard one. */
function typedefTokens(type: Type, program: Program): Token[] {
  const inner = pointee(decay(type));
  const aliases = type.aliases ?? [];
  const standard = aliases.findIndex(isStandardTypedef);
  const own = aliases.slice(0, standard < 0 ? undefined : standard).flatMap((alias) => {
    const name = intern(alias);
    return program.find(name).flatMap((entry) => (entry.bodyAt < 0 ? tokensOf(entry).slice(0, 32) : []));
  });
  return inner && inner.kind !== 'function' ? [...own, ...typedefTokens(inner, program)] : own;
}
