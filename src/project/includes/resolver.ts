/** Finds included files: in the user's folders, then the project, the models and the host's system folders. */
import { dirname, isAbsolute, join, parse, resolve, sep } from 'node:path';
import type { Language } from '../../platform/dialect';
import { modelDirectories } from '../../platform/model-headers';
import type { Target } from '../../platform/targets';
import type { Header, HeaderRequest } from '../../preprocessor/header-search';
import type { Ownership } from '../../preprocessor/lexed-file';
import type { FileSystem } from '../../source/file-system';
import type { CompileFlags, CompilerProfile } from '../flags/compile-flags';
import { isYetToBeGenerated } from './generated-headers';
import type { IncludeIndex } from './include-index';
import { systemOfUnit } from './system-folders';

/** Everything that decides where a name is found, besides the files that exist. Plain data. */
export interface SearchPath {
  /** In order. The first `quoted` are for `"name"` only, and those from `system` on are system folders. */
  folders: string[];
  quoted: number;
  system: number;
  /** The project is searched before this folder for `"name"`, and before that one for `<name>`; -1 for never. */
  inferQuoted: number;
  inferAngled: number;
  /** Of a project's headers for several systems, this one's are taken. */
  os: Target['os'] | undefined;
}

/** What the resolver knows of the project. */
export interface ProjectView {
  fileSystem: FileSystem;
  index: IncludeIndex;
  isOwn(path: string): boolean;
}

/** A project's `"error.h"` is its own, but its `"string.h"` in some far folder is not what is meant. */
const ISO_HEADER =
  /^(?:assert|ctype|errno|float|inttypes|limits|locale|math|signal|std[a-z]+|string|time|wchar|windows)\.h$/;

const LONGEST_PATH = 4096;

export function searchPathOf(
  flags: CompileFlags,
  target: Target,
  language: Language,
  compiler: CompilerProfile | undefined,
  infer: boolean,
  unitPath?: string,
): SearchPath {
  const given = [...flags.quoteDirs, ...flags.includeDirs];
  const models = flags.noStandardIncludes || compiler ? [] : modelDirectories(target, language);
  const host = flags.noStandardIncludes ? [] : (compiler?.systemDirs ?? hostFolders(target));
  const folders = [...given, ...flags.systemDirs, ...models, ...host];
  const beforeModels = given.length + flags.systemDirs.length;
  return {
    folders,
    quoted: flags.quoteDirs.length,
    system: given.length,
    os: unitPath === undefined ? undefined : systemOfUnit(unitPath, target),
    inferQuoted: !infer ? -1 : compiler ? folders.length : beforeModels,
    inferAngled: !infer ? -1 : compiler ? folders.length : beforeModels + models.length,
  };
}

/** The host's headers describe the host, so they serve only a target of the same system. */
function hostFolders({ os }: Target): string[] {
  if (os === 'linux' && process.platform === 'linux') {
    const triple = process.arch === 'x64' ? ['/usr/include/x86_64-linux-gnu'] : [];
    return ['/usr/local/include', ...triple, '/usr/include'];
  }
  return os === 'macos' && process.platform === 'darwin'
    ? ['/opt/homebrew/include', '/usr/local/include']
    : [];
}

export class IncludeResolver {
  /** The file at each path that has been tried, with links resolved. */
  private readonly existing = new Map<string, string | undefined>();

  constructor(private readonly project: ProjectView) {}

  find(path: SearchPath, request: HeaderRequest, from: Header): Header | undefined {
    const name = request.name.replace(/\\+/g, '/');
    if (name.includes('\0') || name.length > LONGEST_PATH) return undefined;
    const normalized = { ...request, name };
    return this.search(path, normalized, from, false) ?? this.search(path, normalized, from, true);
  }

  private search(
    path: SearchPath,
    { name, angled, next }: HeaderRequest,
    from: Header,
    ignoreCase: boolean,
  ): Header | undefined {
    const home = dirname(from.path);
    const beside = isAbsolute(name) || (!angled && !next) ? this.locate(home, name, ignoreCase) : undefined;
    if (beside) return this.header(beside, from.ownership === 'system', 0);
    const { folders } = path;
    const inferAt =
      next || from.ownership === 'system'
        ? -1
        : angled || ISO_HEADER.test(name)
          ? path.inferAngled
          : path.inferQuoted;
    for (
      let index = Math.max(next ? from.nextIndex : 0, angled ? path.quoted : 0);
      index <= folders.length;
      index++
    ) {
      const inferred = index === inferAt ? this.infer(name, home, ignoreCase, path) : undefined;
      if (inferred && inferred !== from.path) return this.header(inferred, false, path.system);
      const isHosts = inferAt >= 0 && index === path.inferAngled && index < folders.length;
      if (isHosts && this.project.index.hasSeveral(name, home)) return undefined;
      const found = index < folders.length ? this.locate(folders[index], name, ignoreCase) : undefined;
      if (found && !(next && found === from.path))
        return this.header(found, index >= path.system || from.ownership === 'system', index + 1);
    }
    return undefined;
  }

  private infer(name: string, home: string, ignoreCase: boolean, { os }: SearchPath): string | undefined {
    const { index, fileSystem } = this.project;
    const found = index.find(name, home, ignoreCase, os);
    return found && !isYetToBeGenerated(name, home, found, fileSystem) ? found : undefined;
  }

  private header(path: string, system: boolean, nextIndex: number): Header {
    const ownership: Ownership = system ? 'system' : this.project.isOwn(path) ? 'own' : 'foreign';
    return { path, ownership, nextIndex };
  }

  private locate(folder: string, name: string, ignoreCase: boolean): string | undefined {
    const path = ignoreCase ? this.respell(folder, name) : isAbsolute(name) ? name : folder + sep + name;
    if (path === undefined) return undefined;
    if (!this.existing.has(path)) {
      const { fileSystem } = this.project;
      const spelled = fileSystem.hasOverlays && fileSystem.isOverlaid(resolve(path)) ? resolve(path) : path;
      const kind = fileSystem.kind(spelled);
      this.existing.set(
        path,
        kind === undefined || kind === 'directory' ? undefined : fileSystem.realPath(spelled),
      );
    }
    return this.existing.get(path);
  }

  /** The path with each part in the letter case that it has on disk. */
  private respell(folder: string, name: string): string | undefined {
    let path = isAbsolute(name) ? parse(name).root : folder;
    for (const part of name.toLowerCase().split('/')) {
      const actual = /^\.{0,2}$/.test(part) ? part : this.project.fileSystem.nameIgnoringCase(path, part);
      if (actual === undefined) return undefined;
      path = join(path, actual);
    }
    return path;
  }
}
