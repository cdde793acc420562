/** A call of a format function, with its formats parsed. The format rules all start from this. */
import type { Directive, FormatOptions, ParsedFormat, Slot } from '../../formats/directive';
import { parseDialect } from '../../formats/dialects/parse';
import { grossly } from '../../formats/dialects/gross';
import { parsePrintf } from '../../formats/printf';
import { parseScanf } from '../../formats/scanf';
import { parseStrftime } from '../../formats/strftime';
import type { Characters, StringLiteral } from '../../literals/string-literal';
import { intern } from '../../preprocessor/name';
import type { CallExpr, Expr, StringExpr } from '../../syntax/ast';
import { looksLikeMacro } from '../../syntax/keywords';
import { firstToken, withoutParens } from '../../syntax/nodes';
import type { Program } from '../program';
import { callsOf, formatText } from './agreement';
import { argChain } from './dialects/arg-chain';
import type { Dialect } from './dialects/dialect';
import { fedOperands } from './dialects/operands';
import type { CallParts, CallSignature } from './dialects/parts';
import { knownFormats } from './known-formats';
import { formatOptions } from './options';
import { type FormatSignature, forwardingOfFunction, signatureOf } from './signature';

export interface Format extends ParsedFormat {
  expr: StringExpr;
  /** Up to the first NUL, or the first piece that is not known. */
  text: string;
  /** `text` is the whole format, and all of it has been understood. */
  whole: boolean;
}

/** One argument, with the directive that consumes it. */
export class FormatUse {
  constructor(
    readonly format: Format,
    readonly directive: Directive,
    readonly slot: Slot,
    readonly argument: Expr,
  ) {}

  /** The directive's text. */
  get spelling(): string {
    return this.format.text.slice(this.directive.start, this.directive.end);
  }

  get place(): Characters {
    return this.format.expr.literal.characters(this.directive.start, this.directive.end);
  }
}

export interface FormatCall {
  call: CallExpr;
  name: string;
  signature: CallSignature;
  options: FormatOptions;
  formatArgument: Expr;
  /** What the format can be. A brace format is not parsed here. */
  formats: Format[];
  /** It is always one of `formats`. */
  exhaustive: boolean;
  /** Undefined if they come as a `va_list`. */
  args: Expr[] | undefined;
  /** One of them is a parameter pack or may be an unseen macro, and so may stand for any number. */
  countUnknown: boolean;
  uses: FormatUse[];
}

export function formatCallOf(call: CallExpr, program: Program): FormatCall | undefined {
  return program.memo(formatCallOf, call, () => readCall(call, program), undefined);
}

function readCall(call: CallExpr, program: Program): FormatCall | undefined {
  const parts = partsOf(call, program) ?? argChain(call, program);
  if (!parts) return undefined;
  const { signature, formatArgument, known, args, elastic, open } = parts;
  const { name } = program.calleeOf(call);
  const options = formatOptions(known.literals, program, name);
  const parsed = known.literals.map((expr) => parseFormat(expr, signature, options));
  const formats = parsed
    .filter((format) => !isInC(signature) || !hasOwnConversions(format, call, signature, program))
    .map((format) => (open && args ? withAtMost(format, args.length) : format));
  const uses = formats.flatMap((format) =>
    usesOf(format, args ?? [], format.whole && format.argumentCount === args?.length ? Infinity : elastic),
  );
  return {
    call,
    name,
    signature,
    options,
    formatArgument,
    formats,
    exhaustive: known.exhaustive && formats.length === parsed.length && !signature.grossOnly,
    args,
    countUnknown: elastic < Infinity,
    uses,
  };
}

function partsOf(call: CallExpr, program: Program): CallParts | undefined {
  const found: (FormatSignature & Dialect) | undefined = signatureOf(call, program);
  const formatArgument = found && call.args[found.format];
  if (!found || !formatArgument) return undefined;
  const signature: CallSignature = found.notation ? { ...found, style: 'notation' } : found;
  const known = knownFormats(formatArgument, program);
  if (found.fedByOperator) return { signature, formatArgument, known, ...fedOperands(call) };
  // A literal where the format belongs shows that each argument before it is one argument.
  const from = known.literals.length > 0 ? found.format : 0;
  const elastic = call.args.findIndex((arg, index) => index >= from && isElastic(arg, program));
  return {
    signature,
    formatArgument,
    known,
    args: found.firstArgument === undefined ? undefined : call.args.slice(found.firstArgument),
    elastic: elastic < 0 ? Infinity : elastic - (found.firstArgument ?? 0),
    open: false,
  };
}

function isInC(signature: CallSignature): signature is FormatSignature {
  return !signature.grammar && !signature.notation && !signature.grossOnly;
}

function withAtMost(format: Format, count: number): Format {
  return { ...format, argumentCount: Math.min(format.argumentCount, count) };
}

