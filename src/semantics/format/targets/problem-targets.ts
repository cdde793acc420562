/** Whether a fault in a format is one for another target's C library too. */
import type { FormatProblem } from '../../../formats/directive';
import { parsePrintf } from '../../../formats/printf';
import { parseScanf } from '../../../formats/scanf';
import { parseStrftime } from '../../../formats/strftime';
import type { Target } from '../../../platform/targets';
import type { Format, FormatCall } from '../format-call';
import { optionsOn } from '../options';

const PARSERS = { printf: parsePrintf, scanf: parseScanf, strftime: parseStrftime };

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
