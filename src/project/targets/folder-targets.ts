/**
 * Finds each folder's targets from the top down. A folder's own build files overrule those above it, unless it is a
 * library that the build above compiles, or they only add a port to a portable project.
 */
import { basename, dirname, relative } from 'node:path';
import { DEFAULT_TARGET, TARGETS } from '../../platform/targets';
import { ancestors, isWithin } from '../paths';
import { isSharedFolder, type Workspace } from '../workspace';
import { BuildFiles } from './build-files';
import { captures, type Evidence } from './evidence';
import { isWider, NO_VERDICT, type Verdict, weigh } from './verdict';

/** How far above the named folder a project that is no repository may start. */
const MOST_LEVELS_UP = 3;

const LIBRARY_FOLDER =
  /^(?:libs?|libraries|components|modules|middlewares?|drivers|deps|ext(?:ern(?:als?)?)?|vendor|(?:third|3rd)[_-]?party)$/i;

/** In a firmware tree, code in these may be for the host. */
const TOOL_FOLDER = /^(?:tools?|scripts|host|sim|simulator|tests?|unit_?tests?)$/i;

interface FolderVerdict extends Verdict {
  /** The build that decided compiles this folder, whatever the folder's own build files would. */
  adopted?: boolean;
}

export class FolderTargets {
  private readonly top: string;
  /** The top is a home or temporary folder, and what lies about in it belongs to no project. */
  private readonly isShared: boolean;
  private readonly bySources = new Map<string, Verdict>();
  private readonly buildFiles: BuildFiles;
  private readonly verdicts = new Map<string, FolderVerdict>();

  constructor(private readonly workspace: Pick<Workspace, 'root' | 'isRepository' | 'files'>) {
    const { root, isRepository, files } = workspace;
    const above = [...ancestors(root)].slice(0, isRepository ? 1 : MOST_LEVELS_UP + 1);
    this.top = above.findLast((folder) => !isSharedFolder(folder)) ?? root;
    this.isShared = !isRepository && isSharedFolder(this.top);
    this.buildFiles = new BuildFiles(files, this.top);
  }

  verdictOf(path: string): Verdict {
    const folder = dirname(path);
    const verdict = this.folderVerdict(folder);
    if (!verdict.kind) return this.sourcesVerdict(folder);
    for (const evidence of verdict.evidence) {
      const targets = evidence.exceptions?.get(path) ?? evidence.exceptions?.get(folder);
      if (targets) return { ...verdict, targets, evidence: [evidence] };
    }
    return verdict;
  }

  private folderVerdict(folder: string): FolderVerdict {
    let verdict = this.verdicts.get(folder);
    if (!verdict)
      this.verdicts.set(folder, (verdict = isWithin(this.top, folder) ? this.decide(folder) : NO_VERDICT));
    return verdict;
  }

  /** Unlike a build file's, it does not reach the folders below. */
  private sourcesVerdict(folder: string): Verdict {
    const isProject = isWithin(this.top, folder) && !(folder === this.top && this.isShared);
    const verdict = this.bySources.get(folder) ?? weigh(isProject ? this.buildFiles.fromSources(folder) : []);
    this.bySources.set(folder, verdict);
    return verdict;
  }

  private decide(folder: string): FolderVerdict {
    if (folder === this.top && this.isShared) return NO_VERDICT;
    const outer = folder === this.top ? NO_VERDICT : this.folderVerdict(dirname(folder));
    const own = this.buildFiles.in(folder);
    if (!outer.kind) return weigh(own.length > 0 ? own : this.fromElsewhere(folder));
    return own.length > 0 ? nest(weigh(own), outer, folder) : inherit(outer, folder);
  }

  /** The build files in subfolders that name this folder's sources, and those in its siblings that name it. */
  private fromElsewhere(folder: string): Evidence[] {
    const { root } = this.workspace;
    if (!isWithin(root, folder)) return [];
    const inner = this.buildFiles.below(folder).filter((each) => {
      const source = `(?<!\\.[\\\\/])${routeTo(folder, each)}[\\\\/]+[\\w*%-]+\\.c(?:c|pp|xx)?\\b`;
      return new RegExp(source).test(each.text);
    });
    if (folder === root || isSharedFolder(dirname(folder))) return inner;
    return [...inner, ...this.buildFiles.below(dirname(folder)).filter((each) => reachesUpTo(folder, each))];
  }
}

/** `../src`, or `$(ROOT)/src` after `ROOT = ..`. */
function reachesUpTo(folder: string, { text }: Evidence): boolean {
  const roots = captures(text, /^(\w+)[ \t]*[:?]?=[ \t]*\.\.[./]*\s*$/gm).map((name) => `${name}[)}]`);
  const up = ['\\.\\.', ...roots.slice(0, 8)].join('|');
  return new RegExp(`(?:${up})[\\\\/]+${escaped(basename(folder))}(?![\\w.-])`).test(text);
}

/** A pattern for the way from a build file to a folder. */
function routeTo(folder: string, { path }: Evidence): string {
  return relative(dirname(path), folder).split(/[\\/]/).map(escaped).join('[\\\\/]+');
}

function inherit(outer: FolderVerdict, folder: string): FolderVerdict {
  const isFirmware = outer.targets.length > 0 && outer.targets.every((name) => TARGETS[name].os === 'none');
  if (!isFirmware || !TOOL_FOLDER.test(basename(folder)) || isCompiledBy(outer, folder)) return outer;
  return { ...outer, targets: [...outer.targets, DEFAULT_TARGET] };
}

function nest(own: Verdict, outer: FolderVerdict, folder: string): FolderVerdict {
  const windows = own.windows.length > 0 ? own.windows : outer.windows;
  if (!own.kind) return inherit(outer, folder);
  // The code of a portable project is built for the host too.
  if (outer.targets.length === 0 || outer.kind === 'port') {
    if (own.kind === 'port' && outer.kind !== 'port') return { ...outer, windows };
    return own.kind === 'library' && outer.kind !== 'port' ? outer : { ...own, windows };
  }
  const common = outer.targets.filter((name) => name !== DEFAULT_TARGET && own.targets.includes(name));
  if (own.kind === 'package' && common.length > 0)
    return common.length === outer.targets.length ? outer : { ...own, targets: common };
  const isPortable = own.targets.length === 0 || own.kind === 'port' || own.targets.includes(DEFAULT_TARGET);
  if (isPortable && adopts(outer, own, folder)) return { ...outer, adopted: true };
  return isWider(own.targets, outer.targets) ? outer : own;
}

function adopts(outer: FolderVerdict, own: Verdict, folder: string): boolean {
  return (
    outer.adopted === true ||
    own.kind === 'library' ||
    (own.kind === 'program' && outer.evidence.some(({ exportsCompiler }) => exportsCompiler)) ||
    LIBRARY_FOLDER.test(basename(dirname(folder))) ||
    isCompiledBy(outer, folder)
  );
}

/** A build file names a source in the folder, or takes the folder in. */
function isCompiledBy({ evidence }: Verdict, folder: string): boolean {
  return evidence.some((each) => {
    const { text, exceptions } = each;
    const name = routeTo(folder, each);
    const source = `(?<![\\w.-])${name}[\\\\/][\\w*%\\\\/-]{1,200}\\.c(?:c|pp|xx)?\\b`;
    return !exceptions && new RegExp(`${source}|add_subdirectory\\s*\\(\\s*"?${name}["\\s)]`).test(text);
  });
}

function escaped(text: string): string {
  return text.replace(/[^\w]/g, '\\$&');
}
