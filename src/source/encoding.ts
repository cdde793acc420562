import { isAscii, isUtf8 } from 'node:buffer';
import { CODECS, type EncodingName } from './encoding-codecs';
import { detectEightBit, detectUtf16, looksBinary } from './encoding-detection';
import { UsageError } from './errors';

export interface Decoded {
  /** Without the byte-order mark. Line ends are untouched, and invalid bytes are U+FFFD. */
  text: string;
  encoding: EncodingName;
  bom: boolean;
}

/** Replaces a range of decoded text, in UTF-16 code units. */
export interface Replacement {
  start: number;
  end: number;
  text: string;
}

export const ENCODING_NAMES = Object.keys(CODECS) as EncodingName[];

/** Keyed by the name in lower case, without `-` and `_`. */
const ALIASES = new Map<string, EncodingName>([
  ['utf8', 'utf-8'],
  ['utf16', 'utf-16le'],
  ['utf16le', 'utf-16le'],
  ['utf16be', 'utf-16be'],
  ['windows1252', 'windows-1252'],
  ['cp1252', 'windows-1252'],
  ['latin1', 'windows-1252'],
  ['iso88591', 'windows-1252'],
  ['shiftjis', 'shift-jis'],
  ['sjis', 'shift-jis'],
  ['cp932', 'shift-jis'],
  ['windows31j', 'shift-jis'],
  ['gbk', 'gbk'],
  ['gb2312', 'gbk'],
  ['cp936', 'gbk'],
  ['big5', 'big5'],
  ['big5hkscs', 'big5'],
  ['cp950', 'big5'],
]);

export function isKnownEncoding(name: string): boolean {
  return ALIASES.has(aliasKey(name));
}

/** Undefined for a binary file. A byte-order mark wins over `encoding`, and `encoding` over detection. */
export function decode(bytes: Uint8Array, encoding?: string): Decoded | undefined {
  const buffer = asBuffer(bytes);
  const marked = markedEncoding(buffer);
  const body = buffer.subarray(marked ? markLength(marked) : 0);
  const hasNul = body.includes(0);
  const name =
    marked ?? chooseEncoding(body, hasNul, encoding === undefined ? undefined : canonical(encoding));
  const text = CODECS[name].decode(body);
  return hasNul && looksBinary(text) ? undefined : { text, encoding: name, bom: marked !== undefined };
}

/** Undefined if the encoding lacks one of the characters. */
export function encode(text: string, encoding: EncodingName): Uint8Array | undefined {
  return CODECS[encoding].encode(text);
}

/**
 * Applies sorted, disjoint replacements to the bytes that `decoded` came from. All other bytes are
 * copied, so invalid ones survive. Throws if a replacement cannot be encoded.
 */
export function replaceInBytes(
  bytes: Uint8Array,
  decoded: Decoded,
  replacements: readonly Replacement[],
): Buffer {
  const buffer = asBuffer(bytes);
  const codec = CODECS[decoded.encoding];
  let byte = decoded.bom ? markLength(decoded.encoding) : 0;
  let offset = 0;
  const advanceTo = (target: number): number => {
    byte += codec.byteLength(decoded.text.slice(offset, target), buffer, byte);
    offset = target;
    return byte;
  };
  const parts: Uint8Array[] = [];
  let copied = 0;
  for (const { start, end, text } of replacements) {
    const inserted = codec.encode(text);
    if (!inserted) throw new RangeError(`${JSON.stringify(text)} cannot be written in ${decoded.encoding}`);
    parts.push(buffer.subarray(copied, advanceTo(start)), inserted);
    copied = advanceTo(end);
  }
  return Buffer.concat([...parts, buffer.subarray(copied)]);
}

function chooseEncoding(bytes: Buffer, hasNul: boolean, requested: EncodingName | undefined): EncodingName {
  // C in UTF-16 always holds NUL bytes, so a request for it does not garble a project's 8-bit files.
  const wantsUtf16 = requested === 'utf-16le' || requested === 'utf-16be';
  const utf16 = hasNul ? (detectUtf16(bytes) ?? (wantsUtf16 ? requested : undefined)) : undefined;
  if (utf16) return utf16;
  if (requested && !wantsUtf16) return requested;
  return isAscii(bytes) || isUtf8(bytes) ? 'utf-8' : detectEightBit(bytes);
}

function markedEncoding(bytes: Buffer): EncodingName | undefined {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return 'utf-8';
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  return undefined;
}

function markLength(encoding: EncodingName): number {
  return encoding === 'utf-8' ? 3 : 2;
}

function canonical(name: string): EncodingName {
  const known = ALIASES.get(aliasKey(name));
  if (!known) throw new UsageError(`unknown encoding "${name}"; use one of ${ENCODING_NAMES.join(', ')}`);
  return known;
}

function aliasKey(name: string): string {
  return name.toLowerCase().replace(/[-_]/g, '');
}

function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}
