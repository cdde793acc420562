import fc from 'fast-check';
import { decode, encode, ENCODING_NAMES, isKnownEncoding, replaceInBytes } from '../../src/source/encoding';
import { AnalysisError, UsageError } from '../../src/source/errors';
import { FileSystem } from '../../src/source/file-system';
import { SourceStore } from '../../src/source/source-store';

const bytes = (text: string) => Buffer.from(text, 'latin1');

describe('detection', () => {
  test.each([
    ['utf-8', 'int a;\r\n\x1a'],
    ['utf-8', 'puts("é表😀\\n");'],
    ['utf-16le', 'puts("表😀");\n'],
    ['utf-16be', 'puts("表😀");\n'],
    ['windows-1252', 'puts("é\\n");'],
    ['windows-1252', 'puts("café\\n"); puts("\\"é\\"");'],
    ['windows-1252', 'puts("“quoted”\\n"); // don’t – €5'],
    ['windows-1252', 'puts("Größe ändern, grüß\\n");'],
    ['windows-1252', 'puts("INFORMAÇÃO\\n"); // créé'],
    ['windows-1252', 'puts("•\\t20 °C ©\\n");'],
    ['windows-1252', 'puts("Barre d’état, 1.º");'],
    ['shift-jis', 'puts("表");'],
    ['shift-jis', 'puts("表示\\n");\x1a'],
    ['shift-jis', 'puts("ソ"); // 可能\nint a;'],
    ['shift-jis', '// 機能\nint a;'],
    ['shift-jis', 'puts("ｴﾗｰ: ファイルを開けません");'],
    ['gbk', 'puts("中文\\n");'],
    ['gbk', 'puts("打开文件失败"); // 错误处理'],
    ['gbk', 'puts("誠實可靠");'],
    ['big5', 'puts("檔案儲存成功");'],
    ['big5', 'puts("這個功能需要許可\\n"); // 蓋'],
    ['big5', 'puts("成功");'],
    ['windows-1252', 'puts("¾\\0"); // é'],
  ])('%s: %j', (encoding, text) => {
    expect(decode(encode(text, encoding))).toEqual({ text, encoding, bom: false });
  });

  test('encodes as the code pages do', () => {
    expect(encode('表ｱ', 'shift-jis')).toEqual(bytes('\x95\x5c\xb1'));
    expect(encode('中', 'gbk')).toEqual(bytes('\xd6\xd0'));
    expect(encode('€é', 'windows-1252')).toEqual(bytes('\x80\xe9'));
    expect(['windows-1252', 'shift-jis', 'gbk'].map((name) => encode('😀', name))).toEqual(
      Array(3).fill(undefined),
    );
  });

  test('Cyrillic in a single-byte code page keeps its backslashes', () => {
    expect(decode(bytes('puts("\xef\xf0\xe8\xe2\xe5\xf2 \xec\xe8\xf0\\n");')).text).toContain('\\n');
  });

  test.each(['utf-8', 'utf-16le', 'utf-16be'])('a %s mark wins, and is dropped', (encoding) => {
    expect(decode(encode('\ufeff表', encoding), 'gbk')).toEqual({ text: '表', encoding, bom: true });
  });

  test('a named encoding settles doubt', () => {
    expect(decode(bytes('\xe9\\n'), 'Shift_JIS').text).toHaveLength(2);
    expect(decode(bytes('"\x95\\"'), 'cp1252').text).toBe('"•\\"');
    expect(decode(bytes('int a;'), 'utf-16le').text).toBe('int a;');
    expect(isKnownEncoding('constructor')).toBe(false);
    expect(() => decode(bytes('a'), 'ebcdic')).toThrow(UsageError);
  });

  test('a stray byte leaves UTF-8 as it is, and a stray NUL leaves text', () => {
    expect(decode(Buffer.concat([Buffer.from('é表 '), bytes('\xe9\\n')])).text).toBe('é表 \ufffd\\n');
    expect(decode(bytes('int a;\0\n')).text).toBe('int a;\0\n');
  });

  test.each([
    '\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0',
    '\0'.repeat(100),
    '\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\x01\0',
  ])('binary: %#', (content) => expect(decode(bytes(content))).toBeUndefined());
});

test('a replacement changes the text as asked and no other byte, however broken the file', () => {
  const noise = fc.uint8Array({ min: 0x20, maxLength: 24 });
  fc.assert(
    fc.property(noise, noise, fc.constantFrom(...ENCODING_NAMES), (head, tail, encoding) => {
      const mark = encoding.startsWith('utf') ? encode('\ufeff', encoding) : Buffer.alloc(0);
      const file = (middle) =>
        Buffer.concat([mark, head.subarray(0, head.length & ~1), encode(middle, encoding), tail]);
      const decoded = decode(file('\n\told\n'), encoding);
      const start = decoded.text.indexOf('\told');
      expect(replaceInBytes(file('\n\told\n'), decoded, [{ start, end: start + 4, text: 'newer' }])).toEqual(
        file('\nnewer\n'),
      );
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test('the store decodes each file once, in its own encoding', () => {
  const files = new Map([
    ['/a.c', bytes('\x95\\')],
    ['/b.c', Buffer.alloc(9)],
  ]);
  const store = new SourceStore(new FileSystem(files), () => 'sjis');
  expect(store.get('/a.c').text).toBe('表');
  expect(store.get('/a.c')).toBe(store.get('/a.c'));
  expect(() => store.get('/b.c')).toThrow(AnalysisError);
  expect(store.find('/b.c')).toBeUndefined();
});
