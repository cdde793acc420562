import { lintFiles } from '../../../src';
import { Sandbox } from '../../cli/sandbox';

export async function lintProject(files, options = {}) {
  const { root } = new Sandbox(files);
  const result = await lintFiles(['.'], { cwd: root, jobs: 1, cache: false, rules: ['format'], ...options });
  expect(result.failures).toEqual([]);
  return result;
}

/** The format rules must report just the lines of these files that end in `// expect`. */
export async function expectMarked(files, options = {}) {
  const { findings } = await lintProject(files, options);
  const lines = (text) => (typeof text === 'string' ? text.split('\n').map((line) => line.trim()) : []);
  const reported = findings.map(({ location: { path, line } }) => {
    const name = Object.keys(files).find((each) => path.replaceAll('\\', '/').endsWith(each));
    return lines(files[name])[line - 1];
  });
  const marked = Object.values(files).flatMap((text) =>
    lines(text).filter((line) => line.endsWith('// expect')),
  );
  expect([...new Set(reported)].sort()).toEqual([...new Set(marked)].sort());
  return findings;
}
