/** Which parts of a file some `#if` branches can change. A guessed configuration need not look at the rest again. */
import { stdargName } from '../../library/stdarg';
import type { Directive, LexedFile } from '../../preprocessor/lexed-file';
import type { Name } from '../../preprocessor/name';
import { closerOf, Kind, type Token } from '../../preprocessor/token';
import { partitionPoint } from '../../source/search';

/** A shorter body costs little, and may be a helper whose effects matter to its callers. */
const SHORTEST_SKIPPED_BODY = 120;

export class Reach {
  /** The file offsets of the branches, and of each use of a macro that they define; sorted by their starts. */
  private readonly spans: { start: number; end: number }[];
  private readonly uses: readonly Token[];

  constructor(
    private readonly file: LexedFile,
    branches: readonly Directive[],
    /** The reach of these branches and more, which spares reading the whole file again. */
    wider?: Reach,
  ) {
    const macros = macrosDefinedIn(branches, file);
    const uses = (this.uses = macros.size === 0 ? [] : tokensNaming(macros, wider?.uses ?? file.tokens));
    const own = branches
      .filter((branch) => branch.file === file)
      .map(({ hash, next }) => ({ start: hash.start, end: next?.hash.start ?? Infinity }));
    const sorted = [...own, ...uses].sort((a, b) => a.start - b.start);
    let furthest = 0;
    this.spans = sorted.map(({ start, end }) => ({ start, end: (furthest = Math.max(furthest, end)) }));
  }

  touches(start: number, end: number): boolean {
    const low = partitionPoint(this.spans.length, (index) => this.spans[index].start < end);
    return low > 0 && this.spans[low - 1].end > start;
  }

  /** The long function bodies that it does not touch, and that hold no directive: the token indexes of their braces. */
  untouchedBodies(): [number, number][] {
    const { tokens, directives } = this.file;
    const bodies: [number, number][] = [];
    let next = 0;
    for (let at = 1, head = 0; at < tokens.length; at++) {
      while (next < directives.length && directives[next].to <= at) next++;
      const { kind } = tokens[at];
      if (next < directives.length && directives[next].from <= at) at = directives[next].to - 1;
      else if (kind === Kind.OpenParen) at = closerOf(tokens, (head = at));
      else if (kind === Kind.OpenBrace && /^(?:\)|const|noexcept|override)$/.test(tokens[at - 1].text)) {
        const close = closerOf(tokens, at);
        const isPlain =
          close < (directives[next]?.from ?? tokens.length) &&
          close - at > SHORTEST_SKIPPED_BODY &&
          startsLine(tokens[close]);
        if (
          isPlain &&
          !tokens.slice(head, at).some(isVariadic) &&
          !this.touches(tokens[at].start, tokens[close].end)
        )
          bodies.push([at, close]);
        at = close;
      }
    }
    return bodies;
  }
}

function tokensNaming(names: ReadonlySet<Name>, tokens: readonly Token[]): Token[] {
  const found: Token[] = [];
  for (let at = 0; at < tokens.length; at++) {
    const { name } = tokens[at];
    if (name !== undefined && names.has(name)) found.push(tokens[at]);
  }
  return found;
}

/** Branches that each open or close a brace can make an inner block look like a body, but not at the margin. */
function startsLine({ file, start }: Token): boolean {
  return /[\r\n]/.test(file.source.text[start - 1]);
}

function isVariadic({ text }: Token): boolean {
  return text === '...' || stdargName(text) === 'list';
}

/** With those of `file` that use them. */
function macrosDefinedIn(branches: readonly Directive[], file: LexedFile): Set<Name> {
  const names = new Set<Name>();
  const add = (definition: Directive): void => {
    const { name } = definition.file.tokens[definition.from + 2] ?? {};
    if (name) names.add(name);
  };
  for (const branch of branches) {
    const { directives } = branch.file;
    for (let index = branch.index + 1; index < (branch.next?.index ?? directives.length); index++) {
      const directive = directives[index];
      if (directive.name === 'define') add(directive);
      // A nested branch is a matter of its own.
      else if (directive.next) index = directive.next.index - 1;
      else if (directive.opensGroup || directive.continuesGroup) break;
    }
  }
  const users = names.size > 0 ? file.directives.filter(({ name }) => name === 'define') : [];
  for (const user of [...users, ...users])
    if (user.operands.some(({ name }) => name && names.has(name))) add(user);
  return names;
}
