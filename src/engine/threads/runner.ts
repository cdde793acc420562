/** Analyses units on the current thread. No unit's failure reaches the next. */
import { type Context, createContext, Script } from 'node:vm';
import { AnalysisError, messageOf } from '../../source/errors';
import { LimitError, LIMITS } from '../../source/limits';
import { withStopwatch } from '../../source/stopwatch';
import { startTreeSitter } from '../../syntax/tree-sitter';
import { type Dependency, DependencyList, Surroundings } from '../check/dependencies';
import { isStackOverflow, RuleCrash, RuleSet } from '../rules/rule-set';
import { type Savings, Session } from '../check/session';
import { checkUnit, emptyResult, type UnitResult } from '../check/unit-checker';
import type { Plan } from '../plan';
import type { Rule } from '../rules/rule';

/** One unit's result, as it travels between threads. */
export interface Outcome {
  index: number;
  result: UnitResult;
  /** Indexes into all the dependencies that this runner has sent, `newDependencies` included. */
  dependencies: Int32Array;
  newDependencies: Dependency[];
  overflowed: boolean;
}

const BATCH_MILLISECONDS = 100;

interface Task {
  index: number;
  session: Session;
}

export class Runner {
  private readonly rules: RuleSet;
  private readonly dependencies = new DependencyList();
  private session: Session | undefined;
  private current: Task | undefined;

  constructor(
    private readonly plan: Plan,
    rules: readonly Rule[],
    private readonly savings: Savings,
    private readonly surroundings = new Surroundings(plan),
  ) {
    this.rules = new RuleSet(rules, plan.ruleIds, plan.strictRuleIds);
  }

  /** Hands each unit's outcome to `deliver`. Units run in batches, since starting the watchdog costs as much as a small one does. */
  async run(
    indexes: Iterator<number>,
    deliver: (outcome: Outcome) => void,
    betweenBatches?: () => Promise<void>,
  ): Promise<void> {
    const complete = (task: Task, result: UnitResult, overflowed = false): void => {
      deliver(this.finish(task, result, overflowed));
      this.current = this.startNext(indexes);
    };
    this.current = this.startNext(indexes);
    if (this.current && (this.rules.needsCode || this.savings.stats)) await startTreeSitter();
    while (this.current) {
      try {
        withinTimeLimit(() => {
          for (const end = Date.now() + BATCH_MILLISECONDS; this.current && Date.now() < end;)
            complete(this.current, this.check(this.current));
        });
      } catch (error) {
        if (this.current)
          complete(
            this.current,
            { ...emptyResult(), failure: describeFailure(error) },
            isStackOverflow(error),
          );
      }
      await betweenBatches?.();
    }
  }

  /** Between runs: the file's text has changed, and is to be read again. The other headers stay in memory. */
  forget(path: string): void {
    this.session?.forget(path);
  }

  private startNext(indexes: Iterator<number>): Task | undefined {
    const next = indexes.next();
    if (next.done) return undefined;
    const { plan, rules, savings, surroundings, dependencies } = this;
    this.session ??= new Session(plan, rules, savings, surroundings, dependencies);
    return { index: next.value, session: this.session };
  }

  private check({ index, session }: Task): UnitResult {
    session.files.used = new Set();
    const check = (): UnitResult => checkUnit(this.plan.units[index], session);
    if (!this.savings.stats) return check();
    const milliseconds = {};
    const result = withStopwatch(milliseconds, check);
    if (result.stats) result.stats.milliseconds = milliseconds;
    return result;
  }

  private finish({ index, session }: Task, result: UnitResult, overflowed: boolean): Outcome {
    if (result.failure === undefined) session.afterUnit();
    else this.session = undefined;
    return {
      index,
      result,
      dependencies: Int32Array.from(this.savings.cache ? session.files.used : []),
      newDependencies: this.dependencies.takeNew(),
      overflowed,
    };
  }
}

let watched: { script: Script; context: Context } | undefined;

/** The backstop for whatever the other limits miss. Only `vm` can interrupt code that does not yield. */
function withinTimeLimit(check: () => void): void {
  const { script, context } = (watched ??= { script: new Script('check()'), context: createContext() });
  try {
    script.runInContext(Object.assign(context, { check }), {
      timeout: LIMITS['analysis time'].max * 1000 + BATCH_MILLISECONDS,
    });
  } catch (error) {
    throw (error as { code?: string }).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT'
      ? new LimitError('analysis time')
      : error;
  }
}

function describeFailure(error: unknown): string {
  if (process.env.STRLINT_DEBUG) console.error(error);
  if (isStackOverflow(error)) return new LimitError('syntax depth').message;
  return error instanceof AnalysisError || error instanceof RuleCrash
    ? error.message
    : `crashed strlint: ${messageOf(error)}`;
}
