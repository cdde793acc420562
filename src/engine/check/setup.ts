/** From a unit's flags to the preprocessor's options. */
import { relative } from 'node:path';
import { characterValue } from '../../literals/decode';
import { DEFAULT_DIALECTS, type Dialect, type Language, parseStandard } from '../../platform/dialect';
import { predefinedMacros } from '../../platform/predefined';
import type { Target } from '../../platform/targets';
import { type LexMode, lexModeOf } from '../../preprocessor/lexing/lex-mode';
import { LexedFile } from '../../preprocessor/lexed-file';
import { Macro, macroOf } from '../../preprocessor/macro';
import type { Name } from '../../preprocessor/name';
import type { PreprocessOptions } from '../../preprocessor/preprocessor';
import type { SegmentStore } from '../../preprocessor/segment-store';
import type { CompilerProfile, MacroFlag } from '../../project/flags/compile-flags';
import { configureAnswers } from '../../project/includes/configure-answers';
import { searchPathOf } from '../../project/includes/resolver';
import { SourceFile } from '../../source/source-file';
import type { Guess } from '../configurations/guess';
import type { Unit } from '../plan';
import type { FileStore } from './file-store';

/** Macros that come from no file. Equal definitions must be the same object for headers to be shared. */
export class Preludes {
  private readonly files = new Map<string, LexedFile>();
  private readonly tables = new Map<LexedFile, Map<Name, Macro>>();
  private readonly assumptions = new Map<string, Macro>();

  file(key: string, mode: LexMode, path: string, text: () => string): LexedFile {
    const file =
      this.files.get(mode.key + key) ?? new LexedFile(new SourceFile(path, text()), mode, 'system');
    this.files.set(mode.key + key, file);
    return file;
  }

  macrosOf(file: LexedFile): ReadonlyMap<Name, Macro> {
    const macros =
      this.tables.get(file) ??
      new Map(
        file.directives.flatMap((directive) => macroOf(directive) ?? []).map((macro) => [macro.name, macro]),
      );
    this.tables.set(file, macros);
    return macros;
  }

  assumed(name: Name, value: bigint): Macro {
    const key = `${name.text}=${value}`;
    const macro = this.assumptions.get(key) ?? new Macro(name, undefined, false, [], undefined, value);
    this.assumptions.set(key, macro);
    return macro;
  }
}

export interface SetupParts {
  files: FileStore;
  preludes: Preludes;
  segments: SegmentStore | undefined;
  /** `__FILE__` is relative to it. */
  folder: string;
  /** For `strlint preprocess`. */
  verbatim: boolean;
}

export class Setup {
  readonly mode: LexMode;
  private readonly dialect: Dialect;
  private readonly compiler: CompilerProfile | undefined;

  constructor(
    private readonly unit: Unit,
    language: Language,
    private readonly parts: SetupParts,
  ) {
    const { standard, trigraphs } = unit.flags;
    const named = standard === undefined ? undefined : parseStandard(standard);
    this.compiler = unit.compiler?.[language];
    this.dialect = named?.language === language ? named : DEFAULT_DIALECTS[language];
    this.mode = lexModeOf(this.dialect, {
      trigraphs,
      assumed: this.dialect !== named && !this.compiler,
      verbatim: parts.verbatim,
    });
  }

  predefined(target: Target): ReadonlyMap<Name, Macro> {
    return this.parts.preludes.macrosOf(this.predefinedFile(target, undefined));
  }

  /** A guess for another target cannot use the compiler's answers, which describe the given one. */
  options(target: Target, given: boolean, guess?: Guess): PreprocessOptions {
    const { unit, mode, parts } = this;
    const { files, preludes, verbatim } = parts;
    const compiler = given ? this.compiler : undefined;
    const searchPath = searchPathOf(
      unit.flags,
      target,
      this.dialect.language,
      compiler,
      !(verbatim && compiler),
      unit.path,
    );
    const changes = [...(guess?.settings ?? [])].filter(([, { changed }]) => changed);
    const answers = verbatim ? [] : configureAnswers(target, unit.flags.macros);
    return {
      search: files.search(JSON.stringify(searchPath), mode, unit.encoding),
      preludes: [
        this.predefinedFile(target, compiler),
        ...unit.flags.macros
          .map(directiveOf)
          .map((text) => preludes.file(text, mode, '<command line>', () => text)),
      ],
      assumed: new Map(
        [...answers, ...changes.map(([name, { value }]) => [name, value] as const)].map(([name, value]) => [
          name,
          value === null ? undefined : preludes.assumed(name, value),
        ]),
      ),
      forcedIncludes: unit.flags.forcedIncludes,
      shared: parts.segments,
      verbatim,
      nameOf: (path) => nameFrom(parts.folder, path),
      characterValue: (token) => characterValue(token, target.charSigned),
    };
  }

  private predefinedFile(target: Target, compiler: CompilerProfile | undefined): LexedFile {
    const { language, year, gnu } = this.dialect;
    const key = compiler?.predefines ?? `${target.name} ${language} ${year} ${gnu}`;
    return this.parts.preludes.file(
      key,
      this.mode,
      '<built-in>',
      () => compiler?.predefines ?? predefinedMacros(target, this.dialect),
    );
  }
}

function directiveOf({ name, value }: MacroFlag): string {
  return (value === null ? `#undef ${name}` : `#define ${name} ${value}`).replace(/[\r\n][^]*/, '');
}

function nameFrom(folder: string, path: string): string {
  const name = path.startsWith('<') ? path : relative(folder, path);
  return name.startsWith('..') ? path : name;
}
