/** Functions that only look as if they take a format: by their declarations, their names and their calls. */
import { intern } from '../../../preprocessor/name';
import { spanBetween } from '../../../preprocessor/provenance';
import { Kind, type Token } from '../../../preprocessor/token';
import type { CallExpr, Expr } from '../../../syntax/ast';
import {
  calleeName,
  firstToken,
  lastToken,
  tokensOf,
  withoutCasts,
  writtenName,
} from '../../../syntax/nodes';
import { type Callee, parameterType } from '../../calls';
import type { Program } from '../../program';
import { isStringClass, isText, isWideCharacter, pointee, UNKNOWN } from '../../types';
import { callsOf, formatText, type Tally, tallyOf } from '../agreement';
import type { FormatSignature } from '../signature';

const FORMAT_PARAMETER = /(?:^|_|[a-z](?=F))(?:fmt|format)|^(?:f|msg|message)$/i;
const FORMATTING_NAME = /printf|scanf|log|error|warn|debug|trace|fatal|die|panic/i;
/** Besides those, for a function of which only the name is known. */
const LOGGING_NAME = /print[fk]|dbg|msg|message|(?:^|_)(?:pr|err|info|notice)(?:_|$)/i;
/** The words of functions to which a text with a `%` is data, or a pattern of another kind. */
const OTHER_PURPOSE =
  /^(?:\w*(?:cmp|ftime|ptime)|(?:str)?(?:eq|ne|equals?)|compare|replace|find|match(?:es)?|contains|time|date|parse|test|expect|println|puts)$/;
const LIST_NAME = /(?:^|_)v[a-z]{0,3}(?:printf|scanf)(?:$|_)/;
/** tinyformat prints any type for any directive. */
const ANY_TYPE = /^(?:tfm|tinyformat)::|^strprintf$/;
const HAS_DIRECTIVE = /%[-+#.*\d]*(?:[a-zA-Z]|")/;

function tally(name: string, signature: FormatSignature, wide: boolean, program: Program): Tally | undefined {
  const count = (): Tally => tallyOf(callsOf(intern(name), program), signature, wide);
  return program.memo(tally, `${name} ${signature.format}`, count, undefined);
}

/** A `const char *fmt, ...` whose calls read as C's formats. `unsure` for any other function of that shape. */
export function guessedSignature(
  { candidates, name }: Callee,
  program: Program,
): FormatSignature | 'unsure' | undefined {
  const [candidate] = candidates;
  if (!candidate?.type.syntax.variadic || name === '') return undefined;
  const format = candidate.type.syntax.parameters.length - 1;
  const parameter = candidate.type.syntax.parameters[format];
  const type = parameterType(candidate, format);
  if (!isText(type)) return undefined;
  if (!FORMAT_PARAMETER.test(parameter?.name?.text ?? '') && !FORMATTING_NAME.test(name)) return 'unsure';
  const style = /scan/i.test(name) ? 'scanf' : 'printf';
  const signature: FormatSignature = { style, format, firstArgument: format + 1, source: 'guessed' };
  const uses = tally(name, signature, isWideCharacter(pointee(type) ?? UNKNOWN), program);
  const agree = uses && uses.foreign === 0 && uses.agreeing > 0 && uses.agreeing >= uses.disagreeing;
  return agree ? signature : 'unsure';
}

/** For a call with a literal that has directives, if the name and the other calls bear it out. */
export function presumedSignature(
  call: CallExpr,
  program: Program,
  readsDirectives = false,
): FormatSignature | undefined {
  const format = call.args.findIndex(holdsDirective);
  if (format < 0 || formatText(call.args, { format }) === undefined) return undefined;
  const { name, candidates } = program.calleeOf(call);
  const syntax = candidates.at(0)?.type.syntax;
  if (syntax?.variadic && format !== syntax.parameters.length - 1) return undefined;
  const values = call.args.slice(format + 1);
  const style = /scanf|scan$/i.test(name) ? 'scanf' : 'printf';
  if (style === 'printf' && values.length > 0 && values.every(isAddress)) return undefined;
  // What is given two formats chooses between them, and a `vprintf` gets all its values as one.
  if (values.some((value) => value.kind === 'string' && holdsDirective(value)) || LIST_NAME.test(name))
    return undefined;
  const signature: FormatSignature = {
    style,
    format,
    firstArgument: format + 1,
    source: 'guessed',
    grossOnly: true,
  };
  const uses = tally(name, signature, false, program);
  return uses &&
    (readsDirectives
      ? uses.agreeing > 0 && uses.agreeing >= uses.disagreeing
      : looksLikePrintf(name, uses, values.length)) &&
    !(program.cpp && takesAnyType(call, program))
    ? signature
    : undefined;
}

function holdsDirective({ tokens, from, to }: Expr): boolean {
  for (let at = from; at < to; at++)
    if (tokens[at].kind === Kind.String && HAS_DIRECTIVE.test(tokens[at].text)) return true;
  return false;
}

function isAddress(arg: Expr): boolean {
  const plain = withoutCasts(arg);
  return plain.kind === 'unary' && plain.operator === '&';
}

function looksLikePrintf(name: string, { agreeing, wordy, disagreeing }: Tally, values: number): boolean {
  if (/printf|scanf/i.test(name)) return agreeing + 1 >= disagreeing;
  const words = name.split(/_|(?<=[a-z])(?=[A-Z])/).map((word) => word.toLowerCase());
  const logs = FORMATTING_NAME.test(name) || LOGGING_NAME.test(name);
  if (!logs)
    return wordy >= 2 && agreeing >= 2 * disagreeing && !words.some((word) => OTHER_PURPOSE.test(word));
  if (OTHER_PURPOSE.test(words.at(-1) ?? '') && wordy < 2) return false;
  return agreeing > 0 ? agreeing >= disagreeing : disagreeing === 1 && values > 0;
}

/** A function that is given a `std::string` has no C `...`, and may well print a number for `%s`. */
function takesAnyType(call: CallExpr, program: Program): boolean {
  const name = calleeName(call.callee);
  const routine = program.routineAround(call);
  const isGivenString = (): boolean =>
    routine.nodes.some(
      (node) =>
        node.kind === 'call' &&
        calleeName(node.callee) === name &&
        node.args.some((arg) => isStringClass(program.typeOf(arg))),
    );
  return (
    ANY_TYPE.test(writtenName(call)) || program.memo(routine, `takes strings: ${name}`, isGivenString, false)
  );
}

/** With its format spelled out, so that no `#if` chooses that or its arguments. */
export function isWrittenInOneBranch(call: CallExpr, { format }: FormatSignature): boolean {
  const { file, start, end } = spanBetween(firstToken(call), lastToken(call));
  const isSpelled = (token: Token): boolean =>
    token.file === file && token.start >= start && token.end <= end;
  const literals = call.args[format]
    ? tokensOf(call.args[format]).filter(({ kind }) => kind === Kind.String)
    : [];
  return literals.some(isSpelled) && !file.directives.some(({ hash }) => isSpelled(hash));
}
