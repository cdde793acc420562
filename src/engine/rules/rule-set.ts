import { messageOf } from '../../source/errors';
import { LimitError } from '../../source/limits';
import type { Checks, Context, Report, Rule } from './rule';
import { ALL_WOKEN, Waker, type Woken } from './waker';

export type Sink = (report: Report, rule: Rule) => void;

/** A fault of strlint's own, in one rule. */
export class RuleCrash extends Error {}

interface Subscriber {
  rule: Rule;
  strict: boolean;
  needs: Woken;
  check: (...args: unknown[]) => void;
}

/** The rules of a run, by what they want to be called for. */
export class RuleSet {
  private readonly subscribers = new Map<string, Subscriber[]>();

  readonly waker: Waker;

  constructor(known: readonly Rule[], ids: readonly string[], strictIds: readonly string[]) {
    const rules = known.filter(({ id }) => ids.includes(id));
    this.waker = new Waker(known, rules);
    for (const rule of rules) {
      for (const [event, check] of Object.entries(rule.checks)) {
        this.subscribers.set(event, [
          ...(this.subscribers.get(event) ?? []),
          {
            rule,
            needs: this.waker.needsOf(rule),
            strict: rule.level === 'strict' || strictIds.includes(rule.id),
            check: check as Subscriber['check'],
          },
        ]);
      }
    }
  }

  wants(event: keyof Checks, woken = ALL_WOKEN): boolean {
    return (
      this.subscribers.get(event)?.some(({ needs }) => (needs & woken) !== 0 || woken === ALL_WOKEN) ?? false
    );
  }

  wanting(event: keyof Checks): Rule[] {
    return this.subscribers.get(event)?.map(({ rule }) => rule) ?? [];
  }

  /** Whether any rule needs more than the preprocessor. */
  get needsCode(): boolean {
    return [...this.subscribers.keys()].some(
      (event) => !/^(?:sourceLiteral|definition|diagnostic|translation)$/.test(event),
    );
  }

  /** A function that calls the rules for one event, and hands their reports to `sink`. */
  emitter<C extends Context>(
    setting: Omit<C, 'report' | 'strict'>,
    sink: Sink,
  ): (event: keyof Checks, subject: unknown, woken?: Woken, extra?: unknown) => void {
    let current: Rule;
    const report = (made: Report): void => {
      if (!made.strict || context.strict) sink(made, current);
    };
    const context = { ...setting, report, strict: false };
    return (event, subject, woken = ALL_WOKEN, extra) => {
      const subscribers = this.subscribers.get(event);
      if (!subscribers) return;
      try {
        for (let index = 0; index < subscribers.length; index++) {
          const { rule, check, strict, needs } = subscribers[index];
          if ((needs & woken) === 0 && woken !== ALL_WOKEN) continue;
          current = rule;
          context.strict = strict;
          if (extra === undefined) check(subject, context);
          else check(subject, extra, context);
        }
      } catch (error) {
        if (error instanceof LimitError || isStackOverflow(error)) throw error;
        throw new RuleCrash(`crashed the rule ${current.id}: ${messageOf(error)}`, { cause: error });
      }
    };
  }
}

export function isStackOverflow(error: unknown): boolean {
  return messageOf(error).includes('Maximum call stack');
}
