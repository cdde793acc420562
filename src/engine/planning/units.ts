import { parseStandard, type Language } from '../../platform/dialect';
import type { Compilation } from '../../project/database/compile-command';
import type { CompileFlags } from '../../project/flags/compile-flags';
import { Compiler } from '../../project/flags/compiler';
import type { Configuration } from '../../project/config/configuration';
import { Database } from '../../project/database/database';
import { openDatabase } from '../../project/database/file';
import { impliedIncludesOf, languageOfExtension } from '../../project/extensions';
import type { FileSettings } from '../../project/config/settings';
import { TreeFlags } from '../../project/flags/tree-flags';
import { parseUserFlags } from '../../project/flags/user-flags';
import type { Workspace } from '../../project/workspace';
import type { SetupOptions } from '../options';
import type { Unit } from '../plan';
import { TargetChooser } from './target-choice';

/** Decides how each file is read, from the database, then the configuration, then the options. */
export class UnitPlanner {
  /** The database in use. */
  readonly databasePath: string | undefined;
  /** About the databases that were passed over. */
  readonly warnings: string[];
  readonly targets: TargetChooser;
  private readonly database: Database;
  private readonly compiler: Compiler | undefined;
  private readonly treeFlags: TreeFlags;
  private readonly userFlags: CompileFlags;

  constructor(
    workspace: Workspace,
    private readonly configuration: Configuration,
    private readonly options: SetupOptions,
  ) {
    const { cwd } = workspace;
    this.targets = new TargetChooser(workspace);
    this.treeFlags = new TreeFlags(workspace.root, workspace.files);
    this.userFlags = parseUserFlags(options.compilerFlags ?? [], cwd);
    this.compiler = options.compiler === undefined ? undefined : new Compiler(options.compiler, cwd);
    const named = options.compileCommands ?? configuration.runSettings().compileCommands;
    const { path, entries, warnings } = openDatabase(workspace, named);
    this.databasePath = path;
    this.warnings = warnings;
    this.database = new Database(entries);
  }

  /** At least one; more if the database compiles the file in several ways. */
  unitsOf(path: string): Unit[] {
    const compilations = this.database.compilationsOf(path);
    return (compilations.length > 0 ? compilations : [{ flags: this.treeFlags.of(path) }]).map((each) =>
      this.unit(path, each),
    );
  }

  encodingOf(path: string): string | undefined {
    return (
      this.options.encoding ?? this.configuration.settingsOf(path).findLast((each) => each.encoding)?.encoding
    );
  }

  private unit(path: string, compilation: Compilation): Unit {
    const settings = this.configuration.settingsOf(path);
    const flags = mergeFlags([compilation.flags, ...settings.map((each) => each.flags), this.userFlags]);
    flags.forcedIncludes.unshift(...impliedIncludesOf(path));
    const language = flags.language ?? languageOfExtension(path);
    flags.standard = this.standard(language, compilation.flags, settings);
    const compiler = this.compiler?.profiles(language ? [language] : ['c', 'c++'], flags.standard);
    const targets = this.targets.choose(path, {
      option: this.options.targets,
      configured: settings.findLast((each) => each.targets)?.targets,
      predefines: (compiler?.c ?? compiler?.['c++'])?.predefines,
      compilation,
    });
    const functions = new Map(
      settings.flatMap((each) => each.formatFunctions).map((each) => [each.name, each]),
    );
    return {
      path,
      flags,
      ...targets,
      compiler,
      encoding: this.encodingOf(path),
      formatFunctions: [...functions.values()],
    };
  }

  /** The strongest standard of the file's language: `-std=c11` leaves a C++ file's standard alone. */
  private standard(
    language: Language | undefined,
    recorded: CompileFlags,
    settings: FileSettings[],
  ): string | undefined {
    const configured = settings.flatMap(({ standards }) => [standards.c, standards['c++']]);
    return [recorded.standard, ...configured, this.userFlags.standard].findLast(
      (name) => name !== undefined && (!language || parseStandard(name)?.language === language),
    );
  }
}

/** Weakest first. A stronger layer's folders are searched earlier, and its macros are applied later. */
function mergeFlags(layers: readonly CompileFlags[]): CompileFlags {
  const strongestFirst = layers.toReversed();
  return {
    quoteDirs: strongestFirst.flatMap((each) => each.quoteDirs),
    includeDirs: strongestFirst.flatMap((each) => each.includeDirs),
    systemDirs: strongestFirst.flatMap((each) => each.systemDirs),
    macros: layers.flatMap((each) => each.macros),
    forcedIncludes: layers.flatMap((each) => each.forcedIncludes),
    noStandardIncludes: layers.some((each) => each.noStandardIncludes),
    language: strongestFirst.find((each) => each.language)?.language,
    trigraphs: strongestFirst.find((each) => each.trigraphs)?.trigraphs,
  };
}
