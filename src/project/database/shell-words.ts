/** Splits a command as a POSIX shell does, without expanding anything. */
export function splitPosix(command: string): string[] {
  const words = command.match(/(?:[^\s"'\\]|\\[^]?|'[^']*'?|"(?:[^"\\]|\\[^])*"?)+/g) ?? [];
  return words.map((word) =>
    word.replace(
      /\\([^])|'([^']*)'?|"((?:[^"\\]|\\[^])*)"?/g,
      (_, escaped?: string, single?: string, double = '') =>
        escaped ?? single ?? double.replace(/\\(["\\$`])/g, '$1'),
    ),
  );
}

/** Splits a command as Microsoft's C runtime does: a backslash is special only before a quote. */
export function splitWindows(command: string): string[] {
  const words: string[] = [];
  let word: string | undefined;
  let quoted = false;
  for (let index = 0; index < command.length; index++) {
    let backslashes = 0;
    while (command[index + backslashes] === '\\') backslashes++;
    if (command[index + backslashes] === '"') {
      index += backslashes;
      const doubled = backslashes % 2 === 0 && quoted && command[index + 1] === '"';
      const literal = backslashes % 2 === 1 || doubled;
      word = (word ?? '') + '\\'.repeat(backslashes >> 1) + (literal ? '"' : '');
      if (doubled) index++;
      if (!literal) quoted = !quoted;
    } else if (backslashes > 0) {
      word = (word ?? '') + '\\'.repeat(backslashes);
      index += backslashes - 1;
    } else if (quoted || !/\s/.test(command[index])) {
      word = (word ?? '') + command[index];
    } else if (word !== undefined) {
      words.push(word);
      word = undefined;
    }
  }
  return word === undefined ? words : [...words, word];
}
