import type { LexedFile } from '../../preprocessor/lexed-file';
import { SegmentStore } from '../../preprocessor/segment-store';
import { type Chunk, SharedDeclarations } from '../../semantics/declarations/declaration-index';
import type { Finding } from '../finding';
import type { Execution, Plan } from '../plan';
import type { ChunkResult } from './chunk-result';
import type { DependencyList, Surroundings } from './dependencies';
import { FileStore } from './file-store';
import type { RuleSet } from '../rules/rule-set';
import { Preludes, type SetupParts } from './setup';

export type Savings = Pick<Execution, 'cache' | 'stats' | 'shareHeaders' | 'skipBodies' | 'keptTokens'>;

/** In tokens, of about 100 bytes. The budget is so many times what recent units need: dropping that would only mean reading it again. */
const BUDGET = { least: 1_300_000, most: 3_500_000, growth: 1.7 };
/** What this many units have used is kept: the first number that leaves room. */
const RECENT_UNITS = [24, 6, 1];
const FULL = 0.85;

/** What one thread keeps from one unit to the next. Nothing in it changes a finding, so it can be dropped at any time. */
export class Session implements SetupParts {
  readonly files: FileStore;
  readonly preludes = new Preludes();
  readonly segments: SegmentStore | undefined;
  readonly declarations: SharedDeclarations | undefined;
  readonly folder: string;
  readonly verbatim = false;
  /** The findings in headers: of the rules on source text by target, and of the others by what they looked up. */
  readonly sourceFindings = new Map<LexedFile, Map<string, Finding[]>>();
  readonly chunkResults = new Map<Chunk, ChunkResult[]>();
  private budget = BUDGET.least;

  constructor(
    readonly plan: Plan,
    readonly rules: RuleSet,
    readonly savings: Savings,
    readonly surroundings: Surroundings,
    dependencies: DependencyList,
  ) {
    this.files = new FileStore(surroundings, savings.cache ? dependencies : undefined);
    this.folder = plan.root;
    const shares = savings.shareHeaders ?? true;
    this.segments = shares ? new SegmentStore() : undefined;
    this.declarations = shares ? new SharedDeclarations() : undefined;
  }

  /** Bounds memory in a tree of any size, by dropping what the last units have not used. */
  afterUnit(): void {
    const clock = this.segments ? ++this.segments.clock : 0;
    const { keptTokens } = this.savings;
    if (this.size <= (keptTokens ?? this.budget)) return;
    for (const units of RECENT_UNITS) {
      this.sweep(clock - units);
      if (this.size <= (keptTokens ?? BUDGET.most) * FULL) break;
    }
    this.budget = Math.min(Math.max(BUDGET.least, this.size * BUDGET.growth), BUDGET.most);
  }

  private get size(): number {
    return this.files.size + (this.segments?.size ?? 0);
  }

  private sweep(since: number): void {
    const { segments, files } = (this.segments ?? new SegmentStore()).sweep(since);
    const chunks = this.declarations?.sweep(segments);
    this.files.sweep(files);
    for (const file of this.sourceFindings.keys()) if (!files.has(file)) this.sourceFindings.delete(file);
    for (const [chunk, results] of this.chunkResults) {
      const left = chunks?.has(chunk) ? results.filter(({ lastUse }) => lastUse >= since) : [];
      if (left.length > 0) this.chunkResults.set(chunk, left);
      else this.chunkResults.delete(chunk);
    }
  }

  forget(path: string): void {
    for (const file of this.files.forget(path)) {
      this.segments?.delete(file);
      this.sourceFindings.delete(file);
    }
  }
}
