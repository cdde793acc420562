/** Reads `tr("%1 of %2").arg(a).arg(b)` as one format call: that of its last `arg`. */
import { markerNumber, QT_COUNT, QT_MARKERS } from '../../../formats/dialects/qt-markers';
import type { Directive } from '../../../formats/directive';
import type { CallExpr, Expr, MemberExpr, StringExpr } from '../../../syntax/ast';
import { calleeName, contains, textOf, withoutParens } from '../../../syntax/nodes';
import type { Program } from '../../program';
import { awakeSdks, sdkStringClass } from '../../sdks';
import { isArithmetic, isText, type Type } from '../../types';
import type { FormatSignature } from '../signature';
import { isShownAsItIs, mayBeFilledLater } from './later-filling';
import { isFollowedByArg, isTranslator, markedTexts, type Markers } from './marked-text';
import type { CallParts } from './parts';

const SIGNATURE: FormatSignature = {
  style: 'printf',
  notation: QT_MARKERS,
  typeSafe: true,
  format: 0,
  firstArgument: 1,
  source: 'library',
};

/** With more, `arg` has no form that takes a width, a base or a fill. */
const MOST_WITH_OPTIONS = 5;

export function argChain(call: CallExpr, program: Program): CallParts | undefined {
  const awake = awakeSdks(program).find(({ sdk }) => sdk.markers);
  if (!awake?.sdk.markers) return undefined;
  const markers: Markers = { ...awake.sdk.markers, vendored: awake.vendored };
  const links: CallExpr[] = [];
  let root: Expr = call;
  for (; isArgCall(root); root = withoutParens(root.callee.object)) links.unshift(root);
  if ((links.length === 0 && !isTranslator(call, markers)) || isFollowedByArg(call)) return undefined;
  const literals = markedTexts(root, markers, program);
  if (literals.length === 0) return undefined;
  if (root.kind === 'call' && lacksCount(root, literals, markers)) return countless(root, literals);
  const needed = Math.max(...literals.map(({ literal }) => QT_MARKERS.parse(literal.value).argumentCount));
  const args = valuesOf(links, needed, program);
  const open =
    args.length < needed &&
    (!literals.every((text) => isNextMarker(text, args.length)) ||
      (links.length === 0 ? !isShownAsItIs(call, program) : mayBeFilledLater(call, program)));
  if (links.length === 0 && (open || needed === 0)) return undefined;
  const isPack = ({ kind, tokens, to }: Expr): boolean => kind === 'opaque' || tokens[to]?.text === '...';
  return {
    signature: signatureFor(links, args),
    formatArgument: root,
    known: { literals, exhaustive: !args.slice(0, -1).some(bringsMarkers) },
    args,
    elastic: links.some((link) => link.args.some(isPack)) ? 0 : Infinity,
    open,
  };
}

/** A value that is missing was most likely given where `arg` takes a width. */
function signatureFor(links: readonly CallExpr[], values: readonly Expr[]): FormatSignature {
  const width = links
    .map(({ args }) => args.at(1))
    .find((arg) => arg && arg.kind !== 'constant' && !values.includes(arg));
  if (!width) return SIGNATURE;
  const whenMissing = `\`arg\` takes \`${textOf(width)}\` as a field width, not as a value: write \`.arg(a).arg(b)\``;
  return { ...SIGNATURE, notation: { ...QT_MARKERS, whenMissing } };
}

/** `tr(text, comment, n)` fills `%n` itself. Only a plural such as `%n file(s)` shows that it was meant to. */
function lacksCount(call: CallExpr, literals: readonly StringExpr[], markers: Markers): boolean {
  return (
    isTranslator(call, markers) &&
    call.args.length < markers.translators[calleeName(call.callee)!] + 2 &&
    literals.every(({ literal }) => /%L?n [\w ]+\(e?s\)/.test(literal.value))
  );
}

function countless(formatArgument: Expr, literals: StringExpr[]): CallParts {
  const signature = { ...SIGNATURE, notation: QT_COUNT };
  return {
    signature,
    formatArgument,
    known: { literals, exhaustive: true },
    args: [],
    elastic: Infinity,
    open: false,
  };
}

function isArgCall(expr: Expr): expr is CallExpr & { callee: MemberExpr } {
  return (
    expr.kind === 'call' &&
    expr.callee.kind === 'member' &&
    calleeName(expr.callee) === 'arg' &&
    expr.args.length > 0
  );
}

/** Where the types leave it open whether a call fills one marker or several, the count that fits is taken. */
function valuesOf(links: readonly CallExpr[], needed: number, program: Program): Expr[] {
  const counts = links.map(({ args }) => filledBy(args, program));
  let spare = needed - counts.reduce<number>((sum, count) => sum + (count ?? 1), 0);
  return links.flatMap(({ args }, index) => {
    const count = counts[index] ?? (spare > 0 ? args.length : 1);
    if (counts[index] === undefined) spare -= count - 1;
    return counts[index] === undefined && spare < 0 ? args.slice(0, count + spare) : args.slice(0, count);
  });
}

/** `arg(a, b)` fills several markers only if all are strings. Otherwise the rest are width, base and fill. */
function filledBy(args: readonly Expr[], program: Program): number | undefined {
  if (args.length === 1 || args.length > MOST_WITH_OPTIONS) return args.length;
  const types = args.map((arg) => program.typeOf(arg));
  const [first, second] = types;
  const isString = (type: Type): boolean => isText(type) || sdkStringClass(type, program) !== undefined;
  if (types.slice(2).some(isString)) return args.length;
  if (second.kind === 'unknown') return types.some(isArithmetic) ? 1 : undefined;
  // `arg(1, "a")` does not compile, whatever its format.
  return isArithmetic(second) ? 1 : isArithmetic(first) ? undefined : args.length;
}

/** The first marker that is left follows on the filled ones, and is not a URL's `%20` or `%2F`. */
function isNextMarker({ literal: { value } }: StringExpr, filled: number): boolean {
  const { directives } = QT_MARKERS.parse(value);
  const at = (index: number): Directive | undefined =>
    directives.find(({ slots }) => slots[0].index === index);
  const [last, next] = [at(filled - 1), at(filled)];
  if (!next) return true;
  return (
    markerNumber(next) === (last ? markerNumber(last) : 0) + 1 &&
    !/^[A-F]|^[a-f](?![a-z])/.test(value.slice(next.end))
  );
}

function bringsMarkers(value: Expr): boolean {
  const isFilled = isArgCall(withoutParens(value));
  return (
    !isFilled && contains(value, (node) => node.kind === 'string' && /%(?:L?\d|$)/.test(node.literal.value))
  );
}
