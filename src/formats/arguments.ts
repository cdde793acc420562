import type { Directive, Expectation, FormatProblem, Slot } from './directive';
import { fault, placed } from './problems';

/** Hands out a format's arguments, in sequence or by POSIX position (`%2$s`), and checks the numbering. */
export class ArgumentCounter {
  positional = false;
  count = 0;
  private next = 0;
  private readonly used = new Set<number>();
  private highest?: Directive;
  private problem?: FormatProblem;

  /** Adds a slot to the directive. */
  take(directive: Directive, role: Slot['role'], expects: Expectation, position?: number): void {
    this.check(directive, position);
    const index = position ? position - 1 : this.next++;
    directive.slots.push({ index, role, expects });
    this.positional ||= position !== undefined;
    this.used.add(index);
    if (index < this.count) return;
    this.count = index + 1;
    this.highest = directive;
  }

  /** The first fault in the numbering. Later ones only follow from it. */
  numberingProblem(): FormatProblem | undefined {
    return this.problem;
  }

  /** `printf` cannot step over an argument whose type no directive gives. */
  gapProblem(): FormatProblem | undefined {
    if (!this.highest || this.used.size === this.count) return undefined;
    let missing = 0;
    while (this.used.has(missing)) missing++;
    const message = `the format uses argument ${this.count} but never argument ${missing + 1}, so it cannot step over it`;
    return placed(fault('position', message, 'number the arguments from `1$` with no gap'), this.highest);
  }

  private check(directive: Directive, position: number | undefined): void {
    if (position === 0) {
      this.report(directive, '`0$` names no argument: positions count from 1', 'write `1$` for the first');
    } else if (this.used.size > 0 && this.positional !== (position !== undefined)) {
      const help = 'give a position such as `1$` to every directive and `*`, or to none';
      this.report(directive, 'the format mixes numbered and unnumbered arguments', help);
    }
  }

  private report(directive: Directive, message: string, help: string): void {
    this.problem ??= placed(fault('position', message, help), directive);
  }
}
