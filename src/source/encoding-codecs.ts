import { isAscii } from 'node:buffer';

export type EncodingName = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252' | 'shift-jis' | 'gbk' | 'big5';

export interface Codec {
  decode(bytes: Buffer): string;
  /** Undefined if the encoding lacks one of the characters. */
  encode(text: string): Buffer | undefined;
  /** How many bytes, from `at`, were decoded into `text`. Invalid bytes make this differ from `encode`. */
  byteLength(text: string, bytes: Buffer, at: number): number;
}

export const REPLACEMENT = '\ufffd';

const utf8: Codec = {
  decode: (bytes) => bytes.toString(isAscii(bytes) ? 'latin1' : 'utf8'),
  encode: (text) => Buffer.from(text, 'utf8'),
  byteLength(text, bytes, at) {
    let end = at;
    text.split(REPLACEMENT).forEach((valid, index) => {
      // U+FFFD stands for itself or for a broken sequence of up to three bytes.
      if (index > 0) end += [3, 2].find((size) => isOneReplacement(bytes, end, size)) ?? 1;
      end += Buffer.byteLength(valid);
    });
    return end - at;
  },
};

function isOneReplacement(bytes: Buffer, at: number, size: number): boolean {
  return at + size <= bytes.length && bytes.toString('utf8', at, at + size) === REPLACEMENT;
}

function utf16(bigEndian: boolean): Codec {
  const ordered = (bytes: Buffer): Buffer => (bigEndian ? Buffer.from(bytes).swap16() : bytes);
  return {
    decode: (bytes) => ordered(bytes.subarray(0, bytes.length & ~1)).toString('utf16le'),
    encode: (text) => ordered(Buffer.from(text, 'utf16le')),
    byteLength: (text) => text.length * 2,
  };
}

/** Bytes 0x80 to 0x9F. Several Node 20 and 22 releases decode them as Latin-1, so TextDecoder will not do. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

const windows1252: Codec = {
  decode: (bytes) =>
    bytes.toString('latin1').replace(/[\x80-\x9f]/g, (c) => WINDOWS_1252[c.charCodeAt(0) - 0x80]),
  encode(text) {
    const latin1 = text.replace(/[\x80-\uffff]/g, (c) =>
      WINDOWS_1252.includes(c) ? String.fromCharCode(0x80 + WINDOWS_1252.indexOf(c)) : c,
    );
    const bytes = Buffer.from(latin1, 'latin1');
    return this.decode(bytes) === text ? bytes : undefined;
  },
  byteLength: (text) => text.length,
};

/**
 * Each character is one or two bytes, and one UTF-16 code unit. Only non-ASCII characters go through
 * TextDecoder: ICU's Shift-JIS table permutes Ctrl-Z with two other control characters.
 */
export class DoubleByteCodec implements Codec {
  private decoder: InstanceType<typeof TextDecoder> | undefined;
  private readonly characters = new Map<string, string>();
  private sequences: Map<string, string> | undefined;

  constructor(
    private readonly label: string,
    /** Matches one non-ASCII character, in bytes read as Latin-1. */
    readonly sequence: RegExp,
  ) {}

  decode(bytes: Buffer): string {
    return bytes.toString('latin1').replace(this.sequence, (sequence) => this.character(sequence));
  }

  encode(text: string): Buffer | undefined {
    const latin1 = text.replace(/[\x80-\uffff]/g, (c) => (this.sequences ??= this.invert()).get(c) ?? '?');
    const bytes = Buffer.from(latin1, 'latin1');
    return this.decode(bytes) === text ? bytes : undefined;
  }

  byteLength(text: string, bytes: Buffer, at: number): number {
    let pairs = 0;
    for (const match of bytes.toString('latin1', at, at + text.length * 2).matchAll(this.sequence)) {
      if (match.index - pairs >= text.length) break;
      pairs += match[0].length - 1;
    }
    return text.length + pairs;
  }

  character(sequence: string): string {
    let character = this.characters.get(sequence);
    if (character === undefined) {
      const text = (this.decoder ??= new TextDecoder(this.label)).decode(Buffer.from(sequence, 'latin1'));
      character = text.length === 1 && text >= '\x80' ? text : REPLACEMENT;
      this.characters.set(sequence, character);
    }
    return character;
  }

  private invert(): Map<string, string> {
    const sequences = new Map<string, string>();
    for (let code = 0xffff; code >= 0x8000; code--) {
      const [sequence] = String.fromCharCode(code >> 8, code & 0xff).match(this.sequence) ?? [''];
      sequences.set(this.character(sequence), sequence);
    }
    sequences.delete(REPLACEMENT);
    return sequences;
  }
}

export const CODECS = {
  'utf-8': utf8,
  'utf-16le': utf16(false),
  'utf-16be': utf16(true),
  'windows-1252': windows1252,
  'shift-jis': new DoubleByteCodec('shift_jis', /[\x81-\x9f\xe0-\xfc][\x40-\x7e\x80-\xfc]|[\x80-\xff]/g),
  gbk: new DoubleByteCodec('gbk', /[\x81-\xfe][\x40-\x7e\x80-\xfe]|[\x80-\xff]/g),
  big5: new DoubleByteCodec('big5', /[\x81-\xfe][\x40-\x7e\xa1-\xfe]|[\x80-\xff]/g),
} satisfies Record<EncodingName, Codec>;
