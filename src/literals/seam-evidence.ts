/** What the text and the layout at a seam say: are these two items of a list, or two parts of one item? */
import type { Token } from '../preprocessor/token';
import type { Seam } from './seams';
import type { Piece } from './string-literal';

/** A piece this long that ends this far right may have been broken off to fit the line. */
const WRAPPED_LENGTH = 32;
const WRAPPED_COLUMN = 56;
/** Only here does a formatter cut inside a word. */
const MARGIN_COLUMN = 74;
const SHORT_LENGTH = 16;

/** A terminal's code, whose bracket is never closed. */
const CONTROL_SEQUENCE = '\x1b[';
const JOINING_END = /(?:[/:=,&|_.\\;@$]|(?<!--)-)$/;
const JOINING_START = /^[-/:=,&|.;)\]}?@]/;
const LEADS_ON = / (?:an?|the|and|or|of|to|for|with|from|by|that|is|are|be|not)$/;
const OPTION = /^--?[a-zA-Z][\w-]*(?:=\S*)?$/;
const SENTENCE = /^\p{Lu}\p{Ll}*[ ']/u;
const ENCODED = /^[\da-fA-F]{16,}$|^[a-zA-Z\d+/=]{40,}$|abcdefg|ABCDEFG|0123456|(\w)\1{5}/;

export interface Company {
  /** The texts of the items nearby. */
  neighbours: string[];
  /** The list ends in a null pointer, as a command's arguments do. */
  nullEnded: boolean;
}

/** Nothing at the seam separates the texts, and no escape or trigraph needs the split. */
export function isTight({ left, right }: Seam): boolean {
  const [before, after] = [left.value.slice(-2), right.value.slice(0, 1)];
  if (left.raw || right.raw || /[\s\0]$/.test(before) || /[\s\0]/.test(after)) return false;
  return !endsInNumericEscape(left) && !(before + after).includes('??');
}

/** In a list of items of one width, a blank or an escape at the seam is part of the pattern. */
export function fillsColumns({ left, right }: Seam, neighbours: string[]): boolean {
  const width = left.value.length;
  return (
    neighbours.length >= 2 &&
    !left.raw &&
    width > 0 &&
    width < SHORT_LENGTH &&
    !/[\r\n]/.test(left.value + right.value) &&
    [right.value, ...neighbours].every(({ length }) => length === width)
  );
}

/** In a table of headings and indented lines, one line for each item, a piece that starts either is an item. */
export function partsHelpLines({ left, right, breaksLine }: Seam, neighbours: string[]): boolean {
  const isIndentedLine = (text: string): boolean => /^ {2,}\S/.test(text);
  const headings = neighbours.filter((text) => /^\S/.test(text));
  const isOptionLine = (text: string): boolean => /^ +--?\w/.test(text);
  const listsOptions =
    neighbours.length > 3 &&
    [left.value, right.value, ...neighbours].every((text) => /^ /.test(text)) &&
    isOptionLine(right.value) &&
    neighbours.filter(isOptionLine).length > 3;
  const isTable = listsOptions || (headings.length > 1 && neighbours.filter(isIndentedLine).length > 1);
  if (
    !breaksLine ||
    !isTable ||
    /\s$/.test(left.value) ||
    [left.value, ...neighbours].some((text) => text.includes('\n'))
  )
    return false;
  const isHeading = (text: string): boolean => /^[A-Z][A-Z-]+(?: |$)/.test(text);
  return (
    listsOptions ||
    isIndentedLine(right.value) ||
    (isIndentedLine(left.value) && [right.value, ...headings].every(isHeading))
  );
}

/** A count says that a comma is missing, but the last fields of a row are optional. */
export function looksWrapped(seam: Seam): boolean {
  const { value } = seam.left;
  return (
    (isIndented(seam) && value.includes(' ')) ||
    (value.length >= WRAPPED_LENGTH && textGoesOn(seam, { neighbours: [], nullEnded: false }))
  );
}

/** Each piece could be an item: it starts, ends and measures like its neighbours. */
export function looksApart(seam: Seam, company: Company): boolean {
  const [left, right] = [seam.left.value, seam.right.value];
  const { neighbours } = company;
  const isWord = (text: string): boolean => text.length < SHORT_LENGTH && /^\w[\w-]*\w$/.test(text);
  if (
    neighbours.length > 2 &&
    [left, right, ...neighbours].every(isWord) &&
    !isSetApartForEscapes(seam, neighbours)
  )
    return true;
  if (isIndented(seam) || isSetApartForEscapes(seam, neighbours) || textGoesOn(seam, company)) return false;
  if (right === '') return neighbours.length > 0 && !left.includes('\n');
  if (left === '') return neighbours.length > 0 && /^.{0,24}$/.test(right);
  if (left.length < SHORT_LENGTH && right.length < SHORT_LENGTH) return true;
  if (isEncoded(left) || isEncoded(right))
    return neighbours.length > 2 && [right, ...neighbours].every(({ length }) => length === left.length);
  return areLongItems(seam, neighbours);
}

function areLongItems(seam: Seam, neighbours: string[]): boolean {
  const [left, right] = [seam.left.value, seam.right.value];
  if (left.includes('\n') && !neighbours.some((text) => text.includes('\n'))) return false;
  const reach = seam.breaksLine && left.length >= WRAPPED_LENGTH ? endColumnOf(seam.left.token) : 0;
  const fusesWords = /^[^%][\p{L}\d]{2}$/u.test(left.slice(-2) + right[0]);
  if (fusesWords && reach < WRAPPED_COLUMN) return true;
  if (reach < MARGIN_COLUMN && [left, right].every(isPlainName)) return true;
  if (/\w{3}/.test(left.slice(0, 10)) && left.slice(0, 10) === right.slice(0, 10)) return true;
  const longest = Math.max(0, ...neighbours.map(({ length }) => length));
  if (Math.max(left.length, right.length) > longest * 1.5 + 4) return false;
  return (
    reach < WRAPPED_COLUMN ||
    left.slice(0, 5) === right.slice(0, 5) ||
    (left.includes(' ') && SENTENCE.test(right) && !/[,:]$/.test(left))
  );
}

/** Among the pieces of wrapped sentences, only the start of another sentence tells of a new item. */
export function startsSentence(seam: Seam, company: Company): boolean {
  const { neighbours } = company;
  return (
    seam.breaksLine &&
    !isIndented(seam) &&
    !textGoesOn(seam, company) &&
    SENTENCE.test(seam.right.value) &&
    neighbours.length > 1 &&
    neighbours.every((text) => /^\p{Lu}.*$/u.test(text))
  );
}

/** The first piece ends, or the second starts, as no whole item of this list does. */
function textGoesOn(seam: Seam, { neighbours, nullEnded }: Company): boolean {
  const [left, right] = [seam.left.value, seam.right.value];
  // A list of operators or separators has no two items that start or end alike.
  const isSign = (text: string): boolean => /^\W{1,4}$/.test(text) && !/\p{L}/u.test(text);
  const hasSigns = neighbours.filter(isSign).length * 3 > neighbours.length;
  if (hasSigns && (isSign(left) || isSign(right))) return false;
  if (leavesOpen(left, right) || isSentenceCut(left, right, neighbours)) return true;
  const isArgument = OPTION.test(right) && (nullEnded || right.startsWith('--'));
  const startsOddly =
    JOINING_START.test(right) && !isArgument && ![left, ...neighbours].some((text) => text[0] === right[0]);
  return startsOddly || endsOddly(seam, neighbours);
}

function endsOddly(seam: Seam, neighbours: string[]): boolean {
  const [left, right] = [seam.left.value, seam.right.value];
  const last = left.slice(-1);
  if (!JOINING_END.test(left.slice(-3)) || (left !== last && neighbours.some((text) => text.endsWith(last))))
    return false;
  if (last === '.') return neighbours.length > 0;
  // The comma has slipped inside the quotes.
  if (last === ',' && neighbours.length > 1)
    return !(seam.breaksLine && [left.slice(0, -1), right, ...neighbours].every(isPlainName));
  return !(last === '/' && right.startsWith('/'));
}

/** A bracket, quote or markup element is still open at the seam. */
function leavesOpen(left: string, right: string): boolean {
  const count = (pattern: RegExp): number => left.match(pattern)?.length ?? 0;
  const element = /<(\w+)[^<>]*>$/.exec(left.slice(-200))?.[1];
  return (
    count(/[([{]/g) > count(/[)\]}]/g) + left.split(CONTROL_SEQUENCE).length - 1 ||
    count(/"/g) % 2 === 1 ||
    (element !== undefined && right.includes(`</${element}>`))
  );
}

/** Prose that lacks a blank rather than a comma. */
function isSentenceCut(left: string, right: string, neighbours: string[]): boolean {
  if (!left.includes(' ') || !/^[\p{L}\d,']\p{Ll}$/u.test(left.slice(-1) + right.slice(0, 1))) return false;
  return LEADS_ON.test(left.slice(-8)) || ![left, ...neighbours].some((text) => /^\p{Ll}/u.test(text));
}

/** Binary data is split wherever that helps the reader, unless every item is written so. */
function isSetApartForEscapes({ left, right }: Seam, neighbours: string[]): boolean {
  if (![left, right].some(({ escapes }) => escapes.some(({ kind }) => kind === 'hex' || kind === 'octal')))
    return false;
  return neighbours.length < 2 || ![right.value, ...neighbours].every((text) => text[0] === left.value[0]);
}

export function endsInNumericEscape({ escapes, bodyEnd }: Piece): boolean {
  const last = escapes.at(-1);
  return last?.end === bodyEnd && (last.kind === 'hex' || last.kind === 'octal');
}

function isEncoded(text: string): boolean {
  const isMixed = /^[a-zA-Z\d+/=]{20,}$/.test(text) && (text.match(/\d+/g)?.length ?? 0) > 2;
  return isMixed || (!/[ _.]/.test(text) && ENCODED.test(text));
}

/** An identifier, a file's name or a media type. */
function isPlainName(text: string): boolean {
  return /^\w[\w./+-]*$/.test(text) && /[a-zA-Z\d]$/.test(text);
}

function columnOf(token: Token): number {
  return token.start - token.file.source.lineStart(token.line);
}

function endColumnOf(token: Token): number {
  return columnOf(token) + token.text.length;
}

/** The second piece is set in further than the item that it continues. */
function isIndented({ left, right, breaksLine, gap }: Seam): boolean {
  // Under an `#if`, the indentation may follow the directive.
  if (!breaksLine || /^[ \t]*#/m.test(gap)) return false;
  const margin = (token: Token): number => token.file.source.lineText(token.line).search(/\S/);
  return margin(right.token) > Math.max(columnOf(left.token), margin(left.token)) + 1;
}
