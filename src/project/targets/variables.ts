/** Expands the variables of a build file. Nothing is run, and a file that expands without end runs out of budget. */

const DEEPEST = 24;
const MOST_CHARACTERS = 400_000;
const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '{': '}' };

export class Variables {
  readonly values = new Map<string, string>();
  private budget = MOST_CHARACTERS;

  /** `call` gives the value of a reference that is no variable's name, such as make's `$(strip x)`. */
  constructor(private readonly call: (reference: string) => string = () => '') {}

  get(name: string): string {
    return this.expand(this.values.get(name) ?? '');
  }

  /** Replaces each `$(name)` and `${name}`. */
  expand(text: string, depth = 0): string {
    this.budget -= text.length + 1;
    if (this.budget < 0 || depth > DEEPEST) return '';
    let result = '';
    let done = 0;
    for (let at = text.indexOf('$'); at >= 0; at = text.indexOf('$', Math.max(done, at + 1))) {
      if (!CLOSERS[text[at + 1]]) continue;
      const end = closerAfter(text, at + 1);
      const reference = this.expand(text.slice(at + 2, end), depth + 1);
      const value = this.values.get(reference);
      result +=
        text.slice(done, at) + (value === undefined ? this.call(reference) : this.expand(value, depth + 1));
      done = end + 1;
    }
    return result + text.slice(done);
  }
}

/** The end of the text if there is none. */
export function closerAfter(text: string, open: number): number {
  const [opener, closer] = [text[open], CLOSERS[text[open]]];
  let depth = 0;
  for (let at = open; at < text.length; at++) {
    if (text[at] === opener) depth++;
    else if (text[at] === closer && --depth === 0) return at;
  }
  return text.length;
}

export function wordsOf(text: string): string[] {
  return text.match(/[^\s"';]+/g) ?? [];
}
