/** The library functions that formatters walk their formats with. */
import { type Cursor, isAddress, isCursor, type Value } from './values';

/** Gives the character at a cursor, and notes how far the format has been read. */
export type Peek = (cursor: Cursor) => number | undefined;

type Model = (args: readonly Value[], peek: Peek) => Value;

function classifier(pattern: RegExp): Model {
  return ([code]) => (typeof code === 'number' ? Number(pattern.test(String.fromCharCode(code))) : undefined);
}

function converter(convert: (character: string) => string): Model {
  return ([code]) =>
    typeof code === 'number' ? convert(String.fromCharCode(code)).charCodeAt(0) : undefined;
}

/** The first place from `start` on that ends the text, or whose character `stops`. */
function scan(start: Cursor, peek: Peek, stops: (character: string) => boolean): Cursor {
  let cursor = start;
  for (let code = peek(cursor); code && !stops(String.fromCharCode(code)); code = peek(cursor))
    cursor = { ...cursor, at: cursor.at + 1 };
  return cursor;
}

function restOf({ text, at }: Cursor): string {
  return text.slice(at);
}

function span(accepts: boolean): Model {
  return ([text, set], peek) =>
    isCursor(text) && isCursor(set)
      ? scan(text, peek, (character) => restOf(set).includes(character) !== accepts).at - text.at
      : undefined;
}

function search(endCounts: boolean): Model {
  return ([text, code], peek) => {
    if (!isCursor(text) || typeof code !== 'number') return undefined;
    const found = scan(text, peek, (character) => character.charCodeAt(0) === code);
    return endCounts || peek(found) === code ? found : 0;
  };
}

const readNumber: Model = ([text, end], peek) => {
  if (!isCursor(text)) return undefined;
  const after = scan(text, peek, (character) => !/\d/.test(character));
  if (isAddress(end)) end.cell.value = after;
  return Number(text.text.slice(text.at, after.at));
};

const compare: Model = ([left, right, count]) =>
  isCursor(left) && isCursor(right) && typeof count === 'number'
    ? Number(restOf(left).slice(0, count) !== restOf(right).slice(0, count))
    : undefined;

const MODELS: Readonly<Record<string, Model>> = {
  isdigit: classifier(/\d/),
  isalpha: classifier(/[a-z]/i),
  isalnum: classifier(/[a-z\d]/i),
  islower: classifier(/[a-z]/),
  isupper: classifier(/[A-Z]/),
  isspace: classifier(/\s/),
  tolower: converter((character) => character.toLowerCase()),
  toupper: converter((character) => character.toUpperCase()),
  strchr: search(false),
  strchrnul: search(true),
  strspn: span(true),
  strcspn: span(false),
  strlen: ([text], peek) => (isCursor(text) ? scan(text, peek, () => false).at - text.at : undefined),
  strncmp: compare,
  memcmp: compare,
  strtol: readNumber,
  strtoul: readNumber,
  atoi: readNumber,
  memset: ([to, byte]) => void (isAddress(to) && to.cell.reset(byte === 0 ? 0 : undefined)),
  byte: ([text], peek) => (isCursor(text) ? peek(text) : undefined),
  likely: ([value]) => value,
  unlikely: ([value]) => value,
  expect: ([value]) => value,
};

/** Projects and SDKs have their own under a prefix, or in capitals: `SDL_isdigit`, `ISDIGIT`, `pgm_read_byte`. */
export function modelOf(name: string): Model | undefined {
  const last = name.slice(name.lastIndexOf('_') + 1).toLowerCase();
  if (last === 'byte' && !name.includes('read')) return undefined;
  return Object.hasOwn(MODELS, last) ? MODELS[last] : undefined;
}
