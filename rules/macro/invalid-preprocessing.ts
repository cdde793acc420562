import {
  type Diagnostic,
  type DiagnosticContext,
  type Directive,
  EXPANSION,
  isName,
  Kind,
  LITERAL,
  type Rule,
  spell,
  startsType,
  type Token,
} from '../../src/engine/rule-api';

export default {
  id: 'invalid-preprocessing',
  family: 'macro',
  level: 'error',
  summary: 'A directive or a use of a macro is not valid.',
  explanation:
    'It covers a wrong number of arguments, a stray `#` or `##`, a malformed `#if` or `#include`, an `#if` that is not closed, and a redefinition with a different meaning. Compilers reject these, but only in the configurations that someone builds.',
  examples: {
    language: 'c',
    wrong: '#define QUOTE(x) #x\nconst char *text = QUOTE(hello, world);',
    right: '#define QUOTE(...) #__VA_ARGS__\nconst char *text = QUOTE(hello, world);',
  },
  exceptions: [
    'Whatever a missing header or a guessed configuration may explain.',
    "Redefinitions of a system header's macros.",
    '`#error`.',
  ],
  wakes: [LITERAL, EXPANSION],
  checks: {
    diagnostic(diagnostic, context) {
      if (!isCertain(diagnostic, context)) return;
      const { first, last, message, help, cause, other, kind } = diagnostic;
      const related = other && [
        { at: other, message: kind === 'redefinition' ? 'the earlier definition' : 'it is defined here' },
      ];
      context.report({ at: { tokens: [first, last], from: 0, to: 2 }, cause, message, help, related });
    },
  },
} satisfies Rule;

function isCertain(diagnostic: Diagnostic, context: DiagnosticContext): boolean {
  const { kind, first, last, dependsOnUndefined } = diagnostic;
  const unsure = context.incomplete || context.guessed;
  switch (kind) {
    case 'definition':
      // MSVC has `#@`, and assembly and Windows code put a lone `#` in macros.
      return first.kind !== Kind.Hash || (context.target.compiler !== 'msvc' && !context.targetUncertain);
    case 'structure':
      return true;
    case 'condition':
      // Some DOS and embedded compilers allow `sizeof` here, and a guessed branch may be theirs.
      // A macro that stands for it under an `#if` is a fallback for what the build defines.
      if (first.text === 'sizeof' && (context.guessed || (first.origin && branchOf(first)))) return false;
      return (
        !dependsOnUndefined &&
        (first.kind === Kind.String || !unsure || (!first.origin && !lineHasMacro(first)))
      );
    case 'include':
      // No macro could turn `stdio.h` into a header's name.
      return /^[\w/]+\.h\w*$/.test(spell(operandsAround(first))) || (!dependsOnUndefined && !context.guessed);
    case 'unknown-directive':
      return (
        !context.targetUncertain &&
        !context.guessed &&
        last !== first &&
        /^(?!endasm|endregion)(?:e[ln]|de|un|i[fn]|pr)/.test(diagnostic.message.slice(2))
      );
    case 'argument-count':
      return isCountCertain(diagnostic, context);
    case 'redefinition':
      return isConflictCertain(diagnostic, unsure);
    default:
      return false;
  }
}

/** A macro that is defined as nothing, in place of its real value, makes a sound condition look cut short. */
function lineHasMacro(token: Token): boolean {
  return operandsAround(token).some(({ name }) => name?.macro);
}

/** The operands of the directive that holds a token. */
function operandsAround({ file, start }: Token): readonly Token[] {
  return file.directives.find(({ hash, last }) => hash.start <= start && start <= last.start)?.operands ?? [];
}

function branchOf({ file, start }: Token): Directive | undefined {
  const branch = file.branchAt(start);
  return branch?.isGuard ? undefined : branch;
}

function isCountCertain(
  { first, other }: Diagnostic,
  { incomplete, guessed, target }: DiagnosticContext,
): boolean {
  if (other?.file.ownership === 'system') return false;
  // An unseen macro among the outer arguments may hold the commas, and MSVC splits `__VA_ARGS__` differently.
  if (first.origin && (incomplete || guessed || target.compiler === 'msvc')) return false;
  // Where the name is declared as a function, the build has not chosen the header that makes it a macro.
  if ((incomplete || guessed) && other?.file !== first.file && followsType(first)) return false;
  // A definition under `#if` may be the stub for a configuration in which this file is not compiled.
  const condition = other && branchOf(other);
  return (
    !condition ||
    (other.file === first.file && (branchOf(first)?.isWithin(condition) ?? !(incomplete || guessed)))
  );
}

function followsType({ file: { tokens }, start }: Token): boolean {
  const before = tokens.findLast((token) => token.start < start && token.text !== '*');
  return (
    before !== undefined && (startsType(before) || isName(before)) && operandsAround(before).length === 0
  );
}

function nameOf({ file }: Token): string {
  return file.path.replace(/^.*[/\\]/, '');
}

function isConflictCertain({ first, other }: Diagnostic, unsure: boolean): boolean {
  if (!other || other.file.ownership === 'system') return false;
  const [here, there] = [branchOf(first), branchOf(other)];
  // Two headers of one name are most likely alternatives, of which a build reads one.
  if (other.file !== first.file)
    return !unsure && !here && !there && other.file.own && nameOf(first) !== nameOf(other);
  // An `#undef`, or an include that may hold one, can lie in a branch that this configuration skips.
  const between = first.file.directives.filter(
    ({ hash }) => hash.start > other.start && hash.start < first.start,
  );
  if (
    between.some(
      ({ name, operands }) =>
        (name === 'undef' && operands[0]?.text === first.text) || (unsure && name === 'include'),
    )
  )
    return false;
  return here === there || (!unsure && (here?.isWithin(there) ?? true));
}
