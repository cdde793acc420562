import { type Content, markup } from '../markup';

/** A message or an explanation, with what it quotes in backticks as code. */
export function prose(text: string): Content {
  return text
    .split(/`([^`]+)`/)
    .map((part, index) => (index % 2 === 1 ? markup`<code>${part}</code>` : part));
}