function parseFormat(
  expr: StringExpr,
  { style, secure = false, grammar, notation, grossOnly }: CallSignature,
  options: FormatOptions,
): Format {
  const { literal } = expr;
  const whole = literal.complete;
  const text =
    style === 'brace' ? literal.value : literal.cString.slice(0, whole ? undefined : knownLength(literal));
  if (style === 'brace')
    return { expr, text, whole, directives: [], problems: [], positional: false, argumentCount: 0 };
  const exact =
    style === 'notation'
      ? notation!.parse(text)
      : grammar
        ? parseDialect(text, grammar, options)
        : parseOnce(text, style, options, secure);
  const { directives, problems, positional, argumentCount, readTo } = grossOnly ? grossly(exact) : exact;
  const settled = whole
    ? problems
    : problems.filter(({ end, kind }) => end < text.length && kind !== 'position');
  const isRead = whole && readTo === undefined;
  return { expr, text, whole: isRead, directives, problems: settled, positional, argumentCount, readTo };
}

const PARSERS = { printf: parsePrintf, scanf: parseScanf, strftime: parseStrftime };
const MOST_REMEMBERED_FORMATS = 4096;
const parsedFormats = new Map<string, ParsedFormat>();

/** Formats repeat: within a file, and in each configuration of it. */
function parseOnce(
  text: string,
  style: keyof typeof PARSERS,
  { os, library, wide }: FormatOptions,
  secure: boolean,
): ParsedFormat {
  const key = `${style} ${os} ${library} ${wide} ${secure} ${text}`;
  let parsed = parsedFormats.get(key);
  if (!parsed) {
    if (parsedFormats.size >= MOST_REMEMBERED_FORMATS) parsedFormats.clear();
    parsedFormats.set(key, (parsed = PARSERS[style](text, { os, library, wide, secure })));
  }
  return parsed;
}

/** How much of a literal's value comes before its first unknown piece. */
function knownLength({ tokens, pieces, strangers }: StringLiteral): number {
  const stranger = tokens.indexOf(strangers[0]);
  return stranger < 0 ? 0 : pieces.slice(0, stranger).reduce((sum, piece) => sum + piece.value.length, 0);
}

function usesOf(format: Format, args: readonly Expr[], fixed: number): FormatUse[] {
  // After a directive that is not understood, nobody can tell which argument is whose.
  const lost = format.problems.find(({ kind }) => kind !== 'flag');
  if (lost?.kind === 'position') return [];
  const uses: FormatUse[] = [];
  for (const directive of format.directives) {
    if (lost && directive.end > lost.start) break;
    for (const slot of directive.slots)
      if (slot.index < args.length && slot.index < fixed)
        uses.push(new FormatUse(format, directive, slot, args[slot.index]));
  }
  return uses;
}

function isElastic(arg: Expr, program: Program): boolean {
  if (arg.tokens[arg.to]?.text === '...' || arg.kind === 'opaque') return true;
  const plain = withoutParens(arg);
  const name = plain.kind === 'call' ? plain.callee : plain;
  if (arg.kind === 'paren' || name.kind !== 'name' || program.symbolsOf(name).length > 0) return false;
  const token = firstToken(name);
  return (
    looksLikeMacro(token) && !/^__(?:func|FUNCTION|PRETTY_FUNCTION|builtin_\w+|FUNCSIG)_*$/.test(token.text)
  );
}

/** A conversion that C lacks is the project's own if it is used again, or if the function interprets formats itself. */
function hasOwnConversions(
  format: Format,
  call: CallExpr,
  signature: FormatSignature,
  program: Program,
): boolean {
  const foreign = format.problems.find(
    ({ kind }) => kind === 'conversion' || kind === 'length' || kind === 'incomplete',
  );
  if (!foreign) return false;
  if (signature.source === 'guessed' || registersConversions(program)) return true;
  // SQLite's `'%q'` reads as a length with a bad conversion, so the first letter is what counts.
  const spelling = /^[^A-Za-z@]*[A-Za-z@]/.exec(format.text.slice(foreign.start, foreign.end))?.[0];
  if (signature.source !== 'declared' || !spelling) return false;
  const { name, candidates } = program.calleeOf(call);
  const forwarding = forwardingOfFunction(
    candidates.flatMap(({ symbol }) => symbol ?? []),
    program,
  );
  if (forwarding === 'own') return true;
  if (forwarding?.source === 'library') return false;
  return (
    callsOf(intern(name), program).filter((args) => formatText(args, signature)?.includes(spelling)).length >
    2
  );
}

function registersConversions(program: Program): boolean {
  return ['register_printf_specifier', 'register_printf_function'].some(
    (name) => callsOf(intern(name), program).length > 0,
  );
}
