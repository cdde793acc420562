/** The functions that take `{}` formats: the standard library's, {fmt}'s and spdlog's, with or without their headers. */
import { Kind } from '../../preprocessor/token';
import type { CallExpr, Expr } from '../../syntax/ast';
import { textOf, tokensOf, withoutCasts, writtenName } from '../../syntax/nodes';
import type { Callee } from '../calls';
import { objectType } from '../expression-type';
import type { Program } from '../program';
import { isStringClass, isText, pointee } from '../types';
import type { FormatSignature } from './signature';

const BRACE_FUNCTION = /^(?:format|format_to|format_to_n|formatted_size|print|println)$/;
const LOG_FUNCTION = /^(?:trace|debug|info|warn|error|critical|log)$/;

export function braceSignature(
  call: CallExpr,
  callee: Callee,
  program: Program,
): FormatSignature | undefined {
  const library = braceLibrary(call, callee, program);
  if (!library) return undefined;
  const format = call.args
    .slice(0, 4)
    .findIndex((arg) => withoutCasts(arg).kind === 'string' || pointee(program.typeOf(arg))?.const === true);
  const takesLead =
    /^(?:print(?:ln)?|format_to(?:_n)?|log|SPDLOG_LOGGER_\w+)$/.test(callee.name) ||
    !(BRACE_FUNCTION.test(callee.name) || LOG_FUNCTION.test(callee.name));
  const leadIsFormat =
    format > 0 &&
    (!takesLead || call.args.slice(0, format).some((arg) => mayBeFormat(arg, callee.name, program)));
  // spdlog prints a lone message as it is.
  if (format < 0 || leadIsFormat || (library === 'spdlog' && call.args.length === format + 1))
    return undefined;
  return {
    style: 'brace',
    format,
    firstArgument: format + 1,
    source: 'library',
    library: library === 'std' ? 'std' : 'fmt',
  };
}

/** Whether an argument before the first string could itself be the format, such as `fmt::runtime(text)`. */
function mayBeFormat(arg: Expr, name: string, program: Program): boolean {
  const type = program.typeOf(arg);
  const tokens = tokensOf(arg);
  if (tokens.some(({ kind, text }) => kind === Kind.String || text === 'runtime')) return true;
  if (type.kind === 'unknown') return tokens.length === 1 && /fmt|format/i.test(tokens[0].text);
  return isStringClass(type) || (isText(type) && !name.startsWith('format_to'));
}

function braceLibrary(
  call: CallExpr,
  { name, symbols }: Callee,
  program: Program,
): 'std' | 'fmt' | 'spdlog' | undefined {
  const functions = symbols.filter((symbol) => symbol.kind === 'function');
  const { callee } = call;
  const object = callee.kind === 'member' ? objectType(callee, program) : undefined;
  const home = object
    ? object.kind === 'record'
      ? object.record.qualifiedName
      : ''
    : (functions[0]?.scope.path ?? writtenName(call).replace(/(?:::)?\w+$/, ''));
  if (BRACE_FUNCTION.test(name) && (home === 'std' || /^fmt(?:::v\d+)?$/.test(home)))
    return home === 'std' ? 'std' : 'fmt';
  if (LOG_FUNCTION.test(name) && /^spdlog(?:::(?:async_)?logger)?$/.test(home)) return 'spdlog';
  if (LOG_FUNCTION.test(name) && object?.kind === 'unknown' && isUnseenLogger(call, program)) return 'spdlog';
  if (symbols.length === 0)
    return /^SPDLOG_(?:LOGGER_)?(?:TRACE|DEBUG|INFO|WARN|ERROR|CRITICAL)$/.test(name) ? 'spdlog' : undefined;
  // A project's own `template <class... A> void note(std::format_string<A...>, A &&...)`.
  const checked = functions
    .map(({ syntax }) => syntax.parameters.at(-2)?.type)
    .map((type) => (type?.kind === 'named' ? type.candidates[0] : undefined));
  if (
    checked.length === 0 ||
    !checked.every((type) => type && /^w?format_string(?:_t)?$/.test(type.last.text))
  )
    return undefined;
  return checked[0]?.parts[0].name.text === 'std' ? 'std' : 'fmt';
}

/** Without spdlog's headers, a logger is known by how it is declared, or by the function that gave it. */
function isUnseenLogger({ callee }: CallExpr, program: Program): boolean {
  if (callee.kind !== 'member' || !callee.arrow) return false;
  const variable = program.variableOf(callee.object);
  const source = variable ? variable.init() : callee.object;
  if (source?.kind === 'call' && writtenName(source).startsWith('spdlog::')) return true;
  const type = variable?.declaration?.base;
  return (
    type?.kind === 'named' &&
    type.candidates.some(({ parts }) =>
      parts.some(
        ({ templateArguments: inner }) => inner && /^spdlog::(?:async_)?logger$/.test(textOf(inner)),
      ),
    )
  );
}
