/**
 * The common uses of literals, of the names that hold them, of `sizeof` and of `=` that no rule reports, told from a
 * function's tokens. Each test may fail to recognise one, which only costs a sketch.
 */
import { isSideEffect } from '../../preprocessor/hazards';
import type { Name } from '../../preprocessor/name';
import { makerOf } from '../../preprocessor/provenance';
import {
  closerOf,
  Flag,
  isCloser,
  isMemberAccess,
  isOpener,
  Kind,
  openerOf,
  type Token,
} from '../../preprocessor/token';
import { libraryFunction } from '../../semantics/library';
import type { Program } from '../../semantics/program';
import { isName, Keyword, keywordOf } from '../../syntax/keywords';
import type { Entry } from '../../syntax/outline';
import { declarationOf, isDeclarator } from './local-declarations';
import { argumentAt, readerOfArgument } from './readers';

/** How many tokens are searched for the ends of a statement. */
const LONGEST_STATEMENT = 60;

/** Text with nothing in it to decode, format or stringify. */
export function isPlainText(token: Token): boolean {
  const { kind, text, flags } = token;
  return (
    kind === Kind.String &&
    !(flags & Flag.Watched) &&
    (!(flags & Flag.Synthetic) || makerOf(token)?.type === 'body') &&
    text.length < 500 &&
    /^"(?:[^%{\\]|\\[nrt"'\\])*"$/.test(text)
  );
}

/** Plain text is only measured, read by a function, or kept in a `const char *`. */
export function isHarmlessText(entry: Entry, at: number, program: Program): boolean {
  const { tokens } = entry;
  const before = tokens[at - 1];
  if (tokens[at + 1].kind === Kind.Semicolon) {
    if (before.text === '=') return isReadOnlyText(tokens, declarationOf(entry, at - 2));
    const name = before.text === 'return' ? entry.declaration.declarators[0]?.name : undefined;
    return (
      name !== undefined && tokens[name.at + 1].kind === Kind.OpenParen && followsConstChar(tokens, name.at)
    );
  }
  if (before.kind === Kind.OpenParen && tokens[at - 2].text === 'sizeof')
    return tokens[at + 1].kind === Kind.CloseParen;
  return readerOfArgument(tokens, at, program) !== undefined || isComparedWhole(tokens, at);
}

/** `strncmp(line, "key", 3)`, in which the count is the length of the text. */
function isComparedWhole(tokens: readonly Token[], at: number): boolean {
  const place = argumentAt(tokens, at);
  const library = place && libraryFunction(tokens[place.callee].text);
  if (!place || library?.action !== 'compare' || library.wide) return false;
  const close = closerOf(tokens, place.callee + 1);
  const { text } = tokens[at];
  return (
    tokens[close - 2].kind === Kind.Comma &&
    /^[ -[\]-~]*$/.test(text) &&
    tokens[close - 1].text === String(text.length - 2)
  );
}

/** A name that may point to a literal is neither written through nor handed to anything that may misuse it. */
export function isHarmlessHolder(tokens: readonly Token[], at: number, program: Program): boolean {
  // The library's readers are known to need a NUL.
  if (!program.cpp && readerOfArgument(tokens, at, program)?.isLibrary === false) return true;
  if (tokens[at + 1].text === '=')
    return tokens[at - 1].kind !== Kind.Operator && tokens[at - 1].kind !== Kind.CloseParen;
  return !mayBeUsedBefore(tokens, at) && !mayBeUsedAfter(tokens, at);
}

/** The statement up to `at` opens a call around it, or steps, extracts or deletes something. */
function mayBeUsedBefore(tokens: readonly Token[], at: number): boolean {
  for (let index = at - 1; at - index < LONGEST_STATEMENT; index--) {
    const { kind, text } = tokens[index];
    if (kind === Kind.Semicolon) return false;
    if (kind === Kind.OpenBrace || kind === Kind.CloseBrace) return tokens[index - 1].kind === Kind.OpenParen;
    if (/^(?:\+\+|--|>>|delete)$/.test(text)) return true;
    if (kind === Kind.CloseParen) index = openerOf(tokens, index);
    else if (
      kind === Kind.OpenParen &&
      (isName(tokens[index - 1]) || isCloser(tokens[index - 1]) || tokens[index - 1].text === '>')
    )
      return true;
    if (index < 2) break;
  }
  return true;
}

