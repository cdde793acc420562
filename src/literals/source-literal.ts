/** The literals of a file as they are written, in every `#if` branch that could ever be compiled. */
import type { Directive, LexedFile } from '../preprocessor/lexed-file';
import { Kind, spell, type Token } from '../preprocessor/token';
import { type DecodedLiteral, decodeLiteral, type Prefix } from './decode';

export interface SourceLiteral extends DecodedLiteral {
  token: Token;
  /** The token's index in its file. */
  index: number;
  /** The prefix that it ends up with, from a neighbour or a macro such as `_T`; `L` stands for any wide one. */
  effectivePrefix: Prefix;
  /** The `#define` that holds it. */
  definition: Directive | undefined;
}

/** Win32's and Qt's macros that may widen a literal. */
const WIDENING =
  /^(?:_{0,2}(?:T|TEXT|L|W|WIDE|WIDEN|U)|OLESTR|wxT|wxS|QStringLiteral|\w+_(?:T|TEXT|W?STR|WIDE|LITERAL))$/;

export function sourceLiterals(file: LexedFile): SourceLiteral[] {
  const { tokens } = file;
  const literals: SourceLiteral[] = [];
  const widening = wideningMacros(file);
  const scan = (from: number, to: number, definition?: Directive): void => {
    let shared: Prefix | undefined;
    for (let index = from; index < to; index++) {
      const token = tokens[index];
      const { kind } = token;
      if (kind !== Kind.String) shared = undefined;
      if (kind !== Kind.String && kind !== Kind.Character) continue;
      const { prefix, raw, bodyStart, bodyEnd, escapes, value } = decodeLiteral(token);
      shared ??= runPrefix(tokens, index, to, widening);
      literals.push({
        prefix,
        raw,
        bodyStart,
        bodyEnd,
        escapes,
        value,
        token,
        index,
        effectivePrefix: prefix || shared,
        definition,
      });
    }
  };
  let done = 0;
  for (const directive of liveDirectives(file)) {
    scan(done, directive.from);
    if (directive.name === 'define') scan(directive.from, directive.to, directive);
    done = isDead(directive) ? directive.branchEnd : directive.to;
  }
  scan(done, tokens.length);
  return literals;
}

/** All but those inside a dead branch. */
export function liveDirectives(file: LexedFile): Directive[] {
  let resume = 0;
  return file.directives.filter((directive) => {
    if (directive.from < resume) return false;
    if (isDead(directive)) resume = directive.branchEnd;
    return true;
  });
}

/** `#if 0`, what follows `#if 1`, and assembly: text that no C compiler ever reads. */
export function isDead(branch: Directive): boolean {
  if (!branch.opensGroup && !branch.continuesGroup) return false;
  if (!mayDecide(branch) && !(branch.previous && mayDecide(branch.previous))) return false;
  const text = (directive: Directive): string => `${directive.name} ${spell(directive.operands)}`;
  if (
    /^(?:el)?if \(? ?(?:0|false) ?\)?(?: ?&&[^|]*)?$|^if(?:def| defined) ?\(?__ASSEMBL\w+\)?$/.test(
      text(branch),
    )
  )
    return true;
  const { previous } = branch;
  return previous !== undefined && /^(?:el)?if \(?(?:1|true)\)?$|^ifndef __ASSEMBL\w+$/.test(text(previous));
}

function mayDecide({ file: { tokens }, from, to }: Directive): boolean {
  for (let at = from + 2; at < from + 5 && at < to; at++) {
    const { text } = tokens[at];
    if (text === '0' || text === '1' || text === 'true' || text === 'false' || text.startsWith('__ASSEMBL'))
      return true;
  }
  return false;
}

/** The file's own macros that paste a prefix onto their argument, or pass it to one that does. */
function wideningMacros(file: LexedFile): Set<string> {
  const names = new Set<string>();
  const definitions = file.directives.filter(
    ({ name, from, to }) => name === 'define' && to - from >= 9 && to - from <= 10,
  );
  for (const { operands } of [...definitions, ...definitions]) {
    const [name, , , , first, second] = operands;
    const pastes = /^[LuU]$/.test(first.text) && second.kind === Kind.HashHash;
    if (pastes || names.has(first.text) || WIDENING.test(first.text)) names.add(name.text);
  }
  return names;
}

function runPrefix(tokens: readonly Token[], start: number, end: number, widening: Set<string>): Prefix {
  if (start >= 2 && tokens[start - 1].kind === Kind.OpenParen) {
    const macro = tokens[start - 2].text;
    if (WIDENING.test(macro) || widening.has(macro)) return 'L';
  }
  for (let index = start; index < end && tokens[index].kind === Kind.String; index++) {
    if (tokens[index].text[0] !== '"') return decodeLiteral(tokens[index]).prefix;
  }
  return '';
}
