import fc from 'fast-check';
import { findingsIn } from './harness';

const variable = fc.constantFrom('a', 'b');
/** `target = source + add`, which may run only under a flag. */
const step = fc.record({
  target: variable,
  source: variable,
  add: fc.integer({ min: -2, max: 2 }),
  guarded: fc.nat(4).map((value) => value === 0),
});
const steps = fc.array(step, { maxLength: 3 });
const routine = fc.record({ before: steps, size: variable, between: steps, index: variable });

function code({ before, size, between, index }, number) {
  const run = (list) =>
    list
      .map(({ target, source, add, guarded }) => {
        const assignment = target === source ? `${target} += ${add};` : `${target} = ${source} + ${add};`;
        return guarded ? `if (flag) ${assignment}` : assignment;
      })
      .join(' ');
  return `void f${number}(long a, int flag) { long b = a; ${run(before)} char *p = malloc(${size}); ${run(between)} p[${index}] = 0; }`;
}

function overflows({ before, size, between, index }, flag) {
  const values = { a: 100, b: 100 };
  const run = (list) => {
    for (const { target, source, add, guarded } of list)
      if (flag || !guarded) values[target] = values[source] + add;
  };
  run(before);
  const allocated = values[size];
  run(between);
  return values[index] >= allocated;
}

test('the sums of sizes agree with running the code', async () => {
  const routines = fc.sample(routine, { seed: 1, numRuns: 300 });
  const text = `${routines.map(code).join('\n')}\n`;
  const findings = await findingsIn(text, 'sizes.c', { rules: ['terminator-out-of-bounds'] });
  const reported = new Set(findings.map(({ location }) => location.line - 1));
  const wrong = routines.filter((each, line) => {
    const always = overflows(each, true) && overflows(each, false);
    const isStraight = ![...each.before, ...each.between].some(({ guarded }) => guarded);
    return reported.has(line) ? !always : always && isStraight;
  });
  expect(wrong.map(code)).toEqual([]);
  expect(reported.size).toBeGreaterThan(50);
});
