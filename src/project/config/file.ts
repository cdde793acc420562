import { parse, printParseErrorCode, type ParseError } from 'jsonc-parser';
import { dirname, resolve } from 'node:path';
import { parseStandard, type Language } from '../../platform/dialect';
import { ENCODING_NAMES, isKnownEncoding } from '../../source/encoding';
import { UsageError } from '../../source/errors';
import { portablePath } from '../../source/portable-path';
import { SourceFile } from '../../source/source-file';
import { locateBase } from './extends';
import { checkAgainstSchema, KeyError } from './schema';
import { type ExtraExtensions, isExtension } from '../extra-extensions';
import { toCompileFlags, type Flag } from '../flags/flag-parser';
import { Patterns } from '../patterns';
import type { FileSettings, FormatFunction, RuleSetting, RunSettings } from './settings';
import { describeUnknown } from '../spelling';
import { readTextFile } from '../text-file';
import { flagProblem } from '../flags/user-flags';
import { readerOf, type Workspace } from '../workspace';

export const CONFIG_FILE_NAME = '.strlint.json';
const FORMAT_VERSION = 1;

export interface ConfigFile {
  path: string;
  run: RunSettings;
  exclude?: Patterns;
  vendoredFolders?: string[];
  /** The file's own settings, then its overrides. */
  layers: { files?: Patterns; settings: FileSettings }[];
}

const FLAG_KEYS = {
  includeDirs: '-I',
  systemIncludeDirs: '-isystem',
  forcedIncludes: '-include',
  defines: '-D',
  undefines: '-U',
  standards: '-std=',
} as const;

type FlagKey = keyof typeof FLAG_KEYS;

/** The shapes that strlint.schema.json guarantees. */
interface RawSettings extends Partial<Record<FlagKey, string[]>> {
  rules?: Record<string, RuleSetting>;
  language?: Language;
  targets?: string[];
  encoding?: string;
  formatFunctions?: (Partial<FormatFunction> & { name: string })[];
}

interface RawConfig extends RawSettings, RunSettings {
  extends?: string | string[];
  exclude?: string[];
  vendoredFolders?: string[];
  overrides?: (RawSettings & { files: string[] })[];
}

/**
 * The files that one extends, weakest first and each once, and then itself. `ruleNames` are the ids and group
 * names that they may use. Throws a UsageError that names the file and the key.
 */
export function readConfigFiles(
  top: string,
  ruleNames: readonly string[],
  workspace: Workspace,
): ConfigFile[] {
  const files = new Map<string, ConfigFile>();
  const visit = (path: string, extenders: readonly string[]): void => {
    const json = parseJson(new SourceFile(path, readTextFile(path, readerOf(path, workspace))));
    const chain = [...extenders, workspace.files.realPath(path)];
    try {
      checkVersion(json);
      checkAgainstSchema(json);
      for (const name of [(json as RawConfig).extends ?? []].flat()) {
        const base = locateBase(name, path, CONFIG_FILE_NAME, workspace);
        if (chain.includes(base))
          throw new KeyError('extends', describeCycle([...chain, base], dirname(top)));
        if (!files.has(base)) visit(base, chain);
      }
      files.set(path, interpret(json as RawConfig, path, dirname(top), ruleNames));
    } catch (error) {
      throw error instanceof KeyError ? new UsageError(`${path}: ${error.message}`) : error;
    }
  };
  visit(top, []);
  return [...files.values()];
}

function describeCycle(paths: readonly string[], folder: string): string {
  return `the files form a cycle: ${paths.map((path) => portablePath(folder, path)).join(' -> ')}`;
}

