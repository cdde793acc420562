/** What the tokens around a literal say about it, where there is no parse. */
import { Flag, Kind, type Token } from '../preprocessor/token';
import { decodeLiteral } from './decode';
import type { SourceLiteral } from './source-literal';

const FURTHEST_OPENER = 2000;
const ASSEMBLY_MARK = /^_{0,2}(?:end)?asm$/i;
/** Macros that are known to evaluate their arguments. */
const EVALUATING = /ASSERT|EXPECT|CHECK|REQUIRE|VERIFY|LIKELY|LOG|PRINT|TRACE|WARN|ERROR|DEBUG|^_*T(?:EXT)?$/;

export function tokenBefore({ token, index }: SourceLiteral): Token | undefined {
  return token.file.tokens[index - 1];
}

/** It stands in inline assembly that is not in quotes, where `;` starts a comment and `'ab'` is text. */
export function isInAssembly({ token, index }: SourceLiteral): boolean {
  const { tokens } = token.file;
  const before = tokens.slice(Math.max(0, index - FURTHEST_OPENER), index);
  const start = before.findLastIndex(({ text }) => ASSEMBLY_MARK.test(text));
  if (start < 0 || /end/i.test(before[start].text)) return false;
  if (before[start - 1]?.kind === Kind.Hash || before[start - 1]?.text === 'pragma') return true;
  const inside = before.slice(start + 1);
  if (/^(?:\(|_*volatile_*|goto|inline)$/.test(inside[0]?.text ?? '')) return false;
  const body = inside.find(({ kind }) => kind === Kind.OpenBrace || kind === Kind.Semicolon);
  if (body?.kind === Kind.OpenBrace) return !inside.some(({ kind }) => kind === Kind.CloseBrace);
  const next = tokens.slice(index, index + FURTHEST_OPENER).find(({ text }) => ASSEMBLY_MARK.test(text));
  return before[start].line === token.line || /end/i.test(next?.text ?? '');
}

/** An apostrophe in a word, assembly, or text in another language that a macro turns into a string: `EM_ASM(alert('hi'))`. */
export function mayBeForeignText(literal: SourceLiteral): boolean {
  const { token, index } = literal;
  const { tokens } = token.file;
  // No source text holds control characters.
  if (isInAssembly(literal) || /(?!\t)\p{Cc}/u.test(token.text)) return true;
  if (
    !token.has(Flag.SpaceBefore) &&
    (tokenBefore(literal)?.kind ?? Kind.Stray) <= Kind.Number &&
    tokens[index - 1].text !== 'case'
  )
    return true;
  for (let at = index - 1, depth = 0; at > Math.max(0, index - FURTHEST_OPENER); at--) {
    if (tokens[at].kind === Kind.CloseParen) depth++;
    else if (tokens[at].kind === Kind.OpenParen && depth > 0) depth--;
    else if (
      tokens[at].kind === Kind.OpenParen &&
      /^[A-Z_][A-Z\d_]+$/.test(tokens[at - 1].text) &&
      !EVALUATING.test(tokens[at - 1].text)
    )
      return true;
  }
  return false;
}

/** It is one of several `case 'ab':` in a `switch` with no `case 'a':`, which therefore tests packed characters. */
export function isPackedLabel({ token, index }: SourceLiteral): boolean {
  const { tokens } = token.file;
  if (tokens[index - 1]?.text !== 'case') return false;
  const labels: Token[] = [];
  for (const step of [-1, 1]) {
    for (
      let at = index + step, depth = 0;
      depth >= 0 && tokens[at] && Math.abs(at - index) < FURTHEST_OPENER;
      at += step
    ) {
      const { kind } = tokens[at];
      depth += kind === Kind.OpenBrace ? step : kind === Kind.CloseBrace ? -step : 0;
      if (depth === 0 && kind === Kind.Character && tokens[at - 1]?.text === 'case') labels.push(tokens[at]);
    }
  }
  return labels.length > 0 && [token, ...labels].every(isPacked);
}

/** Several characters, and no escape with its slash the wrong way round. */
function isPacked(constant: Token): boolean {
  const { value } = decodeLiteral(constant);
  return [...value].length > 1 && !/^\/[0abfnrtv]$/.test(value);
}

const TAKES_TEXT =
  /^(?:f?printf|f?puts|perror|system|getenv|fopen|str(?:n?(?:case)?cmp|len|cpy|cat|str|dup))$/;

/** It is the first or second argument of a string function, or initialises a `char *` or a `string`. */
export function standsForText({ token, index }: SourceLiteral): boolean {
  const before = token.file.tokens.slice(Math.max(0, index - 4), index).map(({ text }) => text);
  const callee = /(\w+) \((?: \w+ ,)?$/.exec(before.join(' '))?.[1];
  // The second argument of `printf` may be a tag to print.
  if (callee) return TAKES_TEXT.test(callee) && !(callee === 'printf' && before.at(-1) === ',');
  return /(?:char \*|string) \w+ =$|cout <<$/.test(before.join(' '));
}

/** The literal as the file holds it, with its splices and trigraphs. */
export function writtenLiteral({ file, start, end }: Token): string {
  return file.source.text.slice(start, end);
}
