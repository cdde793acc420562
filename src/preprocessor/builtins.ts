/** The macros whose replacement is computed: `__LINE__`, `__has_include` and so on. */
import { Macro } from './macro';
import { intern } from './name';
import { Expansion, spanOf } from './provenance';
import { featureValue } from './features';
import { Flag, Kind, Token } from './token';

const define = (names: string): Macro[] =>
  names.split(' ').map((name) => new Macro(intern(name), undefined, false, [], undefined));

export const BUILTINS = define(
  '__FILE__ __LINE__ __DATE__ __TIME__ __TIMESTAMP__ __COUNTER__ __INCLUDE_LEVEL__ __BASE_FILE__ __FILE_NAME__ _Pragma ' +
    '__has_include __has_include_next __has_embed __has_attribute __has_cpp_attribute __has_c_attribute __has_builtin',
);
export const CLANG_BUILTINS = define(
  '__has_feature __has_extension __has_warning __has_declspec_attribute __is_identifier __building_module',
);

/** What the built-in macros ask of the running preprocessor. */
export interface BuiltinScope {
  now: Date;
  fileName(): string;
  line(use: Token): number;
  /** These two keep the segment from being replayed. */
  baseFileName(): string;
  includeLevel(): number;
  nextCounter(): number;
  readOperand(): Token[] | undefined;
  expand(tokens: Token[]): Token[];
  hasInclude(operand: Token[], next: boolean): boolean;
  hasEmbed(operand: Token[]): number;
  /** Returns what stands in the operator's place. */
  pragmaOperator(use: Token): Token[];
}

export function expandBuiltin(macro: Macro, use: Token, scope: BuiltinScope): Token[] {
  if (macro.name.text === '_Pragma') return scope.pragmaOperator(use);
  const value = valueOf(macro.name.text, use, scope);
  if (value === undefined) return [use.copy(use.flags | Flag.NoExpand, use.origin)];
  const kind = typeof value === 'string' ? Kind.String : Kind.Number;
  const text = typeof value === 'string' ? `"${value.replace(/["\\]/g, '\\$&')}"` : String(value);
  const flags = Flag.Synthetic | (use.flags & (Flag.SpaceBefore | Flag.Watched));
  return [
    new Token(kind, text, undefined, flags, use.file, use.start, use.end, new Expansion(macro, use, use, [])),
  ];
}

function valueOf(name: string, use: Token, scope: BuiltinScope): string | number | undefined {
  // prettier-ignore
  switch (name) {
    case '__LINE__': return scope.line(use);
    case '__FILE__': return scope.fileName();
    case '__FILE_NAME__': return scope.fileName().replace(/.*[/\\]/, '');
    case '__BASE_FILE__': return scope.baseFileName();
    case '__INCLUDE_LEVEL__': return scope.includeLevel();
    case '__COUNTER__': return scope.nextCounter();
    case '__DATE__': case '__TIME__': case '__TIMESTAMP__': return formatDate(name, scope.now);
  }
  const operand = scope.readOperand();
  if (!operand) return undefined;
  if (name.startsWith('__has_include')) return Number(scope.hasInclude(operand, name.endsWith('_next')));
  if (name === '__has_embed') return scope.hasEmbed(operand);
  const text = scope.expand(operand).map((token) => token.text);
  return featureValue(name, text.join(''), use.file.mode.cpp);
}

function formatDate(name: string, now: Date): string {
  const [weekday, month, paddedDay, year] = now.toDateString().split(' ');
  const day = paddedDay.replace(/^0/, ' ');
  const time = now.toTimeString().slice(0, 8);
  if (name === '__TIME__') return time;
  return name === '__DATE__' ? `${month} ${day} ${year}` : `${weekday} ${month} ${day} ${time} ${year}`;
}

/** The line of the file's text that `__LINE__` stands for. */
export function physicalLine(use: Token): number {
  const { file, start } = spanOf(use);
  return file.source.lineAt(start);
}
