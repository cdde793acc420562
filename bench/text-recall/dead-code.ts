const CONDITIONAL = /^[ \t]*#[ \t]*(if|el|endif)\w*[ \t]*(0[ \t\r]*(?:$|\/[/*]))?/;

/** The text with the lines under `#if 0` made blank, and every offset kept. */
export function withoutDeadCode(text: string): string {
  let depth = 0;
  const lines = text.split('\n').map((line) => {
    const [, directive, zero] = CONDITIONAL.exec(line) ?? [];
    if (directive === 'if' && (depth > 0 || zero)) depth++;
    else if ((directive === 'endif' && depth > 0) || (directive === 'el' && depth === 1)) depth--;
    return depth > 0 ? ' '.repeat(line.length) : line;
  });
  return lines.join('\n');
}
