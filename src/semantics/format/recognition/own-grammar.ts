/** The grammar of one format, where the project's code or its doubts make that differ from C's. */
import type { Conversion, Grammar } from '../../../formats/dialects/grammar';
import { type Expectation, type ParsedFormat, UNKNOWN } from '../../../formats/directive';
import { intern } from '../../../preprocessor/name';
import type { CallExpr } from '../../../syntax/ast';
import type { Program } from '../../program';
import { callsOf, formatText } from '../agreement';
import { formatterOf, forwardingOfFunction } from './definitions';
import { learnedGrammar, shared } from '../learning/grammar';
import type { FormatSignature } from '../signature';

/** C's, up to the first directive that C lacks. */
const UP_TO_UNKNOWN: Grammar = { name: 'C', extendsC: true, conversions: {}, partial: true };
const NUMBER: Expectation = { kind: 'loose', accepts: ['integer', 'floating', 'pointer'], name: 'a number' };
/** An integer conversion and one or two letters more, which another grammar may read as one: `%uz`, `%xs`. */
const LONGER_CONVERSION = /%%|%[-+#0]*[\d*]*(?:\.[\d*]*)?[hljzt]*([diuxX][A-Za-z]{1,2})(?![A-Za-z])/g;

/** What the signature settles before the format is read. */
export function grammarFor(
  text: string,
  name: string,
  signature: FormatSignature,
  program: Program,
): Grammar | undefined {
  const { grammar, formatter, prefixes, source, style } = signature;
  if (grammar || style !== 'printf') return grammar;
  if (formatter) return learnedGrammar(formatter, name, text, program);
  if (prefixes !== undefined && text.startsWith('%'))
    return prefixes.includes(text.charAt(1))
      ? besidesC({ [text.charAt(1)]: { takes: [] } }, program)
      : UP_TO_UNKNOWN;
  if (source !== 'guessed') return undefined;
  const doubtful = [...text.matchAll(LONGER_CONVERSION)].flatMap(([, spelling]) => spelling ?? []);
  const meanings = doubtful.map(
    (spelling) => [spelling, { takes: [/^x/i.test(spelling) ? UNKNOWN : NUMBER] }] as const,
  );
  return doubtful.length > 0 ? besidesC(Object.fromEntries(meanings), program) : undefined;
}

function besidesC(conversions: Record<string, Conversion>, program: Program): Grammar {
  return shared({ name: 'C', extendsC: true, conversions, partial: true }, program);
}

/**
 * For a format that is faulty in C: the grammar to read it by instead, if the fault may be the project's own
 * conversion. It is if the function interprets formats itself, or if it is used again and again.
 */
export function grammarDespite(
  { problems, text }: ParsedFormat & { text: string },
  call: CallExpr,
  signature: FormatSignature,
  program: Program,
): Grammar | undefined {
  const foreign = problems.find(
    ({ kind }) => kind === 'conversion' || kind === 'length' || kind === 'incomplete',
  );
  if (!foreign || signature.grammar) return undefined;
  if (signature.source === 'guessed' || registersConversions(program)) return UP_TO_UNKNOWN;
  // SQLite's `'%q'` reads as a length with a bad conversion, so the first letter is what counts.
  const spelling = /^[^A-Za-z@]*[A-Za-z@]/.exec(text.slice(foreign.start, foreign.end))?.[0];
  const { name, candidates, attributes } = program.calleeOf(call);
  const symbols = candidates.flatMap(({ symbol }) => symbol ?? []);
  const forwarding = forwardingOfFunction(symbols, program);
  const handover = forwarding === 'own' ? undefined : forwarding;
  if (handover?.prefixes !== undefined && foreign.start === 0)
    return grammarFor(text, name, { ...signature, prefixes: handover.prefixes }, program);
  if (!spelling) return undefined;
  const formatter = signature.style === 'printf' ? formatterOf(handover?.reader, program) : undefined;
  const learned = formatter && learnedGrammar(formatter, name, text, program);
  if (learned && Object.keys(learned.conversions).some((each) => each.startsWith(spelling.slice(-1))))
    return learned;
  if (signature.source !== 'declared' || handover?.source === 'library') return undefined;
  // A wrapper with the attribute is held to C's grammar by the project's own compiler.
  const isPromised = attributes.some((attribute) => attribute.name === 'format');
  const isOwn =
    forwarding === 'own' ||
    (handover?.source === 'reader' && !isPromised) ||
    callsOf(intern(name), program).filter((args) => formatText(args, signature)?.includes(spelling)).length >
      2;
  return isOwn ? UP_TO_UNKNOWN : undefined;
}

function registersConversions(program: Program): boolean {
  return ['register_printf_specifier', 'register_printf_function'].some(
    (name) => callsOf(intern(name), program).length > 0,
  );
}
