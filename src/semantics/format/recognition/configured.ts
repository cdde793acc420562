/** The functions, members and macros that the configuration names. */
import type { Grammar } from '../../../formats/dialects/grammar';
import { DEFAULT_DIALECTS } from '../../../platform/dialect';
import { lexModeOf } from '../../../preprocessor/lexing/lex-mode';
import { LexedFile } from '../../../preprocessor/lexed-file';
import { bodiesOf, type Expansion } from '../../../preprocessor/provenance';
import { SourceFile } from '../../../source/source-file';
import type { CallExpr } from '../../../syntax/ast';
import { lastToken, tokensOf, withoutParens, writtenName } from '../../../syntax/nodes';
import { readTypeName } from '../../../syntax/read-declarator';
import { splitList } from '../../../syntax/scan';
import { objectType } from '../../expression-type';
import type { Program } from '../../program';
import { resolveType } from '../../resolve-type';
import type { FunctionSymbol } from '../../symbols';
import type { Type } from '../../types';
import { expectationOf } from '../learning/expectations';
import type { FormatSignature } from '../signature';

export interface ConfiguredSignature extends FormatSignature {
  /** Its own conversions, with the C types of their arguments. */
  conversions?: Readonly<Record<string, readonly string[]>>;
}

export function configuredSignature(call: CallExpr, program: Program): FormatSignature | 'none' | undefined {
  const { formats } = program.setting;
  if (!formats.hasSettings) return undefined;
  for (const expansion of bodiesOf(lastToken(call.callee)).reverse()) {
    const name = expansion.macro.name.text;
    const setting = formats.configured(name);
    const placed = setting && placedInCall(setting, expansion, call);
    if (placed) return withGrammar(placed, name, program);
  }
  for (const name of namesOf(call, program)) {
    const signature = configuredByName(name, program);
    if (signature) return signature;
  }
  return undefined;
}

export function qualifiedName({ scope, name }: FunctionSymbol): string {
  return scope.path === '' ? name.text : `${scope.path}::${name.text}`;
}

export function configuredByName(name: string, program: Program): FormatSignature | 'none' | undefined {
  const setting = program.setting.formats.configured(name);
  return setting && withGrammar(setting, name, program);
}

/** A member goes by its object, by a macro that stands for the object, and by its class. */
function namesOf(call: CallExpr, program: Program): string[] {
  const { candidates, name } = program.calleeOf(call);
  const symbol = candidates.at(0)?.symbol;
  const own = symbol ? qualifiedName(symbol) : writtenName(call);
  const callee = withoutParens(call.callee);
  if (callee.kind !== 'member') return [own];
  const object = lastToken(callee.object);
  const objects = [object, ...bodiesOf(object).map((expansion) => expansion.name)].map(
    ({ text }) => `${text}.${name}`,
  );
  const type = objectType(callee, program);
  const classes = [...(type.aliases ?? []), ...(type.kind === 'record' ? [type.record.qualifiedName] : [])];
  return [...objects, ...classes.map((each) => `${each}::${name}`), own];
}

/** A macro's positions, as those of a call that it expands to. That must end in the same values. */
function placedInCall(
  setting: ConfiguredSignature | 'none',
  { macro, args }: Expansion,
  call: CallExpr,
): ConfiguredSignature | 'none' | undefined {
  if (setting === 'none' || !macro.parameters) return setting;
  const written = args.flatMap((tokens) =>
    tokens.length === 0 ? [] : splitList({ tokens, from: 0, to: tokens.length }, true),
  );
  const spelled = written[setting.format] ? tokensOf(written[setting.format]) : [];
  const format = call.args.findIndex((arg) =>
    tokensOf(arg).some((token) =>
      [token, ...bodiesOf(token).map(({ name }) => name)].some(({ file, start }) =>
        spelled.some((each) => each.file === file && each.start === start),
      ),
    ),
  );
  const { firstArgument } = setting;
  if (format < 0 || firstArgument === undefined) return format < 0 ? undefined : { ...setting, format };
  const first = call.args.length - Math.max(0, written.length - firstArgument);
  return first - format === firstArgument - setting.format
    ? { ...setting, format, firstArgument: first }
    : undefined;
}

function withGrammar(
  setting: ConfiguredSignature | 'none',
  name: string,
  program: Program,
): FormatSignature | 'none' {
  if (setting === 'none' || !setting.conversions) return setting;
  const { conversions } = setting;
  const build = (): Grammar => ({
    name: `\`${name}\``,
    extendsC: true,
    conversions: Object.fromEntries(
      Object.entries(conversions).map(([spelling, types]) => [
        spelling,
        { takes: types.map((type) => expectationOf([typeNamed(type, program)], '', program)) },
      ]),
    ),
  });
  return { ...setting, grammar: program.memo(withGrammar, conversions, build, undefined) };
}

function typeNamed(text: string, program: Program): Type {
  const mode = lexModeOf(DEFAULT_DIALECTS[program.cpp ? 'c++' : 'c']);
  const { tokens } = new LexedFile(new SourceFile('<configuration>', text), mode, 'system');
  return resolveType(readTypeName({ tokens, from: 0, to: tokens.length }), program.namespace(''));
}
