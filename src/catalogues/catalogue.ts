/** Reads a gettext `.po` file. The parsers on npm give no positions, which findings need. */
import { Message, type TextRange } from './message';

export interface Entry extends TextRange {
  /** The comments above it, each with its `#`. */
  comments: string[];
  context?: Message;
  original: Message;
  plural?: Message;
  translations: Message[];
}

/** Hears of a catalogue's parts in order. None is kept, since a catalogue may have many thousands. */
export interface Listener {
  /** Obsolete entries (`#~`) are comments, and so are not among these. */
  entry(entry: Entry): void;
  comment?(comment: TextRange): void;
  /** Text that fits no entry. The entries around it are still read. */
  fault?(at: number): void;
}

/**
 * A comment, a string, a `domain` line, or a word. The second form of string is for encodings such as Big5, in which the byte of a
 * backslash may end a character.
 */
const TOKEN =
  /#[^\r\n]*|"[^"\\\r\n]*(?:\\[^\r\n][^"\\\r\n]*)*"|"[^\r\n]*"|msgstr\s*\[\s*\d+\s*\]|domain\s*"[^"\r\n]*"|\w+|\S/g;
const DOMAIN = /^domain\s*"/;

export function readCatalogue(text: string, listener: Listener): void {
  const reader = new Reader(text, listener);
  for (const match of text.matchAll(TOKEN)) reader.take(match[0], match.index);
  reader.endEntry();
}

/** Such as `fuzzy` and `c-format`. */
export function flagsOf({ comments }: Entry): string[] {
  return wordsOf(comments, /^#[,=]/, /[\s,]+/);
}

/** The files in which `xgettext` saw the text, as it spelled their paths. */
export function referencesOf({ comments }: Entry): string[] {
  return [...new Set(wordsOf(comments, /^#:/, /\s+/).map((place) => place.replace(/:\d+$/, '')))];
}

function wordsOf(comments: readonly string[], mark: RegExp, separator: RegExp): string[] {
  return comments.flatMap((comment) =>
    mark.test(comment) ? comment.slice(2).split(separator).filter(Boolean) : [],
  );
}

class Reader {
  private comments: string[] = [];
  private messages: Message[] = [];
  private isBroken = false;

  constructor(
    private readonly text: string,
    private readonly listener: Listener,
  ) {}

  take(token: string, at: number): void {
    const last = this.messages.at(-1);
    if (token.length > 1 && token[0] === '"' && last) {
      last.pieces.push({ start: at + 1, end: at + token.length - 1 });
      return;
    }
    if (last?.keyword.startsWith('msgstr') && !token.startsWith('msgstr') && /^(?:#|msg|domain)/.test(token))
      this.endEntry();
    if (token[0] === '#') this.takeComment(token, at);
    else if (token.startsWith('msg')) this.messages.push(new Message(this.text, token, at));
    else if (!DOMAIN.test(token)) this.fail(at);
  }

  endEntry(): void {
    const entry = this.messages.length > 0 ? entryOf(this.messages, this.comments) : undefined;
    if (entry && !this.isBroken) this.listener.entry(entry);
    else if (this.messages.length > 0) this.fail(this.messages[0].start);
    [this.comments, this.messages, this.isBroken] = [[], [], false];
  }

  private takeComment(comment: string, at: number): void {
    this.listener.comment?.({ start: at, end: at + comment.length });
    // The comments so far were those of an obsolete entry.
    if (comment.startsWith('#~')) this.comments = [];
    else this.comments.push(comment);
  }

  private fail(at: number): void {
    this.listener.fault?.(at);
    this.isBroken = this.messages.length > 0;
  }
}

function entryOf(messages: readonly Message[], comments: string[]): Entry | undefined {
  let next = 0;
  const take = (keyword: string): Message | undefined =>
    messages[next]?.keyword === keyword ? messages[next++] : undefined;
  const [context, original, plural] = [take('msgctxt'), take('msgid'), take('msgid_plural')];
  const translations = messages.slice(next);
  const isWhole =
    translations.length > 0 &&
    translations.every(({ keyword }) => keyword.startsWith('msgstr')) &&
    messages.every(({ pieces }) => pieces.length > 0);
  if (!original || !isWhole) return undefined;
  const [start, end] = [messages[0].start, messages[messages.length - 1].end];
  return { start, end, comments, context, original, plural, translations };
}
