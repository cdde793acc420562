/** A range of a file's text. */
export interface TextRange {
  start: number;
  end: number;
}

const ESCAPE = /\\(?:[0-7]{1,3}|x[\da-fA-F]{1,2}|[abtnvfr"\\])/g;
const CHARACTER = new RegExp(`${ESCAPE.source}|[^]`, 'g');
const CONTROLS = 'abtnvfr';
const FIRST_CONTROL = 7;

/** A keyword of a catalogue, such as `msgstr[1]`, with the strings that follow it. */
export class Message implements TextRange {
  /** What stands between each pair of quotes. */
  readonly pieces: TextRange[] = [];

  constructor(
    private readonly text: string,
    readonly keyword: string,
    readonly start: number,
  ) {}

  get end(): number {
    const last = this.pieces.at(-1);
    return last ? last.end + 1 : this.start + this.keyword.length;
  }

  get value(): string {
    return this.pieces
      .map(({ start, end }) => this.text.slice(start, end).replace(ESCAPE, unescaped))
      .join('');
  }

  /** Where `value[start, end)` is spelled. */
  rangeOf({ start, end }: TextRange): TextRange {
    const characters = this.pieces.flatMap((piece) =>
      Array.from(this.text.slice(piece.start, piece.end).matchAll(CHARACTER), (match) => ({
        start: piece.start + match.index,
        end: piece.start + match.index + match[0].length,
      })),
    );
    return { start: characters[start].start, end: characters[end - 1].end };
  }
}

function unescaped(escape: string): string {
  const letter = escape[1];
  if (letter === '"' || letter === '\\') return letter;
  if (CONTROLS.includes(letter)) return String.fromCharCode(FIRST_CONTROL + CONTROLS.indexOf(letter));
  return String.fromCharCode(letter === 'x' ? parseInt(escape.slice(2), 16) : parseInt(escape.slice(1), 8));
}
