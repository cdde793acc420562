/** Whether a fault in a format is one for another target's C library too. */
import type { FormatProblem } from '../../../formats/directive';
import type { Target } from '../../../platform/targets';
import { type Format, type FormatCall, PARSERS } from '../format-call';
import { optionsOn } from '../options';

export function problemHoldsOn(
  problem: FormatProblem,
  { text }: Format,
  { signature, options }: FormatCall,
): (target: Target) => boolean {
  const { style, grammar, secure = false } = signature;
  if (style === 'brace' || style === 'notation' || grammar || !problem.certain) return () => true;
  return (target) =>
    PARSERS[style](text, { ...optionsOn(target, options.wide), secure }).problems.some(
      ({ start, certain }) => certain && start === problem.start,
    );
}
