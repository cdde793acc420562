/**
 * Tells the encodings apart when nothing names one. What matters most is whether 0x5C after a high
 * byte is a backslash or half a character. Each legacy reading gets a cost, roughly the bits of
 * surprise at its characters, and the cheapest wins. A tie goes to Windows-1252, which hides nothing.
 */
import { CODECS, type DoubleByteCodec, type EncodingName, REPLACEMENT } from './encoding-codecs';

const HEAD_LENGTH = 8192;
const SAMPLE_LINES = 2000;
const SAMPLE_LINE_LENGTH = 2000;

const COST = {
  westernLetter: 4,
  westernPunctuation: 6,
  westernSymbol: 10,
  kanaOrPunctuation: 6,
  commonIdeograph: 9,
  halfWidthKana: 9,
  /** No less than a Western symbol, since one before a backslash is such a character too. */
  commonInBig5: 10,
  rareIdeograph: 17,
  invalid: 40,
  /** Western text seldom has two high bytes in a row, and ideographs seldom touch Latin letters. */
  oddNeighbour: 4,
  openLiteral: 16,
  /** A high byte, then 0x5C at the end of the line, is more often a character than a line splice. */
  splice: 10,
};

/** For text that holds a NUL: a stray one is not enough. */
export function looksBinary(text: string): boolean {
  const head = text.slice(0, HEAD_LENGTH);
  // eslint-disable-next-line no-control-regex
  const controls = head.match(/[\x00-\x08\x0e-\x19\x1c-\x1f]/g)?.length ?? 0;
  return controls > head.length * (controls > 2 ? 0.05 : 0.25);
}

/** C is mostly ASCII, whose high bytes in UTF-16 are NUL. */
export function detectUtf16(bytes: Buffer): EncodingName | undefined {
  const length = Math.min(bytes.length, HEAD_LENGTH);
  const nuls = [0, 0];
  for (let at = 0; at < length; at++) if (bytes[at] === 0) nuls[at & 1]++;
  const [even, odd] = nuls;
  if (Math.max(even, odd) < Math.max(2, length / 10)) return undefined;
  return odd > even * 4 ? 'utf-16le' : even > odd * 4 ? 'utf-16be' : undefined;
}

/** For bytes that are not valid UTF-8. */
export function detectEightBit(bytes: Buffer): EncodingName {
  if (isMostlyUtf8(bytes)) return 'utf-8';
  const lines = sampleLines(bytes);
  const total = (cost: (line: string) => number): number => lines.reduce((sum, line) => sum + cost(line), 0);
  const costs: [EncodingName, number][] = [
    ['windows-1252', total(westernCost)],
    ['shift-jis', total((line) => doubleByteCost(line, CODECS['shift-jis'], shiftJisCost))],
    ['gbk', total((line) => doubleByteCost(line, CODECS.gbk, gbkCost))],
    ['big5', total((line) => doubleByteCost(line, CODECS.big5, big5Cost))],
  ];
  return costs.reduce((best, next) => (next[1] < best[1] ? next : best))[0];
}

function isMostlyUtf8(bytes: Buffer): boolean {
  const text = bytes.toString('utf8');
  let balance = 0;
  for (let at = 0; at < text.length; at++) {
    if (text.charCodeAt(at) >= 0x80) balance += text[at] === REPLACEMENT ? -1 : 1;
  }
  return balance >= 0;
}

/** The lines with high bytes, read as Latin-1. */
function sampleLines(bytes: Buffer): string[] {
  const lines: string[] = [];
  for (const [line] of bytes.toString('latin1').matchAll(/[^\r\n]+/g)) {
    const first = line.search(/[\x80-\xff]/);
    if (first < 0) continue;
    lines.push(line.slice(first > SAMPLE_LINE_LENGTH ? first : 0, first + SAMPLE_LINE_LENGTH));
    if (lines.length === SAMPLE_LINES) break;
  }
  return lines;
}

function westernCost(line: string): number {
  let cost = quoteCost(line) + (/[\x80-\xff]\\$/.test(line) ? COST.splice : 0);
  for (const { 0: byte, index } of line.matchAll(/[\x80-\xff]/g)) {
    cost += westernByteCost(byte);
    const isElided = /^[a-z]\x92[\xc0-\xff]$/i.test(line.slice(index - 2, index + 1));
    if (line[index - 1] >= '\x80' && line[index - 1] !== byte && !isElided) cost += COST.oddNeighbour;
  }
  return cost;
}

function westernByteCost(byte: string): number {
  if (/[\xc0-\xff]/.test(byte)) return COST.westernLetter;
  if (/[\x81\x8d\x8f\x90\x9d]/.test(byte)) return COST.invalid;
  const isUsual =
    /[\x80\x84\x85\x91-\x97\x99\x9c\xa0\xa1\xa3\xa7\xa9-\xab\xae\xb0-\xb5\xb7\xba\xbb\xbf]/.test(byte);
  return isUsual ? COST.westernPunctuation : COST.westernSymbol;
}

function doubleByteCost(line: string, codec: DoubleByteCodec, costOf: (code: number) => number): number {
  let cost = 0;
  let previousEnd = 0;
  for (const { 0: sequence, index } of line.matchAll(codec.sequence)) {
    const code =
      sequence.length === 1 ? sequence.charCodeAt(0) : (sequence.charCodeAt(0) << 8) | sequence.charCodeAt(1);
    cost += codec.character(sequence) === REPLACEMENT ? COST.invalid : costOf(code);
    const neighbours = (index > previousEnd ? line[index - 1] : '') + line.charAt(index + sequence.length);
    if (/[a-z]/i.test(neighbours)) cost += COST.oddNeighbour;
    previousEnd = index + sequence.length;
  }
  return cost + quoteCost(line.replace(codec.sequence, '?'));
}

function shiftJisCost(code: number): number {
  if (code <= 0xff) return COST.halfWidthKana;
  if (code <= 0x8396) return COST.kanaOrPunctuation;
  return code >= 0x889f && code <= 0x9872 ? COST.commonIdeograph : COST.rareIdeograph;
}

function gbkCost(code: number): number {
  const isGb2312 = code >= 0xa1a1 && (code & 0xff) >= 0xa1;
  if (isGb2312 && code <= 0xa3fe) return COST.kanaOrPunctuation;
  return isGb2312 && code >= 0xb0a1 && code <= 0xd7f9 ? COST.commonIdeograph : COST.rareIdeograph;
}

function big5Cost(code: number): number {
  const isCommon = (code >= 0xa140 && code <= 0xa17e) || (code >= 0xa440 && code <= 0xc67e);
  return isCommon ? COST.commonInBig5 : COST.rareIdeograph;
}

/** A reading that leaves a string literal open at the end of its line is probably the wrong one. */
function quoteCost(line: string): number {
  const quotes = line.replace(/\\.|'"'|[^"]/g, '').length;
  return quotes % 2 === 1 ? COST.openLiteral : 0;
}
