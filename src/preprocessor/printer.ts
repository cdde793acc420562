/** Writes a translation unit as `cc -E` does. */
import { lex } from './lexing/lexer';
import type { Stretch, TranslationUnit } from './preprocessor';
import { spanOf } from './provenance';
import { Flag, Kind, type Token } from './token';

/** A longer gap gets a line marker rather than blank lines. */
const LONGEST_GAP = 8;

export function printUnit(
  unit: TranslationUnit,
  lineMarkers: boolean,
  nameOf: (path: string) => string,
): string {
  const printer = new Printer(lineMarkers);
  for (const stretch of unit.stretches) printer.print(stretch, nameOf(stretch.segment.file.path));
  return printer.finish();
}

class Printer {
  private readonly parts: string[] = [];
  private name: string | undefined;
  private line = 0;
  private previous: Token | undefined;

  constructor(private readonly lineMarkers: boolean) {}

  print({ segment, presumed }: Stretch, fileName: string): void {
    this.endLine();
    let reached = 0;
    for (const token of segment.tokens) {
      const { file, start } = spanOf(token.origin ? outermostUse(token) : token);
      if (file === segment.file) reached = Math.max(reached, start);
      const place = presumed.findLast((candidate) => candidate.from <= reached) ?? presumed[0];
      if (token.kind === Kind.Pragma) this.endLine();
      if (!token.has(Flag.Suffix))
        this.moveTo(place.name ?? fileName, segment.file.source.lineAt(reached) + place.lineOffset);
      this.write(token);
    }
  }

  finish(): string {
    this.endLine();
    return this.parts.join('');
  }

  private moveTo(name: string, line: number): void {
    if (name === this.name && line === this.line) return;
    this.endLine();
    if (this.lineMarkers) {
      const near = name === this.name && line >= this.line && line - this.line <= LONGEST_GAP;
      this.parts.push(
        near ? '\n'.repeat(line - this.line) : `# ${line} "${name.replace(/["\\]/g, '\\$&')}"\n`,
      );
    }
    this.name = name;
    this.line = line;
  }

  private write(token: Token): void {
    if (
      this.previous
        ? token.has(Flag.SpaceBefore) || wouldMerge(this.previous, token)
        : token.kind === Kind.Hash
    ) {
      this.parts.push(' ');
    }
    this.parts.push(
      token.name && token.end - token.start > token.text.length ? withUniversalNames(token.text) : token.text,
    );
    this.previous = token;
    if (token.kind === Kind.String) this.line += token.text.split('\n').length - 1;
    if (token.kind === Kind.Pragma || token.has(Flag.Unterminated)) this.endLine();
  }

  private endLine(): void {
    if (!this.previous) return;
    this.parts.push('\n');
    this.line++;
    this.previous = undefined;
  }
}

/** A whole expansion is printed on the line where its use starts. */
function outermostUse(token: Token): Token {
  let use = token;
  while (use.origin) use = use.origin.expansion.name;
  return use;
}

function wouldMerge(left: Token, right: Token): boolean {
  const touched =
    left.file === right.file && left.end === right.start && !((left.flags | right.flags) & Flag.Synthetic);
  if (touched || right.has(Flag.Suffix)) return false;
  if (left.text === '.' && right.text === '.') return true;
  const [first, second] = lex(left.text + right.text, left.file.mode, left.file) as (Token | undefined)[];
  return first?.text !== left.text || second?.has(Flag.Suffix) === true;
}

/** An identifier that was written with `\u` escapes gets them back, as GCC spells them. */
function withUniversalNames(name: string): string {
  return name.replace(
    /[^\0-\x7f]/gu,
    (character) => `\\U${character.codePointAt(0)?.toString(16).padStart(8, '0')}`,
  );
}
