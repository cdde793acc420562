/**
 * Which expansions could behave differently from how they read. Their tokens are flagged `Watched`, so that the
 * code around them is parsed and the macro rules judge it. These tests only have to be cheap and to miss nothing.
 */
import type { Macro } from './macro';
import { isCloser, isOpener, Kind, type Token } from './token';

const TIGHT_OPERATORS = new Set(['.', '->', '::', '...', '!', '~', '++', '--']);
const ADDRESS_OPERATORS = new Set(['*', '&']);
const POSTFIX_OPERATORS = new Set(['.', '->', '[', '++', '--']);
const SIDE_EFFECT = /^(?:\+\+|--|(?:[-+*/%&|^]|<<|>>)?=)$/;

/** A body with a `;`, a second statement or a binary operator outside all brackets, or with a leading `*`. */
export function bodyHazards(body: readonly Token[]): boolean {
  return isLoose(body, true) || (body.length > 1 && body[0].text === '*');
}

/** Whether a use's neighbours make it a whole statement or a whole expression, so that no body can be misread. */
export function standsAlone({ body }: Macro, before: Token | undefined, after: Token | undefined): boolean {
  if (!before || !after) return false;
  if (/^[;{}]$/.test(before.text) && (after.kind === Kind.Semicolon || after.kind === Kind.CloseBrace))
    return true;
  const opens =
    isOpener(before) || before.kind === Kind.Comma || before.text === '=' || before.text === 'return';
  const closes = isCloser(after) || after.kind === Kind.Comma || after.kind === Kind.Semicolon;
  return opens && closes && !body.some(({ kind }) => kind === Kind.Semicolon || kind === Kind.CloseBrace);
}

/** An argument that may regroup with the parameter's neighbours, or whose side effect may be repeated. */
export function argumentHazards(macro: Macro, slot: number, argument: readonly Token[]): boolean {
  if (
    argument.length < 2 ||
    argument[argument.length - 1].kind === Kind.Semicolon ||
    argument[argument.length - 1].kind === Kind.CloseBrace
  )
    return false;
  if (isExposed(macro.body, slot) && isLoose(argument, false)) return true;
  if (ADDRESS_OPERATORS.has(argument[0].text) && POSTFIX_OPERATORS.has(macro.body[slot + 1]?.text))
    return true;
  const parameter = macro.slots[slot];
  return macro.slots.indexOf(parameter) !== macro.slots.lastIndexOf(parameter) && argument.some(isSideEffect);
}

export function isSideEffect(token: Token): boolean {
  return token.kind === Kind.Operator && SIDE_EFFECT.test(token.text);
}

function isExposed(body: readonly Token[], slot: number): boolean {
  const before = slot > 0 ? body[slot - 1] : undefined;
  const after = slot + 1 < body.length ? body[slot + 1] : undefined;
  if (!before || !after) return true;
  const boundLeft = before.kind === Kind.CloseParen || (before.kind === Kind.Operator && before.text !== '=');
  return boundLeft || after.kind === Kind.Operator || after.kind === Kind.OpenBracket;
}

function isLoose(tokens: readonly Token[], semicolons: boolean): boolean {
  let depth = 0;
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index];
    if (isOpener(token)) depth++;
    else if (isCloser(token)) depth--;
    else if (depth > 0) continue;
    else if (
      semicolons &&
      token.name &&
      tokens[index - 1]?.kind === Kind.CloseBrace &&
      !/^(?:while|else|catch)$/.test(token.text)
    )
      return true;
    else if (token.kind === Kind.Semicolon && semicolons) return true;
    else if (token.kind === Kind.Operator && index > 0 && !TIGHT_OPERATORS.has(token.text)) return true;
  }
  return false;
}
