import { hasSourceExtension } from '../../project/extensions';
import type { UnitResult } from '../check/unit-checker';
import type { Plan, Unit } from '../plan';
import type { Rule } from '../rule-api';
import { Runner } from '../threads/runner';

/** What was derived from older texts lingers in a runner, and most from a header's. After so many it is replaced. */
const MOST_EDITS = { header: 40, any: 200 };

/** A runner that lasts from one edit to the next, so that headers stay in memory. */
export class WarmRunner {
  private runner: Runner | undefined;
  private readonly plan: Plan;
  /** The source files that have changed since the runner started. It may have learnt wrappers from them. */
  private readonly editedSources = new Set<string>();
  private edits = { header: 0, any: 0 };

  constructor(
    plan: Plan,
    private readonly rules: readonly Rule[],
  ) {
    this.plan = { ...plan, units: [] };
  }

  noteChange(path: string): void {
    if (hasSourceExtension(path)) this.editedSources.add(path);
    else this.edits.header++;
    this.edits.any++;
    this.runner?.forget(path);
  }

  /** The units are all of one file. */
  async run(units: Unit[]): Promise<UnitResult[]> {
    const knowsOlderSource = [...this.editedSources].some((path) => path !== units[0].path);
    const isWorn = this.edits.header > MOST_EDITS.header || this.edits.any > MOST_EDITS.any;
    if (!this.runner || knowsOlderSource || isWorn) {
      this.runner = new Runner(this.plan, this.rules, { cache: false, stats: false });
      this.editedSources.clear();
      this.edits = { header: 0, any: 0 };
    }
    const results: UnitResult[] = [];
    this.plan.units = units;
    await this.runner.run(units.keys(), ({ result }) => results.push(result));
    return results;
  }
}
