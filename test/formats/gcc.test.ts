import { parsePrintf } from '../../src/formats/printf';
import { parseScanf } from '../../src/formats/scanf';
import { describeWithGcc, gcc } from '../platform/compiler';

const OPTIONS = { os: 'linux', wide: false, secure: false };
const LENGTHS = ['', 'hh', 'h', 'l', 'll', 'j', 'z', 't', 'L'];

const combine = (middles, conversions) =>
  middles.flatMap((middle) => [...conversions].map((last) => `%${middle}${last}`));

/** The `v` functions have gcc judge a format without its arguments. */
function rejectedByGcc(call, formats) {
  const lines = formats.map((format) => `__builtin_${call}("${format}", list);`);
  const source = `void check(__builtin_va_list list) { ${lines.join('\n')} }`;
  const { stderr } = gcc(['-xc', '-fsyntax-only', '-Wformat', '-fno-diagnostics-show-caret'], source);
  const warned = new Set([...stderr.matchAll(/:(\d+):\d+: warning/g)].map(([, line]) => line - 1));
  return formats.filter((_, index) => warned.has(index));
}

describeWithGcc('the same formats are faulty for gcc -Wformat', () => {
  test('printf', () => {
    const fields = [..."-+ #0'5", '.3', '-0', '+ ', '0.3', '--'];
    const formats = [
      ...combine(LENGTHS, 'diuoxXfFeEgGaAcsCSpy%'),
      ...combine(fields, 'diuoxXfFeEgGaAcsCSpn%'),
    ];
    const rejected = formats.filter((format) => parsePrintf(format, OPTIONS).problems.length > 0);
    expect(rejected).toEqual(rejectedByGcc('vprintf', formats));
  });

  test('scanf', () => {
    const formats = combine([...LENGTHS, '5', '0', '-', '.2', 'm'], 'diuoxXfegacspy%');
    const rejected = formats.filter((format) => parseScanf(format, OPTIONS).problems.length > 0);
    expect(rejected).toEqual(rejectedByGcc('vscanf', formats));
  });
});