function parseJson(file: SourceFile): unknown {
  const errors: ParseError[] = [];
  const json = parse(file.text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  if (errors.length === 0) return json === undefined ? {} : json;
  const { line, column } = file.locate(errors[0].offset, errors[0].offset);
  const problem = printParseErrorCode(errors[0].error)
    .replace(/\B[A-Z]/g, ' $&')
    .toLowerCase();
  throw new UsageError(`${file.path}:${line}:${column}: is not valid JSON: ${problem}`);
}

/** Before any other key, since a later format's keys would read as misspellings. */
function checkVersion(json: unknown): void {
  const version = (json as { version?: unknown } | null)?.version;
  if (typeof version === 'number' && version > FORMAT_VERSION) {
    throw new KeyError('version', `format ${version} needs a newer strlint`);
  }
}

/** Paths start beside the file. Patterns start at `governed`, so that a shared file's hold in each project. */
function interpret(raw: RawConfig, path: string, governed: string, ruleNames: readonly string[]): ConfigFile {
  const folder = dirname(path);
  const { extensions, strictForms, failOn, inactiveBranches, reportUnusedSuppressions } = raw;
  const [compileCommands, baseline] = [raw.compileCommands, raw.baseline].map(
    (name) => name && resolve(folder, name),
  );
  checkRuleNames(strictForms ?? [], 'strictForms', ruleNames);
  const overrides = (raw.overrides ?? []).map((override, index) => ({
    files: Patterns.fromUser(governed, override.files),
    settings: toSettings(override, `overrides[${index}].`, folder, ruleNames),
  }));
  return {
    path,
    run: {
      extensions,
      strictForms,
      compileCommands,
      baseline,
      failOn,
      inactiveBranches,
      reportUnusedSuppressions,
    },
    exclude: raw.exclude && Patterns.fromUser(governed, raw.exclude),
    vendoredFolders: raw.vendoredFolders,
    layers: [
      { settings: toSettings(raw, '', folder, ruleNames) },
      ...languageLayers(extensions, governed),
      ...overrides,
    ],
  };
}

/** An extension gives its files their language, as an override would. */
function languageLayers(extensions: ExtraExtensions | undefined, folder: string): ConfigFile['layers'] {
  return Object.entries(extensions ?? {}).map(([extension, language]) => {
    if (!isExtension(extension))
      throw new KeyError('extensions', `"${extension}" is no extension: write it with its dot, as ".pde"`);
    return {
      files: Patterns.fromUser(folder, [`*${extension}`]),
      settings: toSettings({ language }, '', folder, []),
    };
  });
}

function toSettings(
  raw: RawSettings,
  prefix: string,
  folder: string,
  ruleNames: readonly string[],
): FileSettings {
  const { rules = {}, standards = [], formatFunctions = [], language, targets, encoding } = raw;
  checkRuleNames(Object.keys(rules), `${prefix}rules`, ruleNames);
  if (encoding !== undefined && !isKnownEncoding(encoding)) {
    throw new KeyError(`${prefix}encoding`, describeUnknown('encoding', encoding, ENCODING_NAMES));
  }
  return {
    rules,
    flags: { ...toCompileFlags(flagsOf(raw, prefix), folder), language },
    standards: Object.fromEntries(standards.map((name) => [parseStandard(name)?.language, name])),
    targets,
    encoding,
    formatFunctions: formatFunctions.map((each, index) =>
      toFormatFunction(each, `${prefix}formatFunctions[${index}]`),
    ),
  };
}

function checkRuleNames(names: readonly string[], key: string, ruleNames: readonly string[]): void {
  const unknown = names.find((name) => !ruleNames.includes(name));
  if (unknown !== undefined) throw new KeyError(key, describeUnknown('rule', unknown, ruleNames));
}

function flagsOf(raw: RawSettings, prefix: string): Flag[] {
  return Object.entries(FLAG_KEYS).flatMap(([key, name]) =>
    (raw[key as FlagKey] ?? []).map((value, index) => {
      const problem = flagProblem({ name, value });
      if (problem) throw new KeyError(`${prefix}${key}[${index}]`, problem);
      return { name, value };
    }),
  );
}

function toFormatFunction(raw: Partial<FormatFunction> & { name: string }, key: string): FormatFunction {
  const { name, style = 'printf', format = 1, firstArgument = style === 'strftime' ? 0 : format + 1 } = raw;
  if (firstArgument !== 0 && firstArgument <= format) {
    throw new KeyError(`${key}.firstArgument`, 'must come after the format, or be 0 for a va_list');
  }
  const { conversions } = raw;
  if (conversions) checkConversions(Object.keys(conversions), style, `${key}.conversions`);
  return { name, style, format, firstArgument, ...(conversions && { conversions }) };
}

function checkConversions(names: readonly string[], style: string, key: string): void {
  if (style !== 'printf') throw new KeyError(key, 'needs the style "printf"');
  const bad = names.find((name) => !/^[^%\d\s.*$+#'-][^%\s]*$/.test(name));
  if (bad !== undefined)
    throw new KeyError(key, `"${bad}" is no conversion: write its letters, with no \`%\`, flag or width`);
}
