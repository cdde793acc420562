/**
 * A formatter in a file that is only lexed. The preprocessor is busy with the unit, and the file's own headers are
 * not known; so branches are picked by position, and only the macros that the file defines are replaced.
 */
import { isDead } from '../../../literals/source-literal';
import { parseInteger } from '../../../preprocessor/evaluate';
import type { Directive, LexedFile } from '../../../preprocessor/lexed-file';
import { type Macro, macroOf } from '../../../preprocessor/macro';
import type { Name } from '../../../preprocessor/name';
import { closerOf, Kind, type Token } from '../../../preprocessor/token';
import type { Range } from '../../../syntax/ast';
import { tokensOf } from '../../../syntax/nodes';
import { type Entry, FILE_SCOPE, outline } from '../../../syntax/outline';
import { splitList } from '../../../syntax/scan';
import { tagOf } from '../../declarations/declare';
import { Code, type Definition, type Surroundings } from './code';

const DEEPEST_MACRO = 6;
const MOST_TOKENS = 50_000;

/** The function whose `{` is at `offset`: with the first branch of each `#if`, and with the last if that differs. */
export function variantsOf(file: LexedFile, offset: number, parameters: Definition['parameters']): Code[] {
  const hasChoice = file.directives.some(({ continuesGroup }) => continuesGroup);
  return (hasChoice ? [false, true] : [false]).flatMap((takesLast) => {
    const variant = new Variant(file, offset, takesLast);
    const body = variant.bodyAt(offset);
    return body ? new Code({ parameters, body }, variant) : [];
  });
}

class Variant implements Surroundings {
  private readonly tokens: Token[] = [];
  private readonly macros = new Map<Name, Macro>();
  private readonly entries: Entry[];
  private constants: Map<Name, number> | undefined = undefined;
  private budget = MOST_TOKENS;

  constructor(file: LexedFile, offset: number, takesLast: boolean) {
    const { directives, tokens } = file;
    let at = 0;
    for (const directive of directives) {
      if (directive.from < at) continue;
      while (at < directive.from) this.tokens.push(tokens[at++]);
      const isBranch = directive.opensGroup || directive.continuesGroup;
      at =
        isBranch && directive !== chosenBranch(directive, offset, takesLast)
          ? directive.branchEnd
          : directive.to;
      const macro = directive.name === 'define' ? macroOf(directive) : undefined;
      if (macro && !macro.name.text.includes('va_')) this.macros.set(macro.name, macro);
    }
    while (at < tokens.length) this.tokens.push(tokens[at++]);
    this.entries = outline({ tokens: this.tokens, from: 0, to: this.tokens.length }, FILE_SCOPE).entries;
  }

  bodyAt(offset: number): Range | undefined {
    const open = this.tokens.findIndex(({ start }) => start === offset);
    return open < 0 ? undefined : this.expanded(this.tokens.slice(open, closerOf(this.tokens, open) + 1));
  }

  definition(name: Name): Definition | undefined {
    const [entry, other] = this.entries.filter(
      ({ body, declaration }) => body && declaration.declarators[0]?.name?.last === name,
    );
    const type = entry && !other ? entry.declaration.declarators[0].type : undefined;
    if (type?.kind !== 'function' || !entry.body) return undefined;
    return {
      parameters: type.parameters.map((each) => each.name?.name),
      body: this.expanded(tokensOf(entry.body)),
    };
  }

  constant(name: Name): number | undefined {
    return (this.constants ??= new Map(this.entries.flatMap(enumeratorsOf))).get(name);
  }

  isType(name: Name): boolean {
    return this.entries.some(
      ({ tokens, from, to }) => tokens[from].text === 'typedef' && tokens[to - 2]?.name === name,
    );
  }

  private expanded(written: Token[]): Range {
    const tokens = this.expand(written, []);
    return { tokens, from: 0, to: tokens.length };
  }

  private expand(tokens: readonly Token[], active: readonly Macro[]): Token[] {
    const output: Token[] = [];
    for (let at = 0; at < tokens.length; at++) {
      const { name } = tokens[at];
      const macro =
        name && active.length < DEEPEST_MACRO && this.budget > 0 ? this.macros.get(name) : undefined;
      if (!macro || active.includes(macro) || (macro.parameters && tokens[at + 1]?.kind !== Kind.OpenParen)) {
        output.push(tokens[at]);
        continue;
      }
      const close = macro.parameters ? closerOf(tokens, at + 1) : at;
      const args = splitList({ tokens, from: at + 2, to: close }, true).map(tokensOf);
      const body = macro.body.flatMap((token, index) =>
        macro.slots[index] < 0 ? token : (args[macro.slots[index]] ?? []),
      );
      this.budget -= body.length;
      for (const token of this.expand(body, [...active, macro])) output.push(token);
      at = close;
    }
    return output;
  }
}

/** Of the group that `member` is in. The branch that holds the formatter always wins. */
function chosenBranch(member: Directive, offset: number, takesLast: boolean): Directive | undefined {
  let first = member;
  while (first.previous) first = first.previous;
  const branches: Directive[] = [];
  for (let branch: Directive | undefined = first; branch && branch.name !== 'endif'; branch = branch.next) {
    if (branch.hash.start < offset && offset < (branch.next?.hash.start ?? Infinity)) return branch;
    if (!isDead(branch)) branches.push(branch);
  }
  return branches.at(takesLast ? -1 : 0);
}

/** Up to the first whose value is not a number, a shift of one, or the next in turn. */
function enumeratorsOf(entry: Entry): [Name, number][] {
  const tag = entry.body ? undefined : tagOf(entry.declaration);
  const constants: [Name, number][] = [];
  for (const { token, value } of (tag?.kind === 'enum' && tag.enumerators) || []) {
    const number = value ? plainValue(value) : (constants.at(-1)?.[1] ?? -1) + 1;
    if (number === undefined || !token.name) break;
    constants.push([token.name, number]);
  }
  return constants;
}

function plainValue(range: Range): number | undefined {
  const words = tokensOf(range).flatMap(({ text }) => (text === '(' || text === ')' ? [] : text));
  if (words.length !== 1 && (words.length !== 3 || words[1] !== '<<')) return undefined;
  const [base, shift] = [words[0], words[2] ?? '0'].map((word) => parseInteger(word)?.value);
  return base === undefined || shift === undefined || shift > 31n ? undefined : Number(base << shift);
}
