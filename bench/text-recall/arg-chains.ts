/** Faults to plant in Qt's `tr("%1 of %2").arg(a).arg(b)`, found from the bare text. */
import { SourceFile } from '../../src/source/source-file';
import { type Span, TOKEN } from '../call-sites';
import type { Random } from '../random';
import type { GrossFault } from './gross-faults';

interface Word {
  text: string;
  start: number;
}

interface Chain {
  /** The index of its last parenthesis. */
  last: number;
  calls: number;
  /** Of all the calls. Some may be widths or bases rather than values. */
  argumentCount: number;
}

const PLACEHOLDER = /%L?(\d\d?)/g;

/** For each chain that fills just the placeholders of its literal, one fault. */
export function chainFaultsIn(text: string, random: Random): GrossFault[] {
  if (!text.includes('.arg(')) return [];
  const source = new SourceFile('', text);
  const words = Array.from(text.matchAll(TOKEN), (match) => ({ text: match[0], start: match.index })).filter(
    (word) => !/^(\s*#|\/[/*])/.test(word.text),
  );
  return words.flatMap((word, open) => {
    if (word.text !== '(' || words[open + 1]?.text[0] !== '"' || !/^\w/.test(words[open - 1]?.text ?? ''))
      return [];
    const { close } = listAt(words, open);
    const chain = chainAfter(words, close);
    const placeholders = placeholdersIn(words.slice(open, close));
    const numbers = new Set(placeholders.map(({ number }) => number));
    if (chain.calls === 0 || (numbers.size !== chain.calls && numbers.size !== chain.argumentCount))
      return [];
    const [firstLine, lastLine] = [word, words[chain.last]].map(({ start }) => source.lineAt(start));
    return {
      callee: `${words[open - 1].text}().arg`,
      firstLine,
      lastLine,
      ...faultAmong(placeholders, random),
    };
  });
}

type Placeholder = Span & { number: number };

function faultAmong(
  placeholders: readonly Placeholder[],
  random: Random,
): Pick<GrossFault, 'kind' | 'change'> {
  const highest = Math.max(...placeholders.map(({ number }) => number));
  const [{ start, end }, repeat] = placeholders.filter(({ number }) => number === highest);
  return !repeat && random.below(2) === 0
    ? { kind: '.arg with no placeholder', change: { start, end, text: '?' } }
    : { kind: 'placeholder with no .arg', change: { start: end, end, text: ` %${highest + 1}` } };
}

function placeholdersIn(words: readonly Word[]): Placeholder[] {
  return words
    .filter(({ text }) => text[0] === '"')
    .flatMap(({ text, start }) =>
      Array.from(text.matchAll(PLACEHOLDER), (match) => ({
        start: start + match.index,
        end: start + match.index + match[0].length,
        number: Number(match[1]),
      })),
    );
}

function chainAfter(words: readonly Word[], close: number): Chain {
  const chain = { last: close, calls: 0, argumentCount: 0 };
  while (['.', 'arg', '('].every((text, step) => words[chain.last + 1 + step]?.text === text)) {
    const list = listAt(words, chain.last + 3);
    chain.last = list.close;
    chain.calls++;
    chain.argumentCount += list.count;
  }
  return chain;
}

function listAt(words: readonly Word[], open: number): { close: number; count: number } {
  let [close, depth, count] = [open, 1, 1];
  while (depth > 0 && close < words.length - 1) {
    const { text } = words[++close];
    if ('([{'.includes(text)) depth++;
    else if (')]}'.includes(text)) depth--;
    else if (text === ',' && depth === 1) count++;
  }
  return { close, count };
}
