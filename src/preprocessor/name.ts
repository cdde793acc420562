import type { Macro } from './macro';

/** Each name's macro, by the name's number. Only the macro table writes here. */
export const definitions: (Macro | undefined)[] = [];

/** An interned identifier. A thread preprocesses one translation unit at a time, so a name has one macro at most. */
export class Name {
  readonly number = definitions.push(undefined) - 1;
  /** Its macro is being rescanned, and must not be replaced again. */
  disabled = false;
  /** The last segment that read or wrote `macro`. */
  stamp = 0;
  /** The syntax layer's classification; 0 for an ordinary identifier. */
  keyword = 0;

  constructor(
    readonly text: string,
    readonly hash: number,
  ) {}

  get macro(): Macro | undefined {
    return definitions[this.number];
  }
}

let table: (Name | undefined)[] = new Array<Name | undefined>(1 << 14).fill(undefined);
let count = 0;

/** A hash starts at 0, and each character makes it `(hash * Factor + code) & Mask`. */
export enum Hash {
  Factor = 33,
  Mask = 0xffffff,
}

/** Looks `text[start, end)` up by its hash, without making a string of it. */
export function internSlice(text: string, start: number, end: number, hash: number): Name {
  const mask = table.length - 1;
  const length = end - start;
  for (let slot = spread(hash) & mask; ; slot = (slot + 1) & mask) {
    const name = table[slot];
    if (name === undefined) return insert(slot, new Name(copyOf(text.slice(start, end)), hash));
    if (name.hash === hash && name.text.length === length && text.startsWith(name.text, start)) return name;
  }
}

export function intern(text: string): Name {
  let hash = 0;
  for (let index = 0; index < text.length; index++)
    hash = (hash * Hash.Factor + text.charCodeAt(index)) & Hash.Mask;
  return internSlice(text, 0, text.length, hash);
}

/** A long slice would keep the whole file's text alive, and a name lasts as long as its thread. */
function copyOf(slice: string): string {
  return slice.length < 13 ? slice : [slice.slice(0, 1), slice.slice(1)].join('');
}

function spread(hash: number): number {
  return Math.imul(hash, 0x9e3779b1) >>> 8;
}

function insert(slot: number, name: Name): Name {
  table[slot] = name;
  if (++count * 2 > table.length) grow();
  return name;
}

function grow(): void {
  const old = table;
  table = new Array<Name | undefined>(old.length * 4).fill(undefined);
  const mask = table.length - 1;
  for (const name of old) {
    if (name === undefined) continue;
    let slot = spread(name.hash) & mask;
    while (table[slot] !== undefined) slot = (slot + 1) & mask;
    table[slot] = name;
  }
}
