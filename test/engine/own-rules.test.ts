/** A rule is one file: these two know the rule API alone, and the engine knows nothing of them. */
import { RULES } from '../../rules';
import { lint } from '../../src/engine/lint';
import { sameCode, spelled } from '../../src/engine/rule-api';
import { Sandbox } from '../cli/sandbox';

const META = { family: 'usage', level: 'warning', summary: '', explanation: '', exceptions: [] };

const getsCall = {
  ...META,
  id: 'gets-call',
  checks: {
    call(call, { program, report }) {
      if (program.calleeOf(call).library?.name === 'gets') report({ at: call, message: 'gets', help: '' });
    },
  },
};

const selfComparison = {
  ...META,
  id: 'self-comparison',
  checks: {
    binary(node, { program, report }) {
      const { operator, left, right } = node;
      if (operator === '==' && sameCode(left, right) && program.typeOf(left).kind === 'integer')
        report({ at: node, message: 'always true', help: '' });
    },
  },
};

const sandbox = new Sandbox({
  'a.c': `#include <stdio.h>
void line(char *text) { gets(text); }
int same(int x) { return x == x; }
int nan(double x) { return x == x; }
#ifdef READER
void skipped(char *text) { gets(text); }
#endif
int partly(int x) {
#if LEVEL > 2
  return x == x;
#endif
  return 0;
}
`,
  'b.h': 'static const int one = 1;\nstatic const int yes = one == one;\n',
});

async function places(added, options = {}) {
  const { findings, failures } = await lint(
    { paths: [] },
    { cwd: sandbox.root, jobs: 1, cache: false, ...options },
    [...RULES, ...added],
  );
  expect(failures).toEqual([]);
  return findings.map(({ ruleId, location, condition }) =>
    [location.line, ruleId, condition ?? ''].join(' ').trim(),
  );
}

const EXPECTED = [
  '2 gets-call',
  '3 self-comparison',
  '6 gets-call defined(READER)',
  '10 self-comparison LEVEL > 2',
  '2 self-comparison',
];

test('rules that declare nothing see all code, skipped branches included', async () => {
  expect(await places([getsCall, selfComparison])).toEqual(EXPECTED);
});

test('rules that declare what wakes them find the same', async () => {
  const declared = [
    { ...getsCall, wakes: [spelled('gets')] },
    { ...selfComparison, wakes: [spelled('==')] },
  ];
  expect(await places(declared)).toEqual(EXPECTED);
  expect(await places(declared, { rules: ['gets-call', 'self-comparison'] })).toEqual(EXPECTED);
});

test('a rule is not shown code that does not wake it', async () => {
  expect(await places([{ ...selfComparison, wakes: [spelled('!=')] }])).toEqual([]);
});
