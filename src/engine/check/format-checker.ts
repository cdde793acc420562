/** Shows the format calls to the rules, those that macros throw away included, and notes each for the counts. */
import { spanOf } from '../../preprocessor/provenance';
import { type FormatSite, siteOf } from '../../semantics/format/census/site';
import { formatCallAt } from '../../semantics/format/constructed';
import { discardedCalls, type DiscardedUse } from '../../semantics/format/discarded';
import type { Program } from '../../semantics/program';
import type { Routine } from '../../semantics/routine';
import type { Node } from '../../syntax/ast';
import type { CodeContext, Report, Rule } from '../rules/rule';
import type { RuleSet } from '../rules/rule-set';

/** `tentative`: see `FormatLedger.settle`. */
export type FormatSink = (report: Report, rule: Rule, tentative?: boolean) => void;

export class FormatChecker {
  private readonly emit: ReturnType<RuleSet['emitter']>;
  private readonly compiled = new Set<number>();
  private tentative = false;

  constructor(
    private readonly program: Program,
    rules: RuleSet,
    sink: FormatSink,
    private readonly sites: FormatSite[],
  ) {
    const { target, targetUncertain } = program.setting;
    this.emit = rules.emitter<CodeContext>({ program, target, targetUncertain }, (report, rule) =>
      sink(report, rule, this.tentative || program.setting.forced),
    );
  }

  check(node: Node): void {
    const format = formatCallAt(node, this.program);
    if (!format) return;
    this.emit('format', format);
    const site = siteOf(format, this.program);
    if (!site) return;
    this.sites.push(site);
    if (!this.tentative) this.compiled.add(site.start);
  }

  /** A logging macro may both print its arguments and hand them to a tracer that is switched off. */
  checkDiscarded(uses: readonly DiscardedUse[], routine: Routine): void {
    this.tentative = true;
    for (const use of uses) {
      if (this.compiled.has(spanOf(use[0]).start)) continue;
      for (const call of discardedCalls(use, routine, this.program)) this.check(call);
    }
    this.tentative = false;
  }
}
