import { basename, dirname, resolve, sep } from 'node:path';
import { attachment } from '../../source/attachment';
import { FileSystem } from '../../source/file-system';
import { CONFIG_FILE_NAME, readConfigFiles, type ConfigFile } from './file';
import { isWithin, nativePath } from '../paths';
import { Patterns } from '../patterns';
import type { FileSettings, RunSettings } from './settings';
import type { Workspace } from '../workspace';

/** Matched in any letter case, against the end of a folder's path. Test inputs are often wrong on purpose. */
export const VENDORED_FOLDERS = [
  ...['third_party', 'third-party', 'thirdparty', '3rdparty', '3rd_party', '3rd-party'],
  ...['vendor', 'vendored', 'extern', 'external', 'externals', 'deps', '_deps'],
  ...['node_modules', 'subprojects', 'vcpkg_installed', 'site-packages', 'CMakeFiles'],
  ...['testdata', 'test-data', 'test_data'],
  ...['test', 'tests'].flatMap((tests) =>
    ['data', 'examples', 'inputs', 'corpus'].map((kind) => `${tests}/${kind}`),
  ),
];

export interface ConfigurationOptions {
  /** The one file to use, instead of those that are found. */
  config?: string;
  /** Patterns relative to the working folder. */
  exclude?: readonly string[];
}

/**
 * The configuration files of a run. Each applies to its folder and below, and an inner one wins. The search
 * upwards ends at the repository root. A file in an excluded folder is not read.
 */
export class Configuration {
  private readonly chains = new Map<string, readonly ConfigFile[]>();
  private readonly vendoredNames = new Map<string, boolean>();
  private readonly chosen: readonly ConfigFile[] | undefined;
  private readonly excludes: readonly Patterns[];

  constructor(
    private readonly workspace: Workspace,
    private readonly ruleNames: readonly string[],
    { config, exclude = [] }: ConfigurationOptions,
  ) {
    const { cwd, root } = workspace;
    const path = config === undefined ? undefined : resolve(cwd, config);
    const real = path && nativePath(new FileSystem().realPath(dirname(path)), basename(path));
    this.chosen = real ? readConfigFiles(real, ruleNames, workspace) : undefined;
    // When the paths lie outside the working folder, the patterns start at their root as well.
    const folders = exclude.length === 0 ? [] : isWithin(root, cwd) ? [cwd] : [cwd, root];
    this.excludes = folders.map((folder) => Patterns.fromUser(folder, exclude));
  }

  /** From the files that apply to all the named paths. */
  runSettings(): RunSettings {
    const entries = this.chain(this.workspace.focus).flatMap((file) => Object.entries(file.run));
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  }

  /** The settings that apply to a file, weakest first. */
  settingsOf(path: string): FileSettings[] {
    const layers = this.chain(dirname(path)).flatMap((file) => file.layers);
    return layers.filter(({ files }) => !files || files.matches(path)).map(({ settings }) => settings);
  }

  /** The files that govern a path, with those that they extend. */
  filesOf(path: string): string[] {
    return this.chain(dirname(path)).map((file) => file.path);
  }

  /** Whether the files read so far give some paths other settings than others. */
  variesByPath(): boolean {
    const everywhere = this.chain(this.workspace.root);
    const files = [...everywhere, ...[...this.chains.values()].flat()];
    return files.some((file) => file.layers.length > 1 || !everywhere.includes(file));
  }

  isExcluded(path: string, isFolder = false, parent = dirname(path)): boolean {
    for (const patterns of this.excludes) if (patterns.matches(path, isFolder)) return true;
    for (const { exclude } of this.chain(parent)) if (exclude?.matches(path, isFolder)) return true;
    return false;
  }

  /** Whether `folder`, or a folder between it and `top`, has a vendored name. */
  isVendored(folder: string, top: string): boolean {
    if (folder === top || !isWithin(top, folder)) return false;
    const parent = dirname(folder);
    return this.isVendored(parent, top) || this.hasVendoredName(folder, parent);
  }

  private hasVendoredName(folder: string, parent: string): boolean {
    let verdict = this.vendoredNames.get(folder);
    if (verdict === undefined) {
      const names =
        this.chain(parent).findLast((file) => file.vendoredFolders)?.vendoredFolders ?? VENDORED_FOLDERS;
      const path = folder.replaceAll(sep, '/').toLowerCase();
      verdict = endingsOf(names).some((ending) => path.endsWith(ending));
      this.vendoredNames.set(folder, verdict);
    }
    return verdict;
  }

  /** The files that apply in a folder, outermost first. */
  private chain(folder: string): readonly ConfigFile[] {
    let chain = this.chosen ?? this.chains.get(folder);
    if (chain) return chain;
    const { root, isRepository, files } = this.workspace;
    const isTop = dirname(folder) === folder || (isRepository && folder === root);
    chain = isTop ? [] : this.chain(dirname(folder));
    const path = nativePath(folder, CONFIG_FILE_NAME);
    if (files.kind(path) && (isTop || !this.isExcluded(folder, true))) {
      chain = [...chain, ...readConfigFiles(path, this.ruleNames, this.workspace)];
    }
    this.chains.set(folder, chain);
    return chain;
  }
}

const endingsOf = attachment((names: readonly string[]) => names.map((name) => `/${name.toLowerCase()}`));
