/** A call of a format function, with its formats parsed. The format rules all start from this. */
import type { Directive, FormatOptions, ParsedFormat, Slot } from '../../formats/directive';
import { parseDialect } from '../../formats/dialects/parse';
import { grossly } from '../../formats/dialects/gross';
import { parsePrintf } from '../../formats/printf';
import { parseScanf } from '../../formats/scanf';
import { parseStrftime } from '../../formats/strftime';
import type { Characters } from '../../literals/string-literal';
import type { CallExpr, Expr } from '../../syntax/ast';
import { looksLikeMacro } from '../../syntax/keywords';
import { firstToken, withoutParens } from '../../syntax/nodes';
import { isSpliced } from '../../syntax/unseen-macros';
import type { Program } from '../program';
import { argChain } from './dialects/arg-chain';
import { fedOperands } from './dialects/operands';
import type { CallParts } from './dialects/parts';
import { knownFormats } from './known-formats';
import { formatOptions } from './options';
import { type Format, readFormat } from './reading';
import { type FormatSignature, type FormatStyle, signatureOf } from './signature';

export type { Format };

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
  /** A format that has a `notation` is of no other style. */
  signature: Omit<FormatSignature, 'style'> & { style: FormatStyle | 'notation' };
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
  if (call.args.length === 0) return undefined;
  return program.memo(formatCallOf, call, () => readCall(call, program), undefined);
}

function readCall(call: CallExpr, program: Program): FormatCall | undefined {
  const parts = partsOf(call, program) ?? argChain(call, program);
  if (!parts) return undefined;
  const { signature, formatArgument, known, args, elastic, open } = parts;
  const { name } = program.calleeOf(call);
  const options = formatOptions(known.literals, program, name);
  const parse = (text: string, grammar: FormatSignature['grammar']): ParsedFormat =>
    parseText(text, { ...signature, grammar }, options);
  const formats = known.literals
    .flatMap((expr) => readFormat(expr, call, signature, program, parse) ?? [])
    .filter((format) => !isOtherPattern(format, signature, args))
    .map((format) => (open && args ? withAtMost(format, args.length) : format));
  const grammar = formats.find((format) => format.grammar)?.grammar ?? signature.grammar;
  const uses = formats.flatMap((format) =>
    usesOf(format, args ?? [], format.whole && format.argumentCount === args?.length ? Infinity : elastic),
  );
  return {
    call,
    name,
    signature: { ...signature, grammar, style: signature.notation ? 'notation' : signature.style },
    options,
    formatArgument,
    formats,
    exhaustive: known.exhaustive && formats.length === known.literals.length && !signature.grossOnly,
    args,
    countUnknown: elastic < Infinity,
    uses,
  };
}

function partsOf(call: CallExpr, program: Program): CallParts | undefined {
  const signature = signatureOf(call, program);
  const formatArgument = signature && call.args[signature.format];
  if (!signature || !formatArgument) return undefined;
  const known = knownFormats(formatArgument, program);
  if (signature.fedByOperator) return { signature, formatArgument, known, ...fedOperands(call) };
  // A literal where the format belongs shows that each argument before it is one argument.
  const from = known.literals.length > 0 ? signature.format + 1 : 0;
  const elastic = call.args.findIndex((arg, index) =>
    index >= from ? isElastic(arg, program) : isSpliced(arg) && index === signature.format,
  );
  return {
    signature,
    formatArgument,
    known,
    args: signature.firstArgument === undefined ? undefined : call.args.slice(signature.firstArgument),
    elastic: elastic < 0 ? Infinity : elastic - (signature.firstArgument ?? 0),
    open: false,
  };
}

/** A presumed format that has no values and does not read as one to its end, such as a date's `%d.%m.%Y`. */
function isOtherPattern(
  { readTo }: Format,
  { grossOnly }: FormatSignature,
  args: Expr[] | undefined,
): boolean {
  return grossOnly === true && readTo !== undefined && args?.length === 0;
}

function withAtMost(format: Format, count: number): Format {
  return { ...format, argumentCount: Math.min(format.argumentCount, count) };
}

function parseText(
  text: string,
  { style, secure = false, grammar, notation, grossOnly }: FormatSignature,
  options: FormatOptions,
): ParsedFormat {
  if (notation) return notation.parse(text);
  const exact = grammar
    ? parseDialect(text, grammar, options)
    : parseOnce(text, style as keyof typeof PARSERS, options, secure);
  return grossOnly ? grossly(exact) : exact;
}

export const PARSERS = { printf: parsePrintf, scanf: parseScanf, strftime: parseStrftime };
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

/** Such as `cpumask_pr_args`. */
const STANDS_FOR_ARGUMENTS = /_args?$|_Args?$|[a-z]Args$/;

function isElastic(arg: Expr, program: Program): boolean {
  if (arg.tokens[arg.to]?.text === '...' || arg.kind === 'opaque' || isSpliced(arg)) return true;
  const plain = withoutParens(arg);
  const name = plain.kind === 'call' ? plain.callee : plain;
  if (arg.kind === 'paren' || name.kind !== 'name' || program.symbolsOf(name).length > 0) return false;
  const token = firstToken(name);
  if (plain.kind === 'call' && STANDS_FOR_ARGUMENTS.test(token.text)) return true;
  return (
    looksLikeMacro(token) && !/^__(?:func|FUNCTION|PRETTY_FUNCTION|builtin_\w+|FUNCSIG)_*$/.test(token.text)
  );
}
