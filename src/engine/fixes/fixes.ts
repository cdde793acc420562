import { reasonOf, writeAtomically } from '../../source/atomic-write';
import { encode, replaceInBytes, type Replacement } from '../../source/encoding';
import type { EncodingName } from '../../source/encoding-codecs';
import { UsageError } from '../../source/errors';
import { FileSystem } from '../../source/file-system';
import { printable } from '../../source/printable';
import { partitionPoint } from '../../source/search';
import type { SourceStore, StoredFile } from '../../source/source-store';
import type { Edit, Finding } from '../finding';
import type { Failure } from '../plan';

export { formatDiff } from './diff';

export interface FilePatch {
  path: string;
  encoding: EncodingName;
  before: Uint8Array;
  after: Uint8Array;
  /** The findings that the patch fixes. */
  findings: Finding[];
}

/** Of two fixes that overlap, the earlier finding's is taken. Another pass can take the other. */
export function planFixes(
  findings: readonly Finding[],
  sources: SourceStore,
  options: { unsafe: boolean },
): FilePatch[] {
  const plans = new Map<string, FilePlan>();
  for (const finding of findings) {
    const {
      fix,
      location: { path },
    } = finding;
    if (!fix || !(fix.safe || options.unsafe) || !sources.find(path)) continue;
    const plan = plans.get(path) ?? new FilePlan(sources.stored(path));
    plans.set(path, plan);
    plan.tryAdd(finding, fix.edits);
  }
  return [...plans.values()]
    .map((plan) => plan.patch())
    .filter((patch) => Buffer.compare(patch.before, patch.after) !== 0)
    .sort((a, b) => (a.path < b.path ? -1 : 1));
}

/**
 * Returns the files that could not be written, which stay as they were. Throws a UsageError, with nothing
 * written, if a file has changed since it was read.
 */
export function writeFixes(patches: readonly FilePatch[]): Failure[] {
  const changed = patches.find((patch) => !isUnchanged(patch));
  if (changed)
    throw new UsageError(`${printable(changed.path)} has changed since it was read; no fix was applied`);
  return patches.flatMap(({ path, after }) => {
    try {
      writeAtomically(path, after);
      return [];
    } catch (error) {
      return { path, message: `cannot be fixed: ${reasonOf(error)}` };
    }
  });
}

function isUnchanged({ path, before }: FilePatch): boolean {
  try {
    return Buffer.compare(new FileSystem().read(path), before) === 0;
  } catch {
    return false;
  }
}

class FilePlan {
  /** Sorted and disjoint. */
  private readonly replacements: Replacement[] = [];
  private readonly findings: Finding[] = [];

  constructor(private readonly file: StoredFile) {}

  /** All of the edits or none. An edit that another fix has already made is made once. */
  tryAdd(finding: Finding, edits: readonly Edit[]): void {
    if (edits.length === 0 || !edits.every((edit) => this.isApplicable(edit))) return;
    const fresh = edits
      .map(({ location: { start, end }, text }) => ({
        start,
        end,
        text: this.withLocalLineEnds(text, start),
      }))
      .filter((edit) => !this.neighbours(edit).some((other) => isSame(edit, other)))
      .sort((a, b) => a.start - b.start || a.end - b.end);
    if (fresh.some((edit, index) => index > 0 && edit.start < fresh[index - 1].end)) return;
    if (fresh.some((edit) => this.neighbours(edit).some((other) => collide(edit, other)))) return;
    for (const edit of fresh) this.replacements.splice(this.indexAfter(edit.start), 0, edit);
    this.findings.push(finding);
  }

  patch(): FilePatch {
    const { source, encoding, bytes } = this.file;
    const after = replaceInBytes(bytes, this.file, this.replacements);
    return { path: source.path, encoding, before: bytes, after, findings: this.findings };
  }

  private isApplicable({ location: { path, start, end }, text }: Edit): boolean {
    const { source, encoding } = this.file;
    const isInFile = path === source.path && start >= 0 && start <= end && end <= source.text.length;
    return isInFile && encode(text, encoding) !== undefined;
  }

  /** The line end of the edited line or, on a last line without one, of the line before. */
  private withLocalLineEnds(text: string, offset: number): string {
    if (!text.includes('\n')) return text;
    const { source } = this.file;
    const next = source.lineStart(Math.min(source.lineAt(offset) + 1, source.lineCount));
    const [lineEnd] = /\r\n$|[\r\n]$/.exec(source.text.slice(Math.max(0, next - 2), next)) ?? ['\n'];
    return text.replace(/\r?\n/g, lineEnd);
  }

  private neighbours(edit: Replacement): Replacement[] {
    return this.replacements.slice(
      Math.max(0, this.indexAfter(edit.start - 1) - 1),
      this.indexAfter(edit.end),
    );
  }

  /** Of the first replacement that starts after the offset. */
  private indexAfter(offset: number): number {
    return partitionPoint(this.replacements.length, (index) => this.replacements[index].start <= offset);
  }
}

function isSame(a: Replacement, b: Replacement): boolean {
  return a.start === b.start && a.end === b.end && a.text === b.text;
}

/** Edits that start together collide even if one only inserts: their order would be a guess. */
function collide(a: Replacement, b: Replacement): boolean {
  return a.start === b.start || (a.start < b.end && b.start < a.end);
}