function mayBeUsedAfter(tokens: readonly Token[], at: number): boolean {
  for (let index = at + 1; index < tokens.length && index - at < LONGEST_STATEMENT; index++) {
    const token = tokens[index];
    if (token.kind === Kind.Semicolon || token.kind === Kind.OpenBrace) return false;
    if (isSideEffect(token)) return true;
  }
  return true;
}

/** For the `=` or `+=` at `sign`: its left may be a `std::string`, and its right a number. */
export function mayGiveNumberToString(entry: Entry, sign: number): boolean {
  const { tokens } = entry;
  const value = tokens[sign + 1];
  const isAlone = tokens[sign + 2]?.kind === Kind.Semicolon;
  if (value.kind === Kind.OpenBrace || value.text === 'new' || value.text === '&') return false;
  if (
    isAlone &&
    (value.kind === Kind.String || value.kind === Kind.Character || /^(?:0|nullptr|__null)$/.test(value.text))
  )
    return false;
  if (sign < 3 || !tokens[sign - 1].name) return true;
  if (isDeclarator(tokens, sign - 1)) return false;
  const declared = tokens[sign - 2].text === '::' ? -1 : declarationOf(entry, sign - 1);
  if (declared < 0) return true;
  const type = tokens[declared - 1];
  const isPointer =
    type.text === '*' && /^[=;,)]$/.test(tokens[declared + 1].text) && tokens[sign - 2].text !== '*';
  return (
    !isPointer &&
    !(keywordOf(type) === Keyword.Type && !type.text.includes('auto')) &&
    !NUMBER_TYPE.test(type.text)
  );
}

const NUMBER_TYPE = /^(?:s?size|ptrdiff|u?int\w+)_t$/;

/** The operand of the `sizeof` at `at` is a type, a local array, or a local that is no pointer. */
export function measuresNoPointer(entry: Entry, at: number, program: Program): boolean {
  const { tokens, bodyAt } = entry;
  const { name } = tokens[at + 2];
  if (!name || tokens[at + 1].kind !== Kind.OpenParen || tokens[at + 3].kind !== Kind.CloseParen)
    return false;
  const declared = declarationOf(entry, at + 2);
  if (declared < 0) return isType(name, program);
  if (tokens[declared + 1].kind === Kind.OpenBracket) return declared > bodyAt;
  const before = tokens[declared - 1];
  return keywordOf(before) === Keyword.Type
    ? !before.text.includes('auto')
    : isName(before) && keywordOf(tokens[declared - 2]) === Keyword.Tag;
}

function isType(name: Name, program: Program): boolean {
  const symbols = program.namespace('').lookup(name, Infinity, 'ordinary');
  return symbols.length > 0 && symbols[0].kind === 'type';
}

/** `memset(p, 0, sizeof(*p))` or `memset(&item, 0, sizeof(item))`, at the function's name. */
export function clearsOneObject({ tokens, to }: Entry, at: number): boolean {
  if (tokens[at].text !== 'memset') return false;
  const close = closerOf(tokens, at + 1, to);
  const byAddress = tokens[at + 2].text === '&';
  const first = at + 2 + Number(byAddress);
  let comma = first;
  while (comma < close && (isName(tokens[comma]) || isMemberAccess(tokens[comma]))) comma++;
  const second = comma + (byAddress ? 5 : 6);
  if (close !== second + (comma - first) + 1 || tokens[comma].kind !== Kind.Comma) return false;
  if (tokens[comma + 3].text !== 'sizeof' || (!byAddress && tokens[second - 1].text !== '*')) return false;
  return tokens.slice(first, comma).every(({ text }, index) => text === tokens[second + index].text);
}

function isReadOnlyText(tokens: readonly Token[], declared: number): boolean {
  return declared >= 0 && !isOpener(tokens[declared + 1]) && followsConstChar(tokens, declared);
}

function followsConstChar(tokens: readonly Token[], at: number): boolean {
  return (
    at >= 3 &&
    tokens[at - 1].text === '*' &&
    tokens[at - 2].text === 'char' &&
    tokens[at - 3].text === 'const'
  );
}
