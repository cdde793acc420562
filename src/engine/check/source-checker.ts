/** The rules that read a file as it is written. */
import { liveDirectives, sourceLiterals } from '../../literals/source-literal';
import type { Target } from '../../platform/targets';
import type { Directive, LexedFile } from '../../preprocessor/lexed-file';
import { macroOf } from '../../preprocessor/macro';
import { impliedPlatform, type Platform } from '../configurations/platforms';
import type { Finding } from '../finding';
import type { Context } from '../rules/rule';
import { toFinding } from './locate';
import type { RuleSet } from '../rules/rule-set';

/** Text under `#ifdef _WIN32` is judged for Windows, whatever `target` is. */
export function checkSource(file: LexedFile, target: Target, rules: RuleSet): Finding[] {
  const findings: Finding[] = [];
  const emitters = new Map<Platform | undefined, ReturnType<RuleSet['emitter']>>();
  const platforms = new Map<Directive | undefined, Platform | undefined>();
  const emitterFor = (branch: Directive | undefined): ReturnType<RuleSet['emitter']> => {
    if (branch && !platforms.has(branch)) platforms.set(branch, impliedPlatform(branch));
    const platform = platforms.get(branch);
    const known = emitters.get(platform);
    if (known) return known;
    const setting = { target: platform?.target ?? target, targetUncertain: platform?.uncertain ?? false };
    const emitter = rules.emitter<Context>(setting, (report, rule) =>
      findings.push(...[toFinding(report, rule, undefined) ?? []].flat()),
    );
    emitters.set(platform, emitter);
    return emitter;
  };
  for (const literal of rules.wants('sourceLiteral') ? sourceLiterals(file) : []) {
    emitterFor(literal.escapes.length > 0 ? file.branchAt(literal.token.start) : undefined)(
      'sourceLiteral',
      literal,
    );
  }
  for (const directive of rules.wants('definition') ? liveDirectives(file) : []) {
    const macro = directive.name === 'define' ? macroOf(directive) : undefined;
    if (macro) emitterFor(undefined)('definition', macro);
  }
  return findings;
}
