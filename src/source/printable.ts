/** Controls other than tab, invisible and bidirectional formatting characters, and lone surrogates. */
const UNPRINTABLE = /(?!\t)[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu;

/** The bracket that starts a command to GitHub Actions, Azure Pipelines or TeamCity, anywhere in a line of a log. */
const LOG_COMMAND = /\[(?<=##(?:vso|teamcity)?\[)/gi;

const HIDDEN = new RegExp(`${UNPRINTABLE.source}|${LOG_COMMAND.source}`, 'giu');

/** One line that a terminal, log or dashboard shows as it is: an escape character becomes `<U+001B>`. */
export function printable(text: string): string {
  return text.replace(HIDDEN, codeOf);
}

/** What `printable` shows for each character that it replaces, by offset. */
export function replacementsIn(text: string): Map<number, string> {
  return new Map(Array.from(text.matchAll(HIDDEN), (match) => [match.index, codeOf(match[0])]));
}

function codeOf(character: string): string {
  const code = character.codePointAt(0) ?? 0;
  return `<U+${code.toString(16).toUpperCase().padStart(4, '0')}>`;
}

/** JSON that keeps every string's value, yet holds no unprintable character. */
export function printableJson(value: unknown, indent = 0): string {
  const escapeUnit = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(value, undefined, indent).replace(HIDDEN, (character) =>
    character === '\n' ? character : character.split('').map(escapeUnit).join(''),
  );
}
