/** The files that an editor has open, and their findings. It knows nothing of the protocol. */
import { setTimeout as sleep } from 'node:timers/promises';
import type { Finding } from '../engine/finding';
import { LiveProject, type LiveResult, NOTHING } from '../engine/live/project';
import { scopeOf } from '../engine/live/scope';
import { mergeFindings } from '../engine/merge-findings';
import type { LintOptions } from '../engine/options';
import type { Rule } from '../engine/rule-api';
import { hasLintedExtension, hasIncludableExtension } from '../project/extensions';
import { messageOf } from '../source/errors';

/** How many milliseconds of quiet it takes to lint the file being typed in, and then the others that it affects. */
const DELAY = { edited: 1, affected: 200 };

interface OpenFile {
  path: string;
  project: LiveProject;
  result?: LiveResult;
  /** Why it is waiting to be linted, if it is. */
  due?: keyof typeof DELAY;
}

export class OpenFiles {
  editorFolders: readonly string[] = [];
  private readonly files = new Map<string, OpenFile>();
  private readonly overlays = new Map<string, Uint8Array>();
  private readonly projects = new Map<string, LiveProject>();
  private timer: NodeJS.Timeout | undefined;
  /** Files are linted one at a time. */
  private working: Promise<void> = Promise.resolve();

  /** `onFindings` is told of each file, open or not, whose findings may have changed. */
  constructor(
    private readonly options: LintOptions,
    private readonly rules: readonly Rule[],
    private readonly onFindings: (path: string) => void,
  ) {}

  /** Opens the file, if it is not open yet. */
  edit(path: string, text: string): void {
    const file = this.files.get(path) ?? { path, project: this.projectOf(path) };
    this.files.set(path, file);
    // The mark keeps a configured encoding off text that is already decoded. The text's own must keep its column.
    this.overlays.set(path, Buffer.from(`\uFEFF${text.replace(/^\uFEFF/, ' ')}`));
    file.due = 'edited';
    this.noteChange(path);
    this.schedule();
  }

  /** The other files may call what it defines. */
  noteSave(path: string): void {
    for (const file of this.files.values()) if (file.path !== path) file.due ??= 'affected';
    this.schedule();
  }

  close(path: string): void {
    const file = this.files.get(path);
    if (!file) return;
    this.files.delete(path);
    this.overlays.delete(path);
    this.noteChange(path);
    const isInUse = [...this.files.values()].some(({ project }) => project === file.project);
    for (const [key, project] of this.projects)
      if (project === file.project && !isInUse) this.projects.delete(key);
    this.announce(path, file.result);
    this.schedule();
  }

  /** The editor saw a file's text change on disk. */
  noteChangeOnDisk(path: string): void {
    if (this.files.has(path)) return;
    this.noteChange(path);
    this.noteSave(path);
  }

  /** Files have come or gone, or the set-up has changed. */
  reset(): void {
    for (const project of this.projects.values()) project.reset();
    for (const file of this.files.values()) file.due ??= 'affected';
    this.schedule();
  }

  /** Looks for changes that the editor did not report. */
  poll(): void {
    if ([...this.projects.values()].filter((project) => this.refresh(project)).length > 0) this.schedule();
  }

  /** The file's result for its present text. */
  async current(path: string): Promise<LiveResult | undefined> {
    const file = this.files.get(path);
    await this.working;
    while (file?.due && this.files.get(path) === file) await this.lint(file);
    return file?.result;
  }

  problemOf(path: string): string | undefined {
    return this.files.get(path)?.result?.problem;
  }

  /** From its own result, and from those of the files that include it. */
  findingsIn(path: string): Finding[] {
    const all = [...this.files.values()].flatMap(({ result }) => result?.findings ?? []);
    return mergeFindings(all.filter(({ location }) => location.path === path));
  }

  private projectOf(path: string): LiveProject {
    const scope = scopeOf(path, this.editorFolders);
    const key = JSON.stringify(scope);
    const project = this.projects.get(key) ?? new LiveProject(scope, this.overlays, this.options, this.rules);
    this.projects.set(key, project);
    return project;
  }

  /** The findings in the file are dropped, since their places are those of the older text. */
  private noteChange(path: string): void {
    for (const project of this.projects.values()) project.noteChange(path);
    for (const file of this.files.values()) {
      const { result } = file;
      if (result?.includes.has(path)) file.due ??= 'affected';
      const findings = result?.findings.filter(({ location }) => location.path !== path) ?? [];
      if (result && this.files.has(path)) file.result = { ...result, findings };
    }
  }

  /** Whether anything had changed. */
  private refresh(project: LiveProject): boolean {
    const changed = project.refresh();
    if (changed !== 'all') for (const path of changed) this.noteChange(path);
    else for (const file of this.files.values()) if (file.project === project) file.due ??= 'affected';
    return changed === 'all' || changed.length > 0;
  }

  private schedule(): void {
    clearTimeout(this.timer);
    const waiting = [...this.files.values()].filter(({ due }) => due);
    const next = waiting.find(({ due }) => due === 'edited') ?? waiting[0];
    if (next?.due) this.timer = setTimeout(() => void this.lint(next), DELAY[next.due]);
  }

  private lint(file: OpenFile): Promise<void> {
    return (this.working = this.working.then(async () => {
      const isOpen = (): boolean => this.files.get(file.path) === file;
      if (!file.due || !isOpen()) return;
      this.refresh(file.project);
      file.due = undefined;
      const result = await resultOf(file);
      // Lets in the edits that were made meanwhile, which make the result stale.
      await sleep(1);
      if (isOpen() && !file.due) this.accept(file, result);
      this.schedule();
    }));
  }

  private accept(file: OpenFile, result: LiveResult): void {
    const older = file.result;
    file.result = result;
    this.announce(file.path, older, result);
  }

  private announce(path: string, ...results: (LiveResult | undefined)[]): void {
    const others = results.flatMap((result) => result?.findings ?? []).map(({ location }) => location.path);
    for (const each of new Set([path, ...others]))
      if (this.files.get(each)?.due !== 'edited') this.onFindings(each);
  }
}

/** A fragment, such as an `.inc` file, is checked where it is included. No crash ends the server. */
async function resultOf({ path, project }: OpenFile): Promise<LiveResult> {
  if (hasIncludableExtension(path) && !hasLintedExtension(path)) return NOTHING;
  return project
    .lint(path)
    .catch((error) => ({ ...NOTHING, problem: `internal error: ${messageOf(error)}` }));
}
