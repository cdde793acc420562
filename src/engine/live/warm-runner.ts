import { hasSourceExtension } from '../../project/extensions';
import type { UnitResult } from '../check/unit-checker';
import type { Plan, Unit } from '../plan';
import type { Rule } from '../rule-api';
import { Runner } from '../threads/runner';

/** What was derived from a header's older texts lingers in a runner, so after this many it is replaced. */
const MOST_HEADER_EDITS = 40;

/** A runner that lasts from one edit to the next, so that headers stay in memory. */
export class WarmRunner {
  private runner: Runner | undefined;
  private readonly plan: Plan;
  /** The source files that have changed since the runner started. It may have learnt wrappers from them. */
  private readonly editedSources = new Set<string>();
  private headerEdits = 0;

  constructor(
    plan: Plan,
    private readonly rules: readonly Rule[],
  ) {
    this.plan = { ...plan, units: [] };
  }

  noteChange(path: string): void {
    if (hasSourceExtension(path)) this.editedSources.add(path);
    else this.headerEdits++;
    this.runner?.forget(path);
  }

  /** The units are all of one file. */
  async run(units: Unit[]): Promise<UnitResult[]> {
    const knowsOlderSource = [...this.editedSources].some((path) => path !== units[0].path);
    if (!this.runner || knowsOlderSource || this.headerEdits > MOST_HEADER_EDITS) {
      this.runner = new Runner(this.plan, this.rules, { cache: false, stats: false });
      this.editedSources.clear();
      this.headerEdits = 0;
    }
    const results: UnitResult[] = [];
    this.plan.units = units;
    await this.runner.run(units.keys(), ({ result }) => results.push(result));
    return results;
  }
}
