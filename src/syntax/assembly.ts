/** Inline assembly, in the forms that compilers give it. */
import { closerOf, Flag, isOpener, Kind, type Token } from '../preprocessor/token';
import { skipAttribute } from './scan';

const OPENERS = new Set(['asm', '_asm', '__asm', '__asm__']);
const CLOSER = /^_{1,2}endasm$/;

/** The index after the assembly statement that starts at `at`; `at` itself if none does. */
export function assemblyEnd(tokens: readonly Token[], at: number, end: number): number {
  if (!OPENERS.has(tokens[at].text) || at + 1 >= end) return at;
  const next = tokens[at + 1];
  if (isOpener(next)) return Math.min(end, closerOf(tokens, at + 1, end) + 1);
  if (!next.name) return at;
  const afterOperands = skipAttribute(tokens, at, end);
  if (afterOperands > at + 1) return afterOperands;
  // SDCC's `__asm ... __endasm` takes many lines, and Microsoft's `__asm mov eax, 1` one.
  let to = at + 2;
  while (to < end && !OPENERS.has(tokens[to].text) && !CLOSER.test(tokens[to].text)) to++;
  if (to < end && CLOSER.test(tokens[to].text)) return to + 1;
  const limit = to;
  for (to = at + 2; to < limit; to++)
    if (tokens[to].has(Flag.LineStart) || tokens[to].kind === Kind.Semicolon) break;
  return to;
}
