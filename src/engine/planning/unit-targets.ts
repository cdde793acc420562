/** Which targets a unit is preprocessed for, and how sure of each the rules may be. */
import { measuredTarget } from '../../platform/measured';
import { DEFAULT_TARGET, isTargetName, type Target, type TargetName, TARGETS } from '../../platform/targets';
import type { LexedFile } from '../../preprocessor/lexed-file';
import type { TranslationUnit } from '../../preprocessor/preprocessor';
import { systemsOf } from '../../project/includes/system-folders';
import { type FirmwareSign, firmwareSign, rulesOut, windowsSign } from '../../project/targets/headers';
import type { ToldTargets, Unit } from '../plan';

/** The 32-bit counterpart of a target that an `#if` branch may imply. */
const NARROW: Partial<Record<TargetName, Target>> = {
  'linux-x64': TARGETS['linux-x86'],
  'windows-x64': TARGETS['windows-x86'],
  'macos-arm64': TARGETS.ilp32,
};

export function givenTargets({ targets, inference, compiler }: Unit): Target[] {
  const profile = inference && (compiler?.c ?? compiler?.['c++']);
  return profile
    ? [measuredTarget(profile.predefines)]
    : targets.filter(isTargetName).map((name) => TARGETS[name]);
}

export class UnitTargets {
  readonly given: Target[];
  /** Set once a header has overruled the given target. */
  told: ToldTargets | undefined;
  private chosen: readonly Target[];
  private alternatives: readonly TargetName[];
  private assumed: boolean;

  constructor(
    private readonly unit: Unit,
    private readonly root: string,
  ) {
    this.chosen = this.given = givenTargets(unit);
    this.alternatives = unit.inference?.alternatives ?? [];
    this.assumed = unit.inference?.source === 'default';
  }

  /** The target that the file's headers show it to be for. If that is not `target`, it must be preprocessed again. */
  refine(target: Target, file: LexedFile, translation: TranslationUnit): Target {
    const { inference } = this.unit;
    if (!inference || inference.source === 'command') return target;
    const allowed = this.assumed ? [] : [target.name, ...this.alternatives];
    const windows = target.os === 'windows' ? undefined : windowsSign(alwaysMissing(translation));
    if (windows) {
      const builds = inference.windows;
      return this.tell(windows, builds.length > 0 ? builds : ['windows-x64'], builds.length === 0);
    }
    const hosted = foreignInclude(file, target);
    const mayBeNarrow = target.os === 'windows' && allowed.includes('windows-x86');
    if (hosted)
      return this.tell(hosted, mayBeNarrow ? [DEFAULT_TARGET, 'linux-x86'] : [DEFAULT_TARGET], !mayBeNarrow);
    if (this.assumed && this.alternatives.length === 0 && mayBeForWindows(file, this.root))
      this.alternatives = ['windows-x64'];
    if (
      this.assumed &&
      this.alternatives.length === 0 &&
      isForOtherProcessor(file.path.slice(this.root.length))
    )
      this.alternatives = ['linux-x86', 'linux-arm64'];
    const sign = this.assumed || this.alternatives.length > 0 ? this.firmwareSignIn(translation) : undefined;
    const narrowed = sign?.targets.filter((name) => this.assumed || allowed.includes(name)) ?? [];
    return sign && narrowed.length > 0 && narrowed.length !== allowed.length
      ? this.tell(sign.header, narrowed, false)
      : target;
  }

  /** `target`, given or guessed, as the rules are to see it. */
  judged(target: Target): Target {
    const { assumed, chosen } = this;
    if (chosen.includes(target)) {
      const alternatives = this.alternatives.map((name) => TARGETS[name]);
      return assumed || alternatives.length > 0 ? { ...target, doubt: { assumed, alternatives } } : target;
    }
    // A branch names a system but seldom a width, and the ports of a 32-bit project are likely to be 32-bit too.
    const isNarrow = [...chosen, ...this.alternatives.map((name) => TARGETS[name])].some(
      ({ pointerSize }) => pointerSize < 8,
    );
    const narrow = isNarrow ? NARROW[target.name] : undefined;
    return { ...target, doubt: { assumed: true, alternatives: narrow ? [narrow] : [] } };
  }

  private tell(header: string, targets: TargetName[], assumed: boolean): Target {
    this.told = { header, targets };
    this.chosen = [TARGETS[targets[0]]];
    this.alternatives = targets.slice(1);
    this.assumed = assumed;
    return this.chosen[0];
  }

  private firmwareSignIn({ missing, files }: TranslationUnit): FirmwareSign | undefined {
    const signs = missing.flatMap(({ name }) => firmwareSign(name) ?? []);
    for (const file of files) {
      const sign = signOfFile(file, this.root);
      if (sign) signs.push(sign);
    }
    return signs.sort((a, b) => a.rank - b.rank)[0];
  }
}

const fileSigns = new WeakMap<LexedFile, FirmwareSign | null>();

/** A header that was found tells as much as a missing one, whether it is the project's copy or a model. */
function signOfFile(file: LexedFile, root: string): FirmwareSign | null {
  let sign = fileSigns.get(file);
  if (sign === undefined) {
    const { path } = file;
    const name =
      file.ownership === 'system' ? path.split(/[\\/]/).slice(-2).join('/') : path.slice(root.length);
    fileSigns.set(file, (sign = firmwareSign(name) ?? null));
  }
  return sign;
}

const WIN32_CALL = /\b(?:(?:WSA)?GetLastError|CloseHandle|WaitForSingleObject|CreateIoCompletionPort) ?\(/g;

/** Its `<windows.h>` may lie behind a generated macro. A layer that imitates Win32 looks the same, so this is no proof. */
function mayBeForWindows(file: LexedFile, root: string): boolean {
  const folders = file.path.slice(root.length).split(/[\\/]/).slice(-3, -1);
  if (systemsOf(folders)?.includes('windows')) return true;
  const calls = [...file.source.text.matchAll(WIN32_CALL)];
  return calls.some(({ index }) => file.branchAt(index)?.isGuard ?? true);
}

const PROCESSOR_FOLDER =
  /[\\/](?:arm|mips|powerpc|ppc|sparc|s390|m68k|parisc|ia64|riscv|xtensa|microblaze|nios2|i386)(?:32)?[\\/]/i;

/** Its sizes, and the sign of its `char`, may not be the default's. */
function isForOtherProcessor(pathBelowRoot: string): boolean {
  return PROCESSOR_FOLDER.test(pathBelowRoot);
}

/** A switch such as `USE_DIRECT3D` says nothing of the system, but the headers that it brings in do. */
export function needsWindows({ missing }: TranslationUnit, { os }: Target): boolean {
  return os !== 'windows' && windowsSign(missing.map(({ name }) => name)) !== undefined;
}

function alwaysMissing({ missing }: TranslationUnit): string[] {
  return missing.filter(({ always }) => always).map(({ name }) => name);
}

function foreignInclude({ directives }: LexedFile, target: Target): string | undefined {
  return directives.find(
    ({ request, conditional }) => request && !conditional && rulesOut(request.name, target),
  )?.request?.name;
}
