import { RULES } from '../../rules';
import { lint } from '../../src/engine/lint';
import { LIMITS } from '../../src/source/limits';
import { FAULT, Sandbox } from '../cli/sandbox';

const sound = RULES.find(({ id }) => id === 'hex-escape-overrun');
const endless = {
  ...sound,
  id: 'endless',
  checks: {
    sourceLiteral({ value }) {
      while (value === 'forever');
    },
  },
};

test('a file that never ends fails alone, and those before and after it are reported', async () => {
  const { root } = new Sandbox({ 'a.c': FAULT, 'b.c': 'const char *s = "forever";\n', 'c.c': FAULT });
  const limit = jest.replaceProperty(LIMITS['analysis time'], 'max', 3);
  const result = await lint({ paths: [] }, { cwd: root, jobs: 1, cache: false }, [sound, endless]);
  limit.restore();
  expect(result.failures).toEqual([
    { path: `${root}/b.c`, message: 'exceeds the analysis time limit (3 seconds)' },
  ]);
  expect(result.findings.map(({ location }) => location.path)).toEqual([`${root}/a.c`, `${root}/c.c`]);
});
