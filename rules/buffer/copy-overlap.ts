import {
  argumentAs,
  destinationIn,
  exactly,
  type Expr,
  extentOf,
  isNullConstant,
  isText,
  type Length,
  lengthOf,
  libraryCall,
  type LibraryFunction,
  mayRun,
  type Program,
  quoteCode,
  type Rule,
  scaleLength,
  sourceIn,
  subtractLengths,
  type Term,
  widthAt,
  withoutCasts,
} from '../../src/engine/rule-api';

/** A string that starts further on than this may be another one in the same block. */
const NEAR = 16;

export default {
  id: 'copy-overlap',
  family: 'usage',
  level: 'error',
  summary: 'A string is copied over itself by a function that forbids overlap.',
  explanation:
    '`strcpy`, `strcat`, `memcpy` and their kin may copy in any order and many bytes at a time. Shifting a text within its buffer with them gives wrong text on some machines, for some lengths.',
  examples: {
    language: 'c',
    wrong: '#include <string.h>\nvoid f(char *s) { strcpy(s, s + 1); }',
    right: '#include <string.h>\nvoid f(char *s) { memmove(s, s + 1, strlen(s)); }',
  },
  exceptions: ['`memmove`.', 'Ranges that are sure to be apart, or that may be.'],
  references: { cert: ['EXP43-C'], cwe: [475] },
  wakes: [libraryCall(({ action }) => action === 'copy' || action === 'append')],
  checks: {
    call(call, { program, report }) {
      const { library, name } = program.calleeOf(call);
      const [destination, source] = library ? [destinationIn(call, library), sourceIn(call, library)] : [];
      if (
        !library ||
        !destination ||
        !source ||
        /move|bcopy/.test(name) ||
        withoutCasts(source).kind === 'string'
      )
        return;
      if (!isText(program.typeOf(withoutCasts(source)))) return;
      const [to, from] = [extentOf(destination, program), extentOf(source, program)];
      if (to.key !== from.key) return;
      const distance = scaleLength(
        subtractLengths(from.offset, to.offset),
        1 / (library.raw ? 1 : (widthAt(source, program) ?? 1)),
      );
      const size = argumentAs('length', call, library);
      const count = size && lengthOf(size, program);
      const overlaps =
        library.raw && count
          ? bytesOverlap(distance, count, source, program)
          : textsOverlap(
              distance,
              count && !isShift(distance, count, source, program) ? count : undefined,
              library,
            );
      if (!overlaps || isNullConstant(to.base) || !mayRun(call, program)) return;
      report({
        at: call,
        message: `${quoteCode(destination)} and ${quoteCode(source)} are in the same text, but \`${name}\` must not copy between ranges that overlap`,
        help: 'use `memmove`',
      });
    },
  },
} satisfies Rule;

function textsOverlap(distance: Length, count: Length | undefined, { action }: LibraryFunction): boolean {
  const gap = exactly(distance);
  if (gap !== undefined) return Math.abs(gap) <= NEAR && Math.abs(gap) < (exactly(count) ?? Infinity);
  // The source lies further on by an unknown amount, but not past the end of a string.
  return (
    action === 'copy' &&
    !count &&
    distance.terms.every(({ text, factor }) => !text && Math.abs(factor) === 1) &&
    distance.terms.some(({ factor }) => factor > 0)
  );
}

/** The count takes in all that follows a source which lies an unknown way on, and so bounds nothing. */
function isShift(distance: Length, count: Length, source: Expr, program: Program): boolean {
  return (
    distance.terms.length > 0 &&
    distance.terms.every(({ factor }) => factor > 0) &&
    isRest(distance, count, source, program)
  );
}

function bytesOverlap(distance: Length, count: Length, source: Expr, program: Program): boolean {
  const [gap, bytes] = [exactly(distance), exactly(count)];
  if (gap === 0) return false;
  if (gap !== undefined)
    return bytes === undefined
      ? Math.abs(gap) <= 2 || isRest(distance, count, source, program)
      : Math.abs(gap) < bytes;
  return isShift(distance, count, source, program);
}

/** All that follows the source is moved: `strlen(source)`, or `total - distance`. */
function isRest({ terms }: Length, count: Length, source: Expr, program: Program): boolean {
  const isOfSource = ({ text, expr }: Term): boolean =>
    text && extentOf(expr, program).key === extentOf(source, program).key;
  if (count.terms.some((term) => term.factor > 0 && isOfSource(term))) return !terms.some(({ text }) => text);
  return (
    terms.length > 0 &&
    terms.every(({ key }) => count.terms.some((term) => term.key === key && term.factor < 0))
  );
}
