import type { LexedFile } from '../../preprocessor/lexed-file';
import type { SegmentStore } from '../../preprocessor/preprocessor';
import { type Chunk, SharedDeclarations } from '../../semantics/declaration-index';
import type { Finding } from '../finding';
import type { Execution, Plan } from '../plan';
import type { ChunkResult } from './chunk-result';
import type { Dependency, Surroundings } from './dependencies';
import { FileStore } from './file-store';
import type { RuleSet } from '../rules/rule-set';
import { Preludes, type SetupParts } from './setup';

export type Savings = Pick<Execution, 'cache' | 'stats' | 'shareHeaders' | 'skipBodies'>;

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

  constructor(
    readonly plan: Plan,
    readonly rules: RuleSet,
    readonly savings: Savings,
    readonly surroundings: Surroundings,
    dependencies: Dependency[],
  ) {
    this.files = new FileStore(surroundings, savings.cache ? dependencies : undefined);
    this.folder = plan.root;
    const shares = savings.shareHeaders ?? true;
    this.segments = shares ? new Map() : undefined;
    this.declarations = shares ? new SharedDeclarations() : undefined;
  }

  forget(path: string): void {
    for (const file of this.files.forget(path)) {
      this.segments?.delete(file);
      this.sourceFindings.delete(file);
    }
  }
}
