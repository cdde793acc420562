import { symlinkSync } from 'node:fs';
import { FAULT, Sandbox } from '../cli/sandbox';
import { briefly, CORPUS, reportOf } from './corpus';

const utf16 = (text) => Buffer.from(text, 'utf16le');
const cycle = (ends) => (text) => {
  let count = 0;
  return text.replace(/\n/g, () => ends[count++ % ends.length]);
};
/** A comment in a legacy code page, at the end of the file. */
const commented = (hex) => (text) => Buffer.concat([Buffer.from(`${text}// `), Buffer.from(hex, 'hex')]);

const FORMS = {
  'UTF-8 with a mark': (text) => `\uFEFF${text}`,
  'UTF-16LE': (text) => utf16(`\uFEFF${text}`),
  'UTF-16BE': (text) => utf16(`\uFEFF${text}`).swap16(),
  'UTF-16 with no mark': utf16,
  'Windows-1252': commented('636166e92c206e61ef7665'),
  CRLF: cycle(['\r\n']),
  CR: cycle(['\r']),
  'mixed line ends': cycle(['\n', '\r', '\r\n']),
  'no final line end': (text) => text.trimEnd(),
  'a final Ctrl-Z': (text) => `${text}\x1a`,
};

describe('a file gives the same findings when saved with', () => {
  const sample = CORPUS.filter(([name, text]) => name.includes('acceptance') && !/[^\0-\x7f]/.test(text));
  const findingsOf = (save) =>
    reportOf(new Sandbox(Object.fromEntries(sample.map(([name, text]) => [name, save(text)])))).findings.map(
      (finding) => `${briefly(finding)} ${finding.location.column} ${finding.message}`,
    );
  let original;
  beforeAll(() => (original = findingsOf((text) => text)));

  test.each(Object.entries(FORMS))('%s', (_, save) => {
    expect(original.length).toBeGreaterThan(100);
    expect(findingsOf(save)).toEqual(original);
  });
});

test.each([
  ['shift_jis', '82b182ea82cd835c8374836782cc955c'],
  ['gbk', 'd5e2cac7d2bbb8f6b2e2cad4d55c'],
])('a %s trail byte is no backslash, in a literal or at the end of a comment', (encoding, hex) => {
  const text = Buffer.from(hex, 'hex').toString('latin1');
  const sandbox = new Sandbox({
    'a.c': Buffer.from(`const char *t = "${text}"; // ${text}\n${FAULT}`, 'latin1'),
  });
  expect(sandbox.places()).toEqual(['a.c:2']);
  expect(sandbox.places([`--encoding=${encoding}`])).toEqual(['a.c:2']);
});

test('columns count UTF-16 units beside wide and astral characters, in any Unicode encoding', () => {
  const text = `/* 漢😀 */\t${FAULT}`;
  const { findings } = reportOf(new Sandbox({ 'a.c': text, 'b.c': utf16(`\uFEFF${text}`) }));
  expect(findings.map(({ location }) => location.column)).toEqual(Array(2).fill(text.indexOf('\\') + 1));
});

const HEADER = 'int count(void);\n';
const use = (name) => `#include <stdio.h>\n#include "${name}"\nvoid f(void) { printf("%s", count()); }\n`;

test.each([
  ['sub dir/#1 50%.h', 'sub dir/#1 50%.h'],
  ['каталог/頭.h', 'каталог/頭.h'],
  ['..\\inc\\new\\util.h', 'inc/new/util.h'],
  ['inc\\\\util.h', 'inc/util.h'],
  ['../INC/Util.H', 'inc/util.h'],
  ['UTIL.h', 'far/away/Util.h'],
])('#include "%s" finds %s', (name, path) => {
  expect(new Sandbox({ 'src/a.c': use(name), [path]: HEADER }).places()).toEqual(['src/a.c:3']);
});

test('links that loop are missing headers, and one file under two names is included once', () => {
  const sandbox = new Sandbox({
    'a.c': `#include "loop.h"\n#include "here/here/once.h"\n${use('once.h')}`,
    'once.h': `#pragma once\n#ifdef SEEN\n#define count() ""\n#endif\n#define SEEN\n${HEADER}`,
  });
  symlinkSync('loop.h', sandbox.path('loop.h'));
  symlinkSync('.', sandbox.path('here'));
  expect(sandbox.places()).toEqual(['a.c:5']);
  expect(sandbox.run(['--verbose']).stderr).toContain('header not found: loop.h');
});

test('a header in assembly is skipped, unless it holds C too', () => {
  const assembly = '.macro LEAVE\n  NOTE "done_\\@"\n.endm\n';
  const sandbox = new Sandbox({
    'entry.h': assembly,
    'guarded.h': `#ifndef __ASSEMBLY__\n#error for assembly only\n#endif\n${assembly}`,
    'mixed.h': `#ifdef __ASSEMBLY__\n${assembly}#else\n${FAULT}#endif\n`,
  });
  const { stdout, stderr } = sandbox.run(['--format=gcc', '--verbose']);
  expect(stdout).toMatch(/^mixed\.h:6:.*\n$/);
  expect(stderr).toContain('skipped as assembly: entry.h\n');
  expect(stderr).toContain('skipped as assembly: guarded.h\n');
});

test('binary files, and Objective-C and Fortran headers, are skipped and counted, and including one does no harm', () => {
  const sandbox = new Sandbox({
    'a.c': `#include "blob.h"\n#import "view.h"\n${FAULT}`,
    'blob.h': Buffer.from(Array.from({ length: 4096 }, (_, index) => (index * index) % 32)),
    'view.h': '@interface View : NSObject\n- (void)draw;\n@end\n',
    'math.h': "! Declarations\n!GCC$ builtin (cos) if('x86_64')\n",
    'doc.h': `/*\n@class Thing\n*/\n${FAULT}`,
  });
  expect(sandbox.places()).toEqual(['a.c:3', 'doc.h:4']);
  const { stderr } = sandbox.run(['--verbose']);
  expect(stderr).toContain(
    'skipped as binary: blob.h\nskipped as Fortran: math.h\nskipped as Objective-C: view.h\n',
  );
  expect(stderr).toContain('3 files skipped');
});
