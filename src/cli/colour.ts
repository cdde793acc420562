import type { Invocation } from './invocation';
import { isTerminal } from './streams';

/** The flag decides; then NO_COLOR and FORCE_COLOR, for standard output; then whether that is a terminal. */
export function wantsColour(invocation: Invocation): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const flag = invocation.toggle('color');
  if (flag !== undefined) return flag;
  if (NO_COLOR || invocation.text('output') !== undefined) return false;
  if (FORCE_COLOR) return FORCE_COLOR !== '0' && FORCE_COLOR !== 'false';
  return isTerminal(1) && TERM !== 'dumb';
}
